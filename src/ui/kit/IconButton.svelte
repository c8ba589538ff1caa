<script lang="ts">
  import type { Component } from 'svelte';

  interface Props {
    icon: Component<{ size: number }>;
    label: string;
    /** The shortcut, for the tooltip. */
    keys?: string;
    onclick: () => void;
    disabled?: boolean;
    pressed?: boolean;
    small?: boolean;
  }

  const { icon: Icon, label, keys, onclick, disabled = false, pressed, small = false }: Props = $props();
</script>

<button
  class="button quiet icon"
  class:small
  aria-label={label}
  aria-pressed={pressed}
  title={keys ? `${label} (${keys})` : label}
  {disabled}
  onclick={() => onclick()}
>
  <Icon size={small ? 16 : 18} />
</button>
