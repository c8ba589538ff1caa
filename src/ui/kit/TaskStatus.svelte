<!-- @component A task's progress or failure. The task is cancelled when this leaves the screen. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import Notice from './Notice.svelte';
  import ProgressBar from './ProgressBar.svelte';
  import type { Task } from './task.svelte.ts';

  const { task, oncancel }: { task: Task; oncancel?: () => void } = $props();
  onDestroy(() => task.cancel());
</script>

{#if task.progress}
  <ProgressBar progress={task.progress} oncancel={oncancel ?? (() => task.cancel())} />
{:else if task.error}
  <Notice kind="error">{task.error}</Notice>
{/if}
