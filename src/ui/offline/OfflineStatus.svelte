<!-- @component Whether the app is stored for use offline, and the offer of an update. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { offline, reloadIfIdle } from '../../offline/index.ts';

  const { readiness, reloadBrings } = $derived($offline);
  let busy = $state(false);

  async function reload(): Promise<void> {
    busy = false;
    busy = !(await reloadIfIdle());
  }
</script>

<div class="offline hint">
  {#if readiness?.phase === 'storing'}
    <label>
      Preparing for offline use
      <progress value={readiness.fraction}></progress>
    </label>
  {/if}
  <span class="news" aria-live="polite">
    {#if busy}
      Hushcut is working in this or another tab. Try again when that is done.
    {:else if readiness?.phase === 'ready'}
      <CircleCheck size={14} aria-hidden="true" /> Ready offline
    {:else if readiness?.phase === 'failed'}
      Needs a network for now. {readiness.reason}
    {/if}
  </span>
  {#if reloadBrings}
    <button class="button small" onclick={reload} onblur={() => (busy = false)}>
      {reloadBrings === 'update' ? 'Update Hushcut' : 'Reload for more speed'}
    </button>
  {/if}
</div>

<style>
  .offline,
  label,
  .news {
    display: inline-flex;
    align-items: center;
    gap: 6px;
  }

  .offline {
    flex-wrap: wrap;
    justify-content: flex-end;
  }

  .news :global(svg) {
    color: var(--success);
  }

  progress {
    width: 56px;
    height: 12px;
    accent-color: var(--accent);
  }
</style>
