<!-- @component One project of the list. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import FileText from '@lucide/svelte/icons/file-text';
  import Film from '@lucide/svelte/icons/film';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { plural } from '../../edit/plural.ts';
  import { formatTime } from '../../geometry/time.ts';
  import type { Entry } from '../../jobs/projects/catalogue.ts';
  import { formatBytes } from '../../project/room.ts';
  import Menu from '../kit/Menu.svelte';
  import MenuItem from '../kit/MenuItem.svelte';
  import DeleteDialog from './DeleteDialog.svelte';
  import type { Library } from './library.svelte.ts';
  import RenameDialog from './RenameDialog.svelte';

  const { library, entry }: { library: Library; entry: Entry } = $props();
  let dialog = $state<'rename' | 'delete' | null>(null);

  const details = $derived.by(() => {
    if (!entry.row) return entry.fault;
    const { seconds, outputSeconds, recording, updatedAt, folderName, paged } = entry.row;
    return [
      paged
        ? plural(seconds, 'page')
        : [...new Set([seconds, outputSeconds ?? seconds].map((length) => formatTime(length)))].join(' → '),
      formatBytes(Math.max(entry.bytes, recording.bytes)),
      new Date(updatedAt).toLocaleDateString(undefined, { dateStyle: 'medium' }),
      ...(folderName === null ? [] : [`in the folder “${folderName}”`]),
    ].join(' · ');
  });

  function showing(picture: ArrayBuffer): (image: HTMLImageElement) => () => void {
    return (image) => {
      const url = (image.src = URL.createObjectURL(new Blob([picture], { type: 'image/jpeg' })));
      return () => URL.revokeObjectURL(url);
    };
  }
</script>

<li class="row">
  <button class="open row grow" onclick={() => library.openProject(entry.id)}>
    <span class="picture">
      {#if entry.row?.picture}<img
          alt=""
          class:unmasked={!entry.row.masked}
          {@attach showing(entry.row.picture)}
        />{:else if entry.row?.paged}<FileText size={20} />{:else}<Film size={20} />{/if}
    </span>
    <span class="words grow">
      <span class="name truncate">{entry.name}</span>
      <span class="hint numeric">{details}</span>
    </span>
  </button>
  <Menu label="Actions for {entry.name}" class="button quiet icon">
    {#snippet trigger()}<Ellipsis size={18} />{/snippet}
    <MenuItem disabled={!entry.row || !library.idle} onclick={() => (dialog = 'rename')}>
      <Pencil size={16} />Rename
    </MenuItem>
    <MenuItem disabled={!entry.row || !library.idle} onclick={() => library.duplicate(entry.id)}>
      <Copy size={16} />Duplicate
    </MenuItem>
    <MenuItem danger disabled={!library.idle} onclick={() => (dialog = 'delete')}>
      <Trash size={16} />Delete
    </MenuItem>
  </Menu>

  {#if dialog === 'rename'}
    <RenameDialog
      name={entry.name}
      onrename={(name) => library.rename(entry.id, name)}
      onclose={() => (dialog = null)}
    />
  {:else if dialog === 'delete'}
    <DeleteDialog
      name={entry.name}
      folderName={entry.row?.folderName ?? null}
      ondelete={() => library.delete(entry.id)}
      onclose={() => (dialog = null)}
    />
  {/if}
</li>

<style>
  li {
    gap: 4px;
    padding: 6px 10px 6px 6px;
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .open {
    gap: 14px;
    padding: 6px;
    border: 0;
    border-radius: 10px;
    background: none;
    text-align: left;
    cursor: pointer;
  }

  .open:hover {
    background: var(--hover);
  }

  .picture {
    display: grid;
    flex: none;
    place-items: center;
    width: 88px;
    height: 50px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--sunken);
    color: var(--muted);
  }

  img {
    width: 86px;
    height: 48px;
    object-fit: cover;
  }

  /* A picture that was stored without its masks gets them when its project is next opened. */
  .unmasked {
    filter: blur(5px);
  }

  .words {
    display: flex;
    flex-direction: column;
    overflow-wrap: anywhere;
  }

  .name {
    font-weight: 600;
  }
</style>
