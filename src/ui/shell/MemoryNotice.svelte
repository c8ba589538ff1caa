<!-- @component Says so where the browser stores no files. -->
<script lang="ts">
  import { memoryInUse } from '../../project/files/files.ts';
  import { MEMORY_NOTICE } from '../../project/files/memory.ts';
  import Notice from '../kit/Notice.svelte';

  let isDismissed = $state(false);
</script>

{#await memoryInUse() then memory}
  {#if memory && !isDismissed}<Notice ondismiss={() => (isDismissed = true)}>{MEMORY_NOTICE}</Notice>{/if}
{/await}
