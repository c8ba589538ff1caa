<!-- @component Marks the times at which more is covered, whichever rows of the lane are in view. -->
<script lang="ts">
  import { clip, unite, type Range } from '../../geometry/ranges.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { isMainPress } from './pointer.ts';

  /** `stretches` are in ticks. */
  const { stretches, meaning }: { stretches: Range[]; meaning: string } = $props();
  const editor = getEditor();
  const { timeWindow, playhead } = editor;
  /** In pixels: enough to see and to press a mark of one frame. Marks that are nearer than this are joined. */
  const NARROWEST = 6;

  const marks = $derived.by(() => {
    const { start, end, span, width } = timeWindow;
    const inView = clip(stretches, { start: Math.floor(start), end: Math.ceil(end) });
    return unite(inView, (NARROWEST * span) / width);
  });

  function timesOf({ start, end }: Range): string {
    return [start, end].map((tick) => formatTime(editor.timeOf(tick), 2)).join(' – ');
  }

  function goTo(down: PointerEvent, tick: number): void {
    if (!isMainPress(down)) return;
    playhead.pause();
    playhead.seek(tick);
  }
</script>

<ul class="plain-list" aria-label="Times at which more is covered">
  {#each marks as mark, index (index)}
    <li
      style={timeWindow.placement(mark.start, mark.end)}
      style:min-width="{NARROWEST}px"
      title="{timesOf(mark)}: {meaning}"
      onpointerdown={(down) => goTo(down, mark.start)}
    >
      <span class="visually-hidden">{timesOf(mark)}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    position: relative;
    height: 12px;
    border-radius: 3px;
    background: var(--sunken);
  }

  li {
    position: absolute;
    inset-block: 0;
    border-radius: 3px;
    background: repeating-linear-gradient(45deg, var(--warning) 0 1.5px, var(--warning-soft) 1.5px 4px);
    box-shadow: inset 0 0 0 1px var(--warning);
    cursor: pointer;
  }
</style>
