<!-- @component What can be done with the marked range, or with the part under the playhead. -->
<script lang="ts">
  import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
  import Check from '@lucide/svelte/icons/check';
  import Ear from '@lucide/svelte/icons/ear';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Scissors from '@lucide/svelte/icons/scissors';
  import SkipBack from '@lucide/svelte/icons/skip-back';
  import SkipForward from '@lucide/svelte/icons/skip-forward';
  import Split from '@lucide/svelte/icons/square-split-horizontal';
  import X from '@lucide/svelte/icons/x';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { getEditor } from '../editor/editor.svelte.ts';
  import IconButton from '../kit/IconButton.svelte';
  import Menu from '../kit/Menu.svelte';
  import MenuItem from '../kit/MenuItem.svelte';
  import { formatRange } from '../redactions/names.ts';
  import Legend from './Legend.svelte';
  import { timesOf } from './part-changes.ts';

  const { cutting, timeWindow, playhead, redactions, description } = getEditor();
  const DECISIONS = [
    { action: 'keep', words: 'Keep', Icon: Check, key: '1' },
    { action: 'speed', words: 'Speed up', Icon: ChevronsRight, key: '2' },
    { action: 'cut', words: 'Cut', Icon: Scissors, key: '3' },
  ] as const;

  const target = $derived(cutting.marked ?? cutting.part);
  const noCuts = $derived(cutting.cuts.length === 0);
</script>

<div class="toolbar">
  <p class="target numeric">
    <strong>{cutting.marked ? 'Marked' : 'This part'}</strong>
    <span class="muted">{target && formatRange(timesOf(target, description))}</span>
  </p>
  <div class:crowded={cutting.marked} class="group decisions" role="group" aria-label="Decide by hand">
    {#each DECISIONS as { action, words, Icon, key } (action)}
      <button
        class="button small"
        style:--tone="var(--{action})"
        style:--tint="var(--{action}-soft)"
        aria-pressed={!cutting.marked && cutting.part?.action === action}
        title="{words} ({key})"
        onclick={() => cutting.decide(action)}
      >
        <Icon size={15} />{words}
      </button>
    {/each}
    {#if cutting.marked && description.audio.length > 0}
      <button class="button small" title="Mute (M)" onclick={() => redactions.addSound('mute')}>Mute</button>
      <button class="button small" title="Bleep (Shift+M)" onclick={() => redactions.addSound('bleep')}>
        Bleep
      </button>
    {/if}
    {#if cutting.marked}
      <IconButton small icon={X} label="Unmark" keys="Escape" onclick={() => (cutting.marked = null)} />
    {:else if cutting.part?.manual}
      <IconButton
        small
        icon={RotateCcw}
        label="Back to automatic"
        keys="4"
        onclick={() => cutting.decide(null)}
      />
    {/if}
  </div>

  <div class="group tools">
    <IconButton small icon={Split} label="Split here" keys="X" onclick={() => cutting.split()} />
    <Menu label="More ways to trim" class="button quiet small icon">
      {#snippet trigger()}<Ellipsis size={16} />{/snippet}
      <MenuItem onclick={() => cutting.startHere()}>Start the result here</MenuItem>
      <MenuItem onclick={() => cutting.endHere()}>End the result here</MenuItem>
      <hr />
      <MenuItem onclick={() => cutting.markIn()}>Mark from here</MenuItem>
      <MenuItem onclick={() => cutting.markOut()}>Mark up to here</MenuItem>
      <MenuItem onclick={() => cutting.pullEdge()}>Move the nearest edge here</MenuItem>
    </Menu>
    <div class="legend grow"><Legend /></div>
    <IconButton
      small
      icon={SkipBack}
      label="Previous cut"
      keys="P"
      disabled={noCuts}
      onclick={() => cutting.step(-1)}
    />
    <button
      class="button quiet small"
      title="Hear the join (J)"
      disabled={noCuts}
      onclick={() => cutting.hearNearestJoin()}
    >
      <Ear size={15} /><span class="roomy" class:visually-hidden={cutting.marked}>Hear the join</span>
    </button>
    <IconButton
      small
      icon={SkipForward}
      label="Next cut"
      keys="N"
      disabled={noCuts}
      onclick={() => cutting.step(1)}
    />
    <span class="rule"></span>
    <IconButton
      small
      icon={ZoomOut}
      label="Zoom out of the timeline"
      keys="↓"
      disabled={!timeWindow.zoomed}
      onclick={() => timeWindow.zoomAtTick(1 / 2, playhead.tick)}
    />
    <IconButton
      small
      icon={ZoomIn}
      label="Zoom in on the timeline"
      keys="↑"
      onclick={() => timeWindow.zoomAtTick(2, playhead.tick)}
    />
  </div>
</div>

<style>
  .toolbar,
  .group {
    display: flex;
    align-items: center;
  }

  .toolbar {
    flex-wrap: wrap;
    gap: 6px 10px;
  }

  .target {
    min-width: 172px;
    font-size: 13px;
    white-space: nowrap;
  }

  strong {
    margin-right: 4px;
    font-weight: 600;
  }

  .decisions {
    gap: 4px;
  }

  .decisions > .button[aria-pressed='true'] {
    border-color: var(--tone);
    background-color: var(--tint);
    color: var(--text);
  }

  .tools {
    flex: 1;
    gap: 2px;
  }

  .legend {
    container-type: inline-size;
  }

  .rule {
    height: 16px;
    margin: 0 6px;
    border-left: 1px solid var(--line);
  }

  /* The rows depend on the width alone, so that marking a range never moves the timeline. */
  @container (width < 900px) {
    .tools {
      flex-basis: 100%;
    }
  }

  @container (420px <= width < 600px) {
    .target {
      min-width: 66px;
    }
    .target span {
      display: none;
    }
  }

  @container (width < 490px) {
    .crowded > .button :global(svg) {
      display: none;
    }
  }

  @container (width < 420px) {
    .target,
    .decisions {
      width: 100%;
    }

    .decisions > .button {
      flex: 1;
      padding: 0 6px;
    }

    .roomy {
      position: absolute;
      width: 1px;
      clip-path: inset(50%);
    }
  }
</style>
