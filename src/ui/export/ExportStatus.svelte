<script lang="ts">
  import { onDestroy } from 'svelte';
  import { unreviewed } from '../../edit/findings.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { download } from '../kit/download.ts';
  import { formatBytes } from '../../project/room.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';
  import type { Exporter } from './exporter.svelte.ts';
  import UnreviewedDialog from './UnreviewedDialog.svelte';

  const { exporter }: { exporter: Exporter } = $props();
  const editor = getEditor();
  const { task } = $derived(exporter);

  onDestroy(() => exporter.task.cancel());
</script>

<svelte:window onbeforeunload={(event) => exporter.busy && event.preventDefault()} />

{#if exporter.answer}<UnreviewedDialog answer={exporter.answer} />{/if}

<span class="visually-hidden" aria-live="polite">{exporter.done ? 'Your file is ready.' : ''}</span>
{#if task.progress}
  <div class="working"><ProgressBar progress={task.progress} oncancel={() => task.cancel()} /></div>
{:else if task.error}
  <Notice kind="error" ondismiss={() => (task.error = null)}>
    <strong>No file was made.</strong>
    {task.error}
  </Notice>
{:else if exporter.done}
  {@const { file, notices, edit, whole } = exporter.done}
  {@const stale = edit !== editor.edit}
  <Notice
    kind={stale || unreviewed(edit).length > 0 ? 'warning' : 'success'}
    ondismiss={() => (exporter.done = null)}
  >
    <p><strong>Downloaded</strong> {file.name} ({formatBytes(file.size)})</p>
    {#each notices as notice, index (index)}<p>{notice}</p>{/each}
    {#if stale}<p>Your latest changes are not in that file.</p>{/if}
    {#snippet actions()}
      {#if !stale && whole && editor.description.picture}
        <button class="button small" onclick={() => (editor.showsCheck = true)}>Check export</button>
      {/if}
      {#if !stale}<button class="button small" onclick={() => download(file)}>Download again</button>{/if}
    {/snippet}
  </Notice>
{/if}
