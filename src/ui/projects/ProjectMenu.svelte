<!-- @component The open project's name, and all that can be done with the project as a whole. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FileDown from '@lucide/svelte/icons/file-down';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderDown from '@lucide/svelte/icons/folder-down';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import FolderX from '@lucide/svelte/icons/folder-x';
  import LayoutList from '@lucide/svelte/icons/layout-list';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Menu from '../kit/Menu.svelte';
  import MenuItem from '../kit/MenuItem.svelte';
  import type { Library } from './library.svelte.ts';
  import { canPickFolders, pickFile } from './pickers.ts';
  import RenameDialog from './RenameDialog.svelte';

  const { library }: { library: Library } = $props();
  const open = $derived(library.open);
  /** Another task would cancel the one that is running. */
  const disabled = $derived(!library.idle);
  let renaming = $state(false);

  async function importRedactions(): Promise<void> {
    const file = await pickFile('.json,application/json');
    if (file) await library.importRedactions(file);
  }
</script>

{#if open}
  <div class="project">
    <Menu label="Project: {open.name}">
      {#snippet trigger()}<span class="truncate">{open.name}</span><ChevronDown size={15} />{/snippet}
      <MenuItem {disabled} onclick={() => library.close()}><LayoutList size={16} />All projects</MenuItem>
      <MenuItem {disabled} onclick={() => (renaming = true)}><Pencil size={16} />Rename</MenuItem>
      <hr />
      {#if open.session.recording.description.paged}
        <MenuItem {disabled} onclick={importRedactions}><FileUp size={16} />Load boxes</MenuItem>
        <MenuItem {disabled} onclick={() => library.download('redactions')}>
          <FileDown size={16} />Save boxes
        </MenuItem>
      {:else}
        {#if canPickFolders()}
          <MenuItem {disabled} onclick={() => library.pickAndOpenFolder()}>
            <FolderOpen size={16} />Open folder
          </MenuItem>
        {/if}
        {#if open.session.listed && open.folderName !== null}
          <MenuItem {disabled} onclick={() => library.leaveFolder()}>
            <FolderX size={16} />Stop saving to “{open.folderName}”
          </MenuItem>
        {:else if open.session.listed && canPickFolders()}
          <MenuItem {disabled} onclick={() => library.saveToFolder()}>
            <FolderDown size={16} />Save to folder
          </MenuItem>
        {/if}
        <MenuItem {disabled} onclick={() => library.download('zip')}>
          <FileArchive size={16} />Download as zip
        </MenuItem>
        <p class="hint" role="none">A folder or zip holds the original recording, with nothing hidden.</p>
        <hr />
        <MenuItem {disabled} onclick={importRedactions}><FileUp size={16} />Import redactions.json</MenuItem>
        <MenuItem {disabled} onclick={() => library.download('redactions')}>
          <FileDown size={16} />Download redactions.json
        </MenuItem>
      {/if}
    </Menu>
  </div>
  {#if renaming}
    <RenameDialog
      name={open.name}
      onrename={(name) => library.rename(open.session.id, name)}
      onclose={() => (renaming = false)}
    />
  {/if}
{/if}

<style>
  .project {
    display: flex;
    min-width: 0;
  }

  .project > :global(.button) {
    flex: 0 1 auto;
    min-width: 0;
    max-width: 320px;
    padding: 0 8px;
    font-weight: 600;
  }

  p {
    max-width: 260px;
    padding: 0 10px 4px 36px;
  }
</style>
