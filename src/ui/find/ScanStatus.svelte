<!-- @component How far the scan is, or why there is none. -->
<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { nounOf } from '../../media/description.ts';
  import { isAnyWanted } from '../../secrets/kinds/own-words.ts';
  import { getReview } from '../editor/review.ts';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';

  const { scanner, findings, recording } = getReview();
  const { task } = scanner;
  const what = nounOf(recording.description);
</script>

{#if task.progress}
  <ProgressBar progress={task.progress} stop="Skip" oncancel={() => scanner.skip()} />
  {#if findings.all.length === 0}
    <p class="hint">
      Passwords, keys, codes, names, addresses and private numbers are hidden as they are found.
    </p>
  {/if}
{:else if !scanner.isOn}
  <Notice kind="warning">
    This {what} is not searched for secrets.
    {#snippet actions()}
      {#if isAnyWanted(scanner.sought.wanted)}
        <button class="button small" onclick={() => scanner.start()}>
          <ScanSearch size={15} />Find secrets
        </button>
      {/if}
    {/snippet}
  </Notice>
{:else if task.error}
  <Notice kind="error">
    <strong>The scan failed.</strong>
    {task.error}
    {#snippet actions()}
      <button class="button small" onclick={() => scanner.run()}>Try again</button>
      <button class="button small quiet" onclick={() => scanner.skip()}>Skip</button>
    {/snippet}
  </Notice>
{:else if scanner.isSettled}
  <p class="hint">
    {findings.all.length === 0 ? 'The scan found no secrets.' : 'The scan is done.'} Reading can miss things, so
    look through the {what} too.
  </p>
  {#each scanner.notices as notice, index (index)}<Notice kind="warning">{notice}</Notice>{/each}
{/if}
