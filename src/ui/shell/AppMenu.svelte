<script lang="ts">
  import FileVideo from '@lucide/svelte/icons/file-video-camera';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import MenuIcon from '@lucide/svelte/icons/menu';
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import Sun from '@lucide/svelte/icons/sun';
  import Menu from '../kit/Menu.svelte';
  import MenuItem from '../kit/MenuItem.svelte';
  import AbilitiesDialog from './AbilitiesDialog.svelte';
  import { theme } from './theme.svelte.ts';

  const { onpick, onshortcuts }: { onpick?: () => void; onshortcuts?: () => void } = $props();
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
