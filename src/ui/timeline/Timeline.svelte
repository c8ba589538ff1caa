<script lang="ts">
  import { untrack } from 'svelte';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { drag } from '../kit/drag.ts';
  import { panZoom } from '../kit/pan-zoom.ts';

  import Filmstrip from './Filmstrip.svelte';
  import Lane from './Lane.svelte';
  import Layer from './Layer.svelte';

  import { paintRuler } from './paint.ts';
  import { ACTION_NAMES } from './palette.ts';
  import { isMainPress, tickReader } from './pointer.ts';
  import SoundTrack from './SoundTrack.svelte';
  import Toolbar from './Toolbar.svelte';

  const { timeWindow, playhead, cutting, description } = getEditor();
  const { picture, rate, ticks } = description;

  let tracks: HTMLElement;
  let scrubber: HTMLElement;

  $effect(() => {
    const { tick } = playhead;
    untrack(() => timeWindow.follow(tick));
  });

  function scrub(down: PointerEvent): void {
    if (!isMainPress(down)) return;
    const tickOf = tickReader(tracks, timeWindow);
    const move = (event: PointerEvent): void => playhead.seek(Math.floor(tickOf(event)));
    move(down);
    drag(down, {
      move(event) {
        playhead.pause();
        move(event);
      },
    });
  }

  /** After a press on the timeline, the arrow keys step through time. */
  function takeKeys(event: MouseEvent): void {
    if (event.target instanceof Element && event.target.closest('[role="slider"]')) return;
    event.preventDefault();
    scrubber.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }
</script>

<section class="timeline" aria-label="Timeline">
  <Toolbar />
  <div
    bind:this={tracks}
    class="tracks"
    role="presentation"
    bind:clientWidth={timeWindow.width}
    {@attach panZoom(timeWindow)}
    onmousedown={takeKeys}
  >
    <div
      bind:this={scrubber}
      class="scrubber"
      role="slider"
      tabindex="0"
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={ticks - 1}
      aria-valuenow={playhead.tick}
      aria-valuetext="{formatTime(playhead.time, 2)}, {ACTION_NAMES[cutting.part?.action ?? 'keep']}"
      onpointerdown={scrub}
    >
      <Layer height={22} paint={(surface) => paintRuler(surface, rate)} />
      {#if picture}<div class="film"><Filmstrip {picture} /></div>{/if}
    </div>
    <SoundTrack />
    <Lane />
    <div class="playhead" style:translate="{timeWindow.xOf(playhead.tick)}px"></div>
  </div>

  <input
    type="range"
    class:unneeded={!timeWindow.zoomed}
    aria-label="Scroll the timeline"
    style:--share="{(100 * timeWindow.span) / ticks}%"
    max={ticks - timeWindow.span}
    step="any"
    value={timeWindow.start}
    oninput={(event) => timeWindow.scrollTo(event.currentTarget.valueAsNumber)}
  />
</section>

<style>
  .timeline {
    grid-area: timeline;
    container-type: inline-size;
    min-width: 0;
    padding: 8px 16px 2px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  .tracks {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 4px;
    margin-top: 4px;
    overflow: clip;
    overflow-clip-margin: 6px;
    touch-action: pan-y;
    user-select: none;
  }

  .scrubber {
    border-radius: 6px;
    cursor: pointer;
  }

  .film {
    overflow: clip;
    border-radius: 6px;
  }

  .playhead {
    position: absolute;
    inset: 2px auto 0 -1px;
    width: 2px;
    background: var(--text);
    box-shadow: 0 0 0 0.5px var(--surface);
    pointer-events: none;
  }

  .playhead::before {
    content: '';
    position: absolute;
    left: -5px;
    width: 12px;
    height: 12px;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 100% 50%, 50% 100%, 0 50%);
  }

  input {
    display: block;
    width: 100%;
    height: 12px;
    margin: 0;
    background: linear-gradient(var(--sunken), var(--sunken)) center / 100% 8px no-repeat;
    appearance: none;
  }

  input::-webkit-slider-thumb {
    width: max(28px, var(--share));
    height: 8px;
    border-radius: 4px;
    background: var(--cut);
    appearance: none;
  }

  input::-moz-range-thumb {
    width: max(28px, var(--share));
    height: 8px;
    border: 0;
    border-radius: 4px;
    background: var(--cut);
  }

  .unneeded {
    visibility: hidden;
  }

  @media (width < 560px) {
    .timeline {
      padding-inline: 12px;
    }

    input {
      height: 24px;
    }
  }
</style>
