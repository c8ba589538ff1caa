<!-- @component When the findings are on screen, with a mark where each comes into view. -->
<script lang="ts">
  import { titleOf, whenFound, type Finding } from '../../edit/findings.ts';
  import { groupedBy } from '../../geometry/grouped.ts';
  import { unite } from '../../geometry/ranges.ts';
  import { formatTime, ticksTouching } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { isMainPress } from './pointer.ts';

  const editor = getEditor();
  const { timeWindow, playhead, findings, description } = editor;
  /** In pixels. Marks that are nearer than this are one. */
  const APART = 12;
  const MOST_NAMED = 3;

  const times = $derived(
    findings.all.flatMap((finding) =>
      whenFound(finding).map((time) => ({ finding, ...ticksTouching(time, description.rate) })),
    ),
  );
  const inView = $derived(times.filter(({ start, end }) => end > timeWindow.start && start < timeWindow.end));
  const spans = $derived(unite(inView, timeWindow.span / timeWindow.width));
  const marks = $derived(
    [
      ...groupedBy(inView, ({ start }) => Math.floor(Math.max(0, timeWindow.xOf(start)) / APART)).values(),
    ].map((own) => ({
      tick: Math.max(Math.ceil(timeWindow.start), own[0].start),
      named: [...new Set(own.map(({ finding }) => finding))],
    })),
  );

  function wordsFor(tick: number, named: Finding[]): string {
    const more = named.length > MOST_NAMED ? ` and ${named.length - MOST_NAMED} more` : '';
    return `${formatTime(editor.timeOf(tick), 1)}: ${named.slice(0, MOST_NAMED).map(titleOf).join(', ')}${more}`;
  }

  function goTo(down: PointerEvent, tick: number): void {
    if (!isMainPress(down)) return;
    editor.panel = 'secrets';
    playhead.pause();
    playhead.seek(tick);
  }
</script>

<div class="strip">
  {#each spans as { start, end }, index (index)}<span style={timeWindow.placement(start, end)}></span>{/each}
  <ul class="plain-list" aria-label="Marks of what was found">
    {#each marks as { tick, named }, index (index)}
      <li
        class:visible={named.some((finding) => !findings.isHidden(finding))}
        style:left="{timeWindow.xOf(tick)}px"
        title={wordsFor(tick, named)}
        onpointerdown={(down) => goTo(down, tick)}
      >
        <span class="visually-hidden">{wordsFor(tick, named)}</span>
      </li>
    {/each}
  </ul>
</div>

<style>
  .strip {
    position: relative;
    height: 10px;
  }

  .strip > span {
    position: absolute;
    inset-block: 4px;
    background: color-mix(in srgb, var(--accent) 45%, transparent);
  }

  li {
    position: absolute;
    top: 0;
    width: 10px;
    height: 10px;
    margin-left: -5px;
    border-radius: 50%;
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--surface);
    cursor: pointer;
  }

  .visible {
    background: var(--surface);
    box-shadow: inset 0 0 0 2.5px var(--warning);
  }
</style>
