<!-- @component A dialog that makes something, with progress and Cancel, and then shows it. -->
<script lang="ts" generics="Made">
  import { onMount, type Snippet } from 'svelte';
  import type { OnProgress } from '../../jobs/job.ts';
  import Dialog from '../kit/Dialog.svelte';
  import { download } from '../kit/download.ts';
  import { Task } from '../kit/task.svelte.ts';
  import TaskStatus from '../kit/TaskStatus.svelte';

  interface Props {
    title: string;
    make: (signal: AbortSignal, onProgress: OnProgress) => Promise<Made>;
    onclose: () => void;
    intro?: Snippet;
    children: Snippet<[Made]>;
  }

  const { title, make, onclose, intro, children }: Props = $props();
  const task = new Task();
  let made = $state.raw<Made>();

  onMount(async () => {
    made = await task.run('Getting ready', make);
  });
</script>

<Dialog wide {title} {onclose}>
  {@render intro?.()}
  <TaskStatus {task} oncancel={onclose} />
  {#if made !== undefined}{@render children(made)}{/if}
  {#snippet actions()}
    {#if made instanceof File}
      {@const file = made}
      <button class="button" onclick={() => download(file)}>Download</button>
    {/if}
    <button class="button" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
