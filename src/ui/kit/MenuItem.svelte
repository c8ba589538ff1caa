<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Snippet } from 'svelte';

  interface Props {
    onclick: () => void;
    disabled?: boolean;
    danger?: boolean;
    /** Makes the item one of a set of choices. */
    checked?: boolean;
    /** An icon of size 16, then the words. */
    children: Snippet;
  }

  const { onclick, disabled = false, danger = false, checked, children }: Props = $props();
</script>

<button
  role={checked === undefined ? 'menuitem' : 'menuitemradio'}
  aria-checked={checked}
  tabindex="-1"
  class:danger
  {disabled}
  onclick={() => onclick()}
>
  {@render children()}
  {#if checked}<span><Check size={15} /></span>{/if}
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    min-height: var(--control);
    padding: 0 10px;
    border: 0;
    border-radius: 7px;
    background: none;
    text-align: left;
    outline-offset: -2px;
    cursor: pointer;
  }

  button:hover:enabled {
    background: var(--hover);
  }

  button:disabled {
    opacity: 0.45;
    cursor: default;
  }

  .danger {
    color: var(--danger);
  }

  span {
    display: flex;
    margin-left: auto;
    color: var(--accent);
  }
</style>
