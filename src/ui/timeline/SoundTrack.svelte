<!-- @component The waveform and the parts. A click goes to a part, and a drag moves an edge or marks a range. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Part } from '../../edit/parts.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { drag } from '../kit/drag.ts';
  import Layer from './Layer.svelte';
  import { paintSound } from './paint.ts';
  import { withEdgeMoved } from './part-changes.ts';
  import { isMainPress, tickReader } from './pointer.ts';

  const editor = getEditor();
  const { timeWindow, cutting, playhead, analysis, description } = editor;

  const low = new MediaQuery('(height < 780px) and (width >= 860px)');

  let row: HTMLElement;
  let overEdge = $state(false);
  const parts = $derived(editor.plan.parts);
  const trim = $derived(editor.edit.trim);
  const threshold = $derived(editor.detector === 'audio' && trim.mode !== 'keep' ? trim.threshold : null);

  /** Among slivers no edge can be aimed at, so a drag there marks a range. */
  function edgeUnder(event: PointerEvent): [Part, Part] | null {
    const tick = tickReader(row, timeWindow)(event);
    const edge = cutting.edgeNear(tick);
    if (!edge || event.shiftKey) return null;
    const pixels = (from: number, to: number): number => Math.abs(timeWindow.xOf(to) - timeWindow.xOf(from));
    const reach = event.pointerType === 'touch' ? 12 : 5;
    const [left, right] = edge;
    return pixels(tick, left.end) <= reach && pixels(left.start, right.end) > 4 * reach ? edge : null;
  }

  function onpointerdown(down: PointerEvent): void {
    if (!isMainPress(down)) return;
    const tickOf = tickReader(row, timeWindow);
    const from = tickOf(down);
    const edge = edgeUnder(down);
    const { edit } = editor;
    drag(down, {
      move(event) {
        const tick = Math.round(tickOf(event));
        playhead.pause();
        playhead.seek(tick);
        if (edge) editor.change(withEdgeMoved(edit, edge, tick, description), 'edge');
        else cutting.mark(Math.round(from), tick);
      },
      click() {
        cutting.marked = null;
        playhead.seek(Math.floor(from));
      },
      cancel() {
        cutting.marked = null;
        editor.history.abandon('edge');
      },
    });
  }
</script>

<div
  bind:this={row}
  class="track"
  class:over-edge={overEdge}
  role="img"
  aria-label="Waveform and parts"
  {onpointerdown}
  onpointermove={(event) => event.buttons === 0 && (overEdge = edgeUnder(event) !== null)}
>
  <Layer
    height={low.current ? 50 : 68}
    paint={(surface) => paintSound(surface, { parts, peaks: analysis.signals.peaks, threshold })}
  />
  {#if analysis.task.progress && !analysis.signals.peaks}<p class="hint">Looking for the pauses…</p>{/if}
  {#if cutting.marked}
    <div class="marked" style={timeWindow.placement(cutting.marked.start, cutting.marked.end)}></div>
  {:else if cutting.part && parts.length > 1}
    <div
      class="current"
      style="{timeWindow.placement(cutting.part.start, cutting.part.end)};color:var(--{cutting.part.action})"
    ></div>
  {/if}
</div>

<style>
  .track {
    position: relative;
    overflow: clip;
    border-radius: 6px;
    cursor: text;
  }

  p {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
  }

  .over-edge {
    cursor: col-resize;
  }

  .marked,
  .current {
    position: absolute;
    inset-block: 0;
    border-radius: 5px;
    box-shadow: inset 0 0 0 1.5px;
    pointer-events: none;
  }

  .marked {
    background: color-mix(in srgb, var(--accent) 22%, transparent);
    color: var(--accent);
  }
</style>
