<script lang="ts">
  import { CHECK_CAVEAT, checkExport, type Verdict } from '../../jobs/check/check.ts';
  import { lastExport } from '../../jobs/export/export.ts';
  import type { OnProgress } from '../../jobs/job.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { plural } from '../../edit/plural.ts';
  import Notice from '../kit/Notice.svelte';
  import LeakList from './LeakList.svelte';
  import MadeDialog from './MadeDialog.svelte';

  const { onmend, onclose }: { onmend: (verdict: Verdict) => void; onclose: () => void } = $props();
  const { recording, edit, scanner } = getEditor();
  const visible = edit.findings.filter(({ dismissed }) => dismissed).length;

  async function check(signal: AbortSignal, onProgress: OnProgress): Promise<Verdict> {
    const file = await lastExport(recording.projectId);
    if (!file) throw new Error('There is no finished video yet. Export one first.');
    return checkExport(signal, { recording, edit, file, wanted: scanner.sought.wanted }, onProgress);
  }

  function mend(verdict: Verdict): void {
    onmend(verdict);
    onclose();
  }
</script>

<MadeDialog title="Check export" make={check} {onclose}>
  {#snippet children(verdict)}
    {@const { finished, frames, masks, sought, leaks, notices } = verdict}
    {#if leaks.length > 0}
      <Notice kind="error">
        <strong>Do not share this video yet.</strong>
        It has {plural(leaks.length, 'leak')}. Mending hides what shows, exports again and checks again.
        {#snippet actions()}
          <button class="button small primary" onclick={() => mend(verdict)}>Mend and export</button>
        {/snippet}
      </Notice>
      <LeakList {finished} {leaks} onleave={onclose} />
    {:else}
      <Notice kind={visible > 0 ? 'warning' : 'success'}>
        <strong>Passed.</strong>
        No secret was read in {plural(frames, 'frame')}{masks > 0 ? ', and every mask is in its place' : ''}.
        {#if visible > 0}That leaves out {plural(visible, 'finding')} left visible by you.{/if}
        {#if sought > 0}The pixels of what was found or followed were not seen anywhere else.{/if}
      </Notice>
    {/if}
    {#each notices as notice, index (index)}<Notice kind="warning">{notice}</Notice>{/each}
    <p class="hint">{CHECK_CAVEAT}</p>
  {/snippet}
</MadeDialog>
