<script lang="ts">
  import type { Redaction } from '../../edit/redaction.ts';
  import { unsureTimes } from '../../edit/unsure.ts';
  import { ticksTouching } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import FindingMarks from './FindingMarks.svelte';
  import LaneBar from './LaneBar.svelte';
  import UnsureStrip from './UnsureStrip.svelte';

  const editor = getEditor();
  const { timeWindow, redactions } = editor;
  const ROW = 21;
  /** Past this many in view, the rest show once the timeline is zoomed in. */
  const MOST_BARS = 150;
  const UNSURE = 'a secret’s place is unsure, so more is covered.';

  let lane: HTMLElement;
  const boxes = $derived(editor.edit.redactions);
  const sounds = $derived(editor.edit.soundRedactions);
  const findings = $derived(editor.edit.findings);
  const unsure = $derived(
    unsureTimes({ redactions: boxes, findings }).map((times) =>
      ticksTouching(times, editor.description.rate),
    ),
  );

  /** Findings have their marks, and a follower's leader stands for it. */
  const isListed = ({ finding, leader }: Redaction): boolean => !finding && !leader;
  const count = $derived(boxes.filter(isListed).length + sounds.length);

  /** In the order of time, each takes the first row that is free. */
  const bars = $derived.by(() => {
    const [start, end] = [editor.timeOf(timeWindow.start), editor.timeOf(timeWindow.end)];
    const { selected } = redactions;
    const inView = [...boxes.filter((box) => isListed(box) || box === selected), ...sounds].filter(
      (item) => item.end >= start && item.start <= end,
    );
    const placed = inView
      .filter((item, index) => index < MOST_BARS || item === selected)
      .map((item) => ({ item, row: 0 }));
    const rowEnds: number[] = [];
    for (const bar of placed.toSorted((a, b) => a.item.start - b.item.start)) {
      const free = rowEnds.findIndex((rowEnd) => rowEnd <= bar.item.start);
      bar.row = free < 0 ? rowEnds.length : free;
      rowEnds[bar.row] = bar.item.end;
    }
    return { placed, rows: rowEnds.length, unshown: inView.length - placed.length };
  });

  const selectedRow = $derived(bars.placed.find(({ item }) => item === redactions.selected)?.row);
  $effect(() => {
    if (selectedRow === undefined) return;
    const top = selectedRow * ROW;
    lane.scrollTop = Math.min(top, Math.max(lane.scrollTop, top + ROW - lane.clientHeight));
  });
</script>

{#if editor.description.picture}<FindingMarks />{/if}
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div
  bind:this={lane}
  class="lane"
  role="group"
  aria-label="Lane of redactions"
  tabindex={bars.rows > 3 ? 0 : -1}
  data-scrolls
>
  <div class="rows" style:height="{bars.rows * ROW}px">
    {#each bars.placed as { item, row } (item.id)}<LaneBar {item} top={row * ROW} />{/each}
  </div>
  {#if redactions.draftRange}
    {@const { start, end } = redactions.draftRange}
    <div class="draft" style={timeWindow.placement(editor.tickOf(start), editor.tickOf(end))}></div>
  {:else if bars.placed.length + count === 0}
    <p class="hint empty">What you cover with a box, mute or bleep shows up here.</p>
  {/if}
</div>
{#if unsure.length > 0}<UnsureStrip stretches={unsure} meaning={UNSURE} />{/if}
<!-- Zooming does not decide whether this line is there, since it would resize the picture. -->
{#if unsure.length > 0 || count > MOST_BARS}
  <div class="notes hint">
    {#if unsure.length > 0}<p><strong>Hatched amber:</strong> {UNSURE}</p>{/if}
    {#if bars.unshown > 0}<p class="more">Zoom in to see {bars.unshown.toLocaleString('en')} more.</p>{/if}
  </div>
{/if}

<style>
  .lane {
    position: relative;
    /* Three to six rows, as the window allows, and the edge of another to show that it scrolls. */
    height: clamp(68px, 25dvh - 112px, 131px);
    overflow: hidden auto;
    outline-offset: -2px;
    scrollbar-width: none;
    touch-action: pan-y;
  }

  .rows {
    position: relative;
    overflow: clip;
  }

  .notes {
    /* Over the playhead, which would strike through the words. */
    z-index: 1;
    display: flex;
    gap: 12px;
    min-height: 1lh;
    background: var(--surface);
    font-size: 12px;
  }

  strong {
    color: var(--warning);
    font-weight: 500;
  }

  .more {
    flex: none;
    margin-left: auto;
  }

  .empty {
    display: grid;
    place-items: center;
    height: 100%;
    border: 1px dashed var(--line);
    border-radius: 6px;
  }

  .draft {
    position: absolute;
    inset-block: 0;
    min-width: 3px;
    border: 1.5px dashed var(--accent);
    border-radius: 5px;
    background: color-mix(in srgb, var(--accent) 15%, transparent);
    pointer-events: none;
  }
</style>
