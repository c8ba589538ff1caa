<!-- @component A redaction in the lane. It is dragged whole or by an end, and arrow keys move a focused end. -->
<script lang="ts">
  import { effectiveRange } from '../../edit/redaction.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { clamp } from '../kit/clamp.ts';
  import { drag } from '../kit/drag.ts';
  import { coversAll, isBox, nameOf, type AnyRedaction } from '../redactions/names.ts';
  import { isMainPress } from './pointer.ts';

  type End = 'start' | 'end';

  const { item, top }: { item: AnyRedaction; top: number } = $props();
  const editor = getEditor();
  const { timeWindow, redactions, playhead, description } = editor;
  const MOST_KEYFRAMES = 200;

  const ticks = $derived({
    start: clamp(editor.tickOf(item.start), 0, description.ticks),
    end: clamp(editor.tickOf(item.end), 0, description.ticks),
  });
  const buffered = $derived(isBox(item) ? effectiveRange(item) : item);
  const selected = $derived(redactions.selected?.id === item.id);
  // A followed box has a keyframe on every frame, and none of them is the user's.
  const keyframes = $derived(
    selected && isBox(item) && !item.followed && item.path.length > 1
      ? item.path.slice(0, MOST_KEYFRAMES)
      : [],
  );

  /** The picture follows the end, so that one sees where it falls. */
  function moveEnd(end: End, to: number): void {
    const tick =
      end === 'start' ? clamp(to, 0, ticks.end - 1) : clamp(to, ticks.start + 1, description.ticks);
    redactions.update(item, { [end]: editor.timeOf(tick) }, `${end} of ${item.id}`);
    playhead.pause();
    playhead.seek(end === 'start' ? tick : tick - 1);
  }

  function press(down: PointerEvent, end?: End): void {
    if (!isMainPress(down)) return;
    down.stopPropagation();
    redactions.select(item);
    const from = ticks;
    const grabbed = item;
    drag(down, {
      move({ clientX }) {
        const by = Math.round(((clientX - down.clientX) / timeWindow.width) * timeWindow.span);
        if (end) return moveEnd(end, from[end] + by);
        const shift = clamp(by, -from.start, description.ticks - from.end);
        const range = { start: editor.timeOf(from.start + shift), end: editor.timeOf(from.end + shift) };
        if (!coversAll(grabbed, editor.duration)) redactions.update(grabbed, range, `all of ${grabbed.id}`);
      },
      click: () => redactions.reveal(grabbed),
      cancel: () => editor.history.abandon(`${end ?? 'all'} of ${grabbed.id}`),
    });
  }

  function nudge(event: KeyboardEvent, end: End): void {
    const step = event.shiftKey ? editor.tickOf(1) : 1;
    const by = { ArrowLeft: -step, ArrowRight: step, Home: -Infinity, End: Infinity }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    moveEnd(end, ticks[end] + by);
  }
</script>

<div class="item" class:sound={!isBox(item)} class:selected style:top="{top}px">
  <div
    class="buffers"
    style={timeWindow.placement(editor.tickOf(buffered.start), editor.tickOf(buffered.end))}
  ></div>
  <div
    class="bar"
    style={timeWindow.placement(ticks.start, ticks.end)}
    role="presentation"
    onpointerdown={press}
  >
    <span class="truncate">{nameOf(item)}</span>
    {#each ['start', 'end'] as const as end (end)}
      <div
        class="end {end}"
        role="slider"
        tabindex={selected ? 0 : -1}
        aria-label="{nameOf(item)} {end}"
        aria-valuemin={0}
        aria-valuemax={description.ticks}
        aria-valuenow={ticks[end]}
        aria-valuetext={formatTime(item[end], 2)}
        onpointerdown={(event) => press(event, end)}
        onkeydown={(event) => nudge(event, end)}
      ></div>
    {/each}
  </div>
  {#each keyframes as { time }, index (index)}
    <span class="keyframe" style:left="{timeWindow.xOf(editor.tickOf(time))}px"></span>
  {/each}
</div>

<style>
  .item {
    --tone: var(--accent);
    --tint: var(--accent-soft);
    position: absolute;
    inset-inline: 0;
    height: 19px;
    pointer-events: none;
  }

  .sound {
    --tone: var(--danger);
    --tint: var(--danger-soft);
  }

  .buffers,
  .bar {
    position: absolute;
    inset-block: 0;
    border-radius: 5px;
  }

  .buffers {
    inset-block: 6px;
    background: color-mix(in srgb, var(--tone) 22%, transparent);
  }

  .bar {
    container-type: inline-size;
    display: flex;
    align-items: center;
    min-width: 4px;
    background: var(--tint);
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--tone) 55%, transparent);
    color: var(--tone);
    font-size: 12px;
    font-weight: 500;
    cursor: grab;
    pointer-events: auto;
  }

  .selected .bar {
    background: var(--tone);
    color: var(--on-accent);
  }

  .truncate {
    margin-inline: 14px;
  }

  .end {
    --reach: 12px;
    position: absolute;
    inset-block: 0;
    width: var(--reach);
    border-radius: 5px;
    background: linear-gradient(currentColor, currentColor) center / 2px 10px no-repeat;
    outline-offset: 0;
    cursor: ew-resize;
  }

  .end.start {
    right: max(50%, 100% - var(--reach));
  }

  .end:not(.start) {
    left: max(50%, 100% - var(--reach));
  }

  .keyframe {
    position: absolute;
    top: 5.5px;
    width: 8px;
    height: 8px;
    margin-left: -4px;
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--tone);
    rotate: 45deg;
  }

  @container (width < 60px) {
    .truncate {
      display: none;
    }
  }

  @media (pointer: coarse) {
    .end {
      --reach: 24px;
    }
  }
</style>
