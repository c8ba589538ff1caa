<script lang="ts">
  import { formatTime, tickAt } from '../../geometry/time.ts';
  import { LEAK_CAUSES, type Leak } from '../../edit/leaks.ts';
  import type { Recording } from '../../media/description.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { watchCloseUps } from '../find/close-ups.svelte.ts';
  import CloseUp from '../find/CloseUp.svelte';

  const { finished, leaks, onleave }: { finished: Recording; leaks: Leak[]; onleave: () => void } = $props();
  const { playhead, description } = getEditor();
  const MOST_LISTED = 100;

  const listed = $derived(leaks.slice(0, MOST_LISTED));
  // svelte-ignore state_referenced_locally (another file gets another list)
  const images = watchCloseUps(finished, () => listed.map(({ seen }) => seen));

  function goTo({ sourceTime }: Leak): void {
    playhead.seek(tickAt(sourceTime, description.rate));
    onleave();
  }
</script>

<ul class="plain-list stack" aria-label="Leaks">
  {#each listed as leak, index (index)}
    <li>
      <div class="row">
        <p class="grow truncate">
          <strong>{LEAK_CAUSES[leak.cause]}:</strong>
          {leak.title}
        </p>
        <span class="hint numeric">{formatTime(leak.start, 2)} – {formatTime(leak.end, 2)}</span>
        <button class="button small" onclick={() => goTo(leak)}>Go there</button>
      </div>
      <CloseUp image={images.get(leak.seen)} />
    </li>
  {/each}
</ul>
{#if leaks.length > listed.length}<p class="hint">There are {leaks.length - listed.length} more.</p>{/if}

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
</style>
