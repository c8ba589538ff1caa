<script lang="ts">
  import { isClear, summaryOf } from '../../edit/summary.ts';
  import { formatBytes } from '../../project/room.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';
  import type { Library } from '../projects/library.svelte.ts';
  import LibraryStatus from '../shell/LibraryStatus.svelte';
  import MemoryNotice from '../shell/MemoryNotice.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const { library }: { library: Library } = $props();
  const { exporter, scanner, words, history } = getPagesEditor();
  const { task } = exporter;
</script>

<svelte:window onbeforeunload={(event) => exporter.busy && event.preventDefault()} />

<div class="stack" aria-live="polite">
  <LibraryStatus {library} />
  {#if task.progress}
    {@const awaited = scanner.task.progress && { ...scanner.task.progress, step: 'Waiting for the scan' }}
    <div class="working">
      <ProgressBar progress={awaited ?? task.progress} oncancel={() => task.cancel()} />
    </div>
  {:else if task.error}
    <Notice kind="error" ondismiss={() => (task.error = null)}>
      <strong>No file was made.</strong>
      {task.error}
    </Notice>
  {:else if exporter.done?.edit === history.edit}
    {@const { how, file, outcome, notices } = exporter.done}
    <Notice kind={isClear(outcome) ? 'success' : 'warning'} ondismiss={() => (exporter.done = null)}>
      <p>
        <strong>{how}</strong>
        {how === 'Copied' ? 'to the clipboard' : `${file.name} (${formatBytes(file.size)})`}
      </p>
      {#each [...summaryOf(outcome), ...notices] as line, index (index)}<p>{line}</p>{/each}
    </Notice>
  {:else if words.task.progress}
    <div class="working">
      <ProgressBar progress={words.task.progress} oncancel={() => words.task.cancel()} />
    </div>
  {/if}
  {#if words.task.error}<Notice kind="error" ondismiss={() => (words.task.error = null)}>
      {words.task.error}
    </Notice>{/if}
  <MemoryNotice />
</div>

<style>
  .stack {
    flex: none;
    gap: 8px;
    max-height: 45%;
    margin-top: auto;
    overflow-y: auto;
  }

  .stack:has(:global(.notice), :global(.working)) {
    padding: 12px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  @media (width < 860px) {
    .stack {
      position: fixed;
      inset: auto 0 0;
      z-index: 5;
    }
  }
</style>
