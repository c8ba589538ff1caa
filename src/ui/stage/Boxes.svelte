<!-- @component The outlines over the picture: each box of this frame, the route of the selected one, and the draft. -->
<script lang="ts">
  import type { Rect, Size } from '../../geometry/rect.ts';
  import { effectiveRange, rectAt, type Redaction } from '../../edit/redaction.ts';
  import { ticksTouching } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { coversAll, formatRange, nameOf } from '../redactions/names.ts';
  import { travels } from '../redactions/paths.ts';
  import BoxOutline from './BoxOutline.svelte';

  const { picture }: { picture: Size } = $props();
  const editor = getEditor();
  const { redactions, playhead, viewport, description } = editor;
  /** Past this many on one frame, the rest are chosen from the list. Their masks are painted all the same. */
  const MOST_OUTLINES = 200;
  /** Moving more outlines than this costs a playing picture its frames. Only the selected one then shows. */
  const MOST_WHILE_PLAYING = 30;

  const selected = $derived(redactions.selectedBox);
  const boxes = $derived(editor.edit.redactions);
  const timed = $derived(
    boxes.map((box) => ({ box, ...ticksTouching(effectiveRange(box), description.rate) })),
  );
  const showing = $derived.by(() => {
    const { tick, playing } = playhead;
    const all = timed.filter(({ start, end }) => tick >= start && tick < end).map(({ box }) => box);
    const most = playing && all.length > MOST_WHILE_PLAYING ? 0 : MOST_OUTLINES;
    return all.filter((box, index) => index < most || box === selected);
  });
  const middle = ({ x, y, w, h }: Rect): string => `${x + w / 2},${y + h / 2}`;

  function noteOn(box: Redaction): string {
    const when = coversAll(box, editor.duration) ? 'Whole recording' : formatRange(box);
    if (box.followed || box.held) return `${when} · Follows`;
    if (box.pinned && !box.finding) return `${when} · Pinned`;
    return travels(box.path) ? `${when} · Travels` : when;
  }
</script>

{#if selected && travels(selected.path)}
  <svg viewBox="0 0 {picture.width} {picture.height}" aria-hidden="true">
    <polyline points={selected.path.map(({ rect }) => middle(rect)).join(' ')} />
    {#each selected.followed ? [] : selected.path.slice(0, MOST_OUTLINES) as { rect }, index (index)}
      <rect x={rect.x} y={rect.y} width={rect.w} height={rect.h} />
    {/each}
  </svg>
{/if}

{#if redactions.draft}
  {@const { draft } = redactions}
  {#if draft.box}
    <BoxOutline
      name="New box"
      rect={draft.box.rect}
      {picture}
      {viewport}
      at={playhead.tick}
      selected
      draft
      note="Go to the end, then add it"
      grab={() => (playhead.pause(), (rect) => redactions.draw(rect))}
    />
  {/if}
{:else}
  {#each showing as box (box.id)}
    <BoxOutline
      name={nameOf(box)}
      rect={rectAt(box.path, playhead.time)}
      {picture}
      {viewport}
      at={playhead.tick}
      selected={box === selected}
      note={noteOn(box)}
      onselect={() => redactions.select(box)}
      takesFocus={() => redactions.claimFocus(box)}
      grab={() => (playhead.pause(), redactions.place.bind(redactions, box))}
    />
  {/each}
{/if}
<span id="box-keys" hidden>Arrow keys move it, Alt and an arrow resize it, and Delete removes it.</span>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: none;
    stroke: var(--outline);
    stroke-dasharray: 4 4;
    stroke-width: 1.5;
    filter: drop-shadow(0 0 1px #ffffff);
    pointer-events: none;
  }

  svg * {
    vector-effect: non-scaling-stroke;
  }
</style>
