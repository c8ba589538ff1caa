<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Eye from '@lucide/svelte/icons/eye';
  import Hand from '@lucide/svelte/icons/hand';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { outputDuration, toOutputTime } from '../../edit/time-map.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import IconButton from '../kit/IconButton.svelte';
  import Segmented from '../kit/Segmented.svelte';

  const editor = getEditor();
  const { playhead, viewport, description, duration } = editor;
  const [time, length] = $derived(
    playhead.version === 'result'
      ? [toOutputTime(editor.plan, playhead.time), outputDuration(editor.plan)]
      : [playhead.time, duration],
  );
  const Symbol = $derived(playhead.playing ? Pause : Play);
  const verb = $derived(playhead.playing ? 'Pause' : 'Play');
</script>

<div class="transport">
  <div class="group">
    <IconButton icon={ChevronLeft} label="Previous frame" keys="←" onclick={() => playhead.step(-1)} />
    <button
      class="button icon play"
      aria-label={verb}
      title="{verb} (Space)"
      onclick={() => playhead.toggle()}
    >
      <Symbol size={16} fill="currentColor" />
    </button>
    <IconButton icon={ChevronRight} label="Next frame" keys="→" onclick={() => playhead.step(1)} />
    <p class="time numeric" title="Frame {playhead.tick} of the original, at {formatTime(playhead.time, 2)}">
      {formatTime(time, 2)} <span class="muted">/ {formatTime(length)}</span>
    </p>
  </div>

  <Segmented
    label="Version to play"
    titled={false}
    options={[
      ['result', 'Result'],
      ['original', 'Original'],
    ]}
    value={playhead.version}
    onchange={(version) => (playhead.version = version)}
  />

  {#if description.picture}
    <div class="group view">
      {#if viewport.zoomed}
        <IconButton
          icon={Hand}
          label="Pan by dragging"
          keys="H"
          pressed={viewport.panning}
          onclick={() => (viewport.panning = !viewport.panning)}
        />
      {/if}
      <IconButton
        icon={ZoomOut}
        label="Zoom out of the picture"
        keys="−"
        disabled={!viewport.zoomed}
        onclick={() => viewport.zoom(1 / 1.5)}
      />
      <button
        class="button quiet small fit numeric"
        title="Fit the picture (0)"
        onclick={() => viewport.fit()}
      >
        {viewport.zoomed ? `${Math.round(viewport.scale * 100)}%` : 'Fit'}
      </button>
      <IconButton icon={ZoomIn} label="Zoom in on the picture" keys="+" onclick={() => viewport.zoom(1.5)} />
      <IconButton
        icon={Eye}
        label="Look behind the masks"
        keys="V"
        pressed={playhead.behindMasks}
        onclick={() => (playhead.behindMasks = !playhead.behindMasks)}
      />
    </div>
  {/if}
</div>

<style>
  .transport {
    display: grid;
    flex: none;
    grid-template-columns: 1fr auto 1fr;
    align-items: center;
    gap: 2px 8px;
    padding: 4px 12px 6px;
  }

  .group {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .view {
    justify-content: flex-end;
  }

  .play {
    border: 0;
    border-radius: 50%;
    background-color: var(--text);
    color: var(--surface);
  }

  .time {
    margin-left: 6px;
    font-weight: 500;
    white-space: nowrap;
  }

  .fit {
    width: 48px;
    padding: 0;
  }

  @media (width < 560px) {
    .transport {
      grid-template-columns: auto 1fr;
      padding: 4px 8px 8px;
    }

    .group:first-child {
      grid-column: 1 / -1;
    }

    .time {
      margin-left: auto;
      padding-right: 6px;
    }

    .view {
      gap: 0;
    }
  }
</style>
