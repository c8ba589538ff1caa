<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';
  import { getReview } from './review.ts';

  const { prompts } = getReview();
</script>

{#if prompts.asking}
  {#key prompts.asking}
    {@const { title, text, answers, answer } = prompts.asking}
    <Dialog {title} onclose={() => answer(null)}>
      <p>{text}</p>
      {#snippet actions()}
        {#each answers as words, index (index)}
          {@const isSafe = index === answers.length - 1}
          <!-- svelte-ignore a11y_autofocus (Enter then gives the safe answer) -->
          <button class="button" class:primary={isSafe} autofocus={isSafe} onclick={() => answer(index)}>
            {words}
          </button>
        {/each}
      {/snippet}
    </Dialog>
  {/key}
{/if}
