<!-- @component The progress and the failures of searching, picking and following. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';

  const { words, following } = getEditor();
  const tasks = [words.search, words.picks];

  onDestroy(() => tasks.forEach((task) => task.cancel()));
</script>

{#each tasks as task, index (index)}
  {#if task.progress}
    <div class="working"><ProgressBar progress={task.progress} oncancel={() => task.cancel()} /></div>
  {:else if task.error}
    <Notice kind="error" ondismiss={() => (task.error = null)}>{task.error}</Notice>
  {/if}
{/each}
{#if following.task.progress && following.due.length > 0 && !following.isAwaited}
  <div class="working">
    <ProgressBar
      progress={following.task.progress}
      stop="Pin it"
      oncancel={() => following.pin(following.due, true)}
    />
  </div>
{:else if following.task.error && !following.isSettled}
  <Notice kind="error">
    <strong>Your boxes could not be followed.</strong>
    {following.task.error}
    {#snippet actions()}<button class="button small" onclick={() => following.run()}>
        Try again
      </button>{/snippet}
  </Notice>
{/if}
