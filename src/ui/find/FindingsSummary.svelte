<!-- @component The findings, under their count and a button for all of them. -->
<script lang="ts">
  import { getReview } from '../editor/review.ts';
  import FindingList from './FindingList.svelte';

  const { findings } = getReview();
  const { hidden, visible } = $derived(findings);
</script>

{#if findings.all.length > 0}
  <div class="row">
    <strong class="grow">
      {hidden.length} hidden{visible.length > 0 ? `, ${visible.length} visible` : ''}
    </strong>
    {#if visible.length > 0}
      <button class="button small" onclick={() => findings.hide(visible)}>Hide all</button>
    {:else}
      <button class="button small quiet" onclick={() => findings.show(hidden)}>Show all</button>
    {/if}
  </div>
  <FindingList />
{/if}
