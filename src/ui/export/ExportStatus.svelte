<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { formatBytes } from '../../project/room.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { download } from '../kit/download.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';
  import type { Exporter } from './exporter.svelte.ts';
  import LeaksDialog from './LeaksDialog.svelte';

  const { exporter }: { exporter: Exporter } = $props();
  const editor = getEditor();
  const { scanner, speech, following } = editor;
  const { task } = $derived(exporter);

  const awaitsScan = $derived(exporter.isWaiting && scanner.task.progress);
  const awaited = $derived(
    awaitsScan
      ? { ...awaitsScan, step: 'Waiting for the scan' }
      : (exporter.isWaiting && speech.task.progress) || (following.isAwaited && following.task.progress),
  );
  const edit = $derived(editor.edit);

  // What was said of a file, or of a failure, is out of date once the edit has changed.
  $effect(() => {
    void edit;
    untrack(() => {
      task.error = null;
      if (exporter.done && exporter.done.edit !== edit) exporter.done = null;
    });
  });
  onDestroy(() => exporter.task.cancel());
</script>

<svelte:window onbeforeunload={(event) => exporter.busy && event.preventDefault()} />

{#if exporter.leaking}<LeaksDialog {...exporter.leaking} />{/if}

<span class="visually-hidden" aria-live="polite">{exporter.done ? 'Your file is ready.' : ''}</span>
{#if task.progress}
  <div class="working stack">
    <ProgressBar progress={awaited || task.progress} oncancel={() => task.cancel()} />
    {#if awaitsScan}
      <div class="row">
        <p class="hint grow">The export starts when it is done.</p>
        <button class="button small quiet" onclick={() => scanner.skip()}>Skip the scan</button>
      </div>
    {/if}
  </div>
{:else if task.error}
  <Notice kind="error" ondismiss={() => (task.error = null)}>
    <strong>No file was made.</strong>
    {task.error}
  </Notice>
{:else if exporter.done}
  {@const { file, summary, notices, isClear } = exporter.done}
  {@const stale = exporter.done.edit !== edit}
  <Notice kind={isClear && !stale ? 'success' : 'warning'} ondismiss={() => (exporter.done = null)}>
    <p><strong>Downloaded</strong> {file.name} ({formatBytes(file.size)})</p>
    {#each [...summary, ...notices] as line, index (index)}<p>{line}</p>{/each}
    {#if stale}<p>Your latest changes are not in that file.</p>{/if}
    {#snippet actions()}
      {#if !stale}<button class="button small" onclick={() => download(file)}>Download again</button>{/if}
    {/snippet}
  </Notice>
{/if}

<style>
  .stack {
    gap: 4px;
  }
</style>
