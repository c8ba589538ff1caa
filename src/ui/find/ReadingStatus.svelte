<!-- @component The progress and the outcome of finding and following. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';

  const { finder, following } = getEditor();
  const tasks = [finder.task, finder.picks, following.task];

  onDestroy(() => tasks.forEach((task) => task.cancel()));
</script>

{#each tasks as task, index (index)}
  {#if task.progress}
    <div class="working"><ProgressBar progress={task.progress} oncancel={() => task.cancel()} /></div>
  {:else if task.error}
    <Notice kind="error" ondismiss={() => (task.error = null)}>{task.error}</Notice>
  {/if}
{/each}
{#if finder.outcome}
  <Notice kind={finder.outcome.length > 1 ? 'warning' : 'info'} ondismiss={() => (finder.outcome = null)}>
    {#each finder.outcome as line, index (index)}<p>{line}</p>{/each}
  </Notice>
{/if}
{#if following.outcome}
  <Notice kind="success" ondismiss={() => (following.outcome = null)}>{following.outcome}</Notice>
{/if}
