<!-- @component Offers to store the text reader, where the app works offline and the reader does not yet. -->
<script lang="ts">
  import { hasTextReader, keepTextReader } from '../../offline/text-reader.ts';
  import { Task } from '../kit/task.svelte.ts';
  import TaskStatus from '../kit/TaskStatus.svelte';

  const task = new Task();
  let stored = $state.raw(hasTextReader());

  async function keep(): Promise<void> {
    await task.run('Downloading the text reader', keepTextReader);
    stored = hasTextReader();
  }
</script>

<TaskStatus {task} />
{#await stored then has}
  {#if has}
    <p class="hint">Finding works offline too.</p>
  {:else if has === false && !task.progress}
    <button class="button small" onclick={keep}>Download the text reader for use offline (13 MB)</button>
  {/if}
{/await}
