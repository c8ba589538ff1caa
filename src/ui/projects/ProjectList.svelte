<!-- @component The browser's projects, the storage that they use, and the ways to bring in others. -->
<script lang="ts">
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { formatBytes } from '../../project/room.ts';
  import Notice from '../kit/Notice.svelte';
  import type { Library } from './library.svelte.ts';
  import { canPickFolders, pickFile } from './pickers.ts';
  import ProjectCard from './ProjectCard.svelte';

  const { library }: { library: Library } = $props();
  const id = $props.id();
  const { entries, storage, fault } = $derived(library.shelf);
  let refused = $state(false);

  $effect(() => library.shelf.watch());

  async function importZip(): Promise<void> {
    const file = await pickFile('.zip,application/zip');
    if (file) await library.openZip(file);
  }

  async function persist(): Promise<void> {
    refused = !(await library.shelf.persist());
  }
</script>

<section class="stack" aria-labelledby={id}>
  <div class="head row wrap">
    <h2 {id} class="grow">Projects</h2>
    {#if canPickFolders()}
      <button class="button small" onclick={() => library.pickAndOpenFolder()}>
        <FolderOpen size={15} />Open folder
      </button>
    {/if}
    <button class="button small" onclick={importZip}><FileArchive size={15} />Import zip</button>
  </div>

  {#if fault}<Notice kind="warning">{fault}</Notice>{/if}
  {#if entries?.length}
    <ul class="card plain-list" aria-labelledby={id}>
      {#each entries as entry (entry.id)}<ProjectCard {library} {entry} />{/each}
    </ul>
    {#if storage}
      <div class="row wrap">
        <p class="hint grow">
          Hushcut uses {formatBytes(storage.used)} of this browser’s storage.
          {#if storage.persistent}
            The browser keeps it until you clear this site’s data.
          {:else if refused}
            The browser would not promise to keep it. Safari clears it after a week without a visit. Install
            Hushcut as an app, or keep a folder or zip of what matters.
          {:else}
            The browser may clear it when the disk runs low, and Safari does after a week without a visit.
          {/if}
        </p>
        {#if !storage.persistent && !refused}
          <button class="button quiet small" onclick={persist}>Ask to keep it</button>
        {/if}
      </div>
    {/if}
  {:else if entries}
    <p class="hint">Your work saves itself in this browser and is listed here.</p>
  {/if}
</section>

<style>
  section {
    gap: 10px;
    width: 100%;
    text-align: left;
  }

  h2 {
    font-size: 15px;
  }
</style>
