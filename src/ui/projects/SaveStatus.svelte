<!-- @component Says "Saved" only when the project would come back whole. A failure opens its details. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Dialog from '../kit/Dialog.svelte';
  import type { Library } from './library.svelte.ts';

  const { library }: { library: Library } = $props();

  const FAILURES = {
    edit: {
      title: 'Not saved',
      meaning:
        'Your latest changes are not stored in this browser. Keep this tab open, or download the project.',
    },
    folder: {
      title: 'Not saved to folder',
      meaning: 'The files in the folder were left as they are, and do not have your latest changes.',
    },
    recording: {
      title: 'Recording not stored',
      meaning: 'Your edit is stored. When you open the project again, Hushcut will ask for the recording.',
    },
  };

  const open = $derived(library.open);
  const saving = $derived(open?.state);
  const place = $derived(open?.folderName ? `the folder “${open.folderName}”` : 'this browser');
  let explaining = $state(false);

  function choose(action: () => Promise<void>): void {
    explaining = false;
    void action();
  }
</script>

{#if saving}
  <span class="status row" title={saving.kind === 'saved' ? `Kept in ${place}` : undefined}>
    <span role="status" class="row">
      {#if saving.kind === 'failed'}
        <button class="button quiet small danger" onclick={() => (explaining = true)}>
          <TriangleAlert size={15} />{FAILURES[saving.what].title}
        </button>
      {:else if saving.kind === 'saved'}<Check size={14} />Saved{:else}Saving…{/if}
    </span>
    {#if saving.kind === 'copying'}<span class="numeric">{Math.floor(saving.fraction * 100)}%</span>{/if}
  </span>
{/if}

{#if explaining && saving?.kind === 'failed'}
  {@const { what, message } = saving}
  <Dialog title={FAILURES[what].title} onclose={() => (explaining = false)}>
    <p class="cause">{message}</p>
    <p class="muted">{FAILURES[what].meaning}</p>
    {#snippet actions()}
      {#if what === 'folder' && open?.session.listed}
        <button class="button" onclick={() => choose(() => library.leaveFolder())}>
          Stop saving to folder
        </button>
      {:else}
        <button class="button" onclick={() => choose(() => library.download('zip'))}>
          {library.current?.recording.description.paged ? 'Save the boxes' : 'Download as zip'}
        </button>
      {/if}
      <button class="button primary" onclick={() => choose(() => library.retrySave())}>Try again</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .status {
    flex: none;
    color: var(--muted);
    font-size: 12.5px;
    white-space: nowrap;
  }

  .row {
    gap: 4px;
  }

  .cause {
    overflow-wrap: anywhere;
  }
</style>
