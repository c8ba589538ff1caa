<!-- @component Holds back a file in which the check found what could not be mended. -->
<script lang="ts">
  import { plural } from '../../edit/plural.ts';
  import type { Checked } from '../../jobs/check/checked-export.ts';
  import Dialog from '../kit/Dialog.svelte';
  import Notice from '../kit/Notice.svelte';
  import LeakList from '../review/LeakList.svelte';

  const { checked, answer }: { checked: Checked; answer: (isWanted: boolean) => void } = $props();
  const { leaks, finished } = $derived(checked);
</script>

<Dialog wide title="This file is not safe to share" onclose={() => answer(false)}>
  <Notice kind="error">
    The check found {plural(leaks.length, 'leak')} that Hushcut could not mend, so nothing was downloaded. Go to
    each, and draw a box over it or cut it.
  </Notice>
  {#if finished}<LeakList {finished} {leaks} onleave={() => answer(false)} />{/if}
  {#snippet actions()}
    <button class="button quiet" onclick={() => answer(true)}>Download it anyway</button>
    <button class="button primary" onclick={() => answer(false)}>Back to editing</button>
  {/snippet}
</Dialog>
