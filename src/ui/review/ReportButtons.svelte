<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { withoutExtension } from '../../project/paths.ts';
  import { getReview } from '../editor/review.ts';
  import { download } from '../kit/download.ts';

  interface Props {
    disabled?: boolean;
    make: () => Promise<{ json: object; csv: string } | undefined>;
  }

  const { disabled = false, make }: Props = $props();
  const { recording } = getReview();

  async function downloadAs(format: 'json' | 'csv'): Promise<void> {
    const report = await make();
    if (!report) return;
    const text = format === 'csv' ? report.csv : `${JSON.stringify(report.json, null, 2)}\n`;
    const type = format === 'csv' ? 'text/csv' : 'application/json';
    download(new Blob([text], { type }), `${withoutExtension(recording.name)}-report.${format}`);
  }
</script>

<div class="field">
  <span>A list of all that is hidden</span>
  <div class="columns">
    {#each ['csv', 'json'] as const as format (format)}
      <button
        class="button"
        aria-label="Report as {format.toUpperCase()}"
        {disabled}
        onclick={() => downloadAs(format)}
      >
        <Download size={16} />{format.toUpperCase()}
      </button>
    {/each}
  </div>
</div>
