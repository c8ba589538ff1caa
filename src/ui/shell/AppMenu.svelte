<script lang="ts">
  import FileVideo from '@lucide/svelte/icons/file-video-camera';
  import HardDrive from '@lucide/svelte/icons/hard-drive';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import MenuIcon from '@lucide/svelte/icons/menu';
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import Sun from '@lucide/svelte/icons/sun';
  import Menu from '../kit/Menu.svelte';
  import MenuItem from '../kit/MenuItem.svelte';
  import type { Library } from '../projects/library.svelte.ts';
  import { canPickHandles } from '../projects/pickers.ts';
  import AbilitiesDialog from './AbilitiesDialog.svelte';
  import { openInPlace } from './opening.ts';
  import { theme } from './theme.svelte.ts';

  const {
    library,
    onpick,
    onshortcuts,
  }: { library: Library; onpick?: () => void; onshortcuts?: () => void } = $props();
  const THEMES = [
    { choice: 'light', words: 'Light', Icon: Sun },
    { choice: 'dark', words: 'Dark', Icon: Moon },
    { choice: 'system', words: 'Like the system', Icon: Monitor },
  ] as const;

  let checking = $state(false);
</script>

<Menu label="Menu" class="button quiet icon">
  {#snippet trigger()}<MenuIcon size={18} />{/snippet}
  {#if onpick}<MenuItem onclick={onpick}><FileVideo size={16} />Choose another file…</MenuItem>{/if}
  {#if canPickHandles()}<MenuItem onclick={() => openInPlace(library)}>
      <HardDrive size={16} />Use a large file without copying it…
    </MenuItem>{/if}
  {#if onshortcuts}<MenuItem onclick={onshortcuts}><Keyboard size={16} />Keyboard shortcuts</MenuItem>{/if}
  <MenuItem onclick={() => (checking = true)}><Stethoscope size={16} />Browser check</MenuItem>
  <hr />
  {#each THEMES as { choice, words, Icon } (choice)}
    <MenuItem checked={theme.choice === choice} onclick={() => theme.choose(choice)}>
      <Icon size={16} />{words}
    </MenuItem>
  {/each}
</Menu>

{#if checking}<AbilitiesDialog onclose={() => (checking = false)} />{/if}
