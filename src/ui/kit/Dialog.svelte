<!-- @component A modal dialog, open for as long as it is mounted. Escape and the close button call `onclose`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose: () => void;
    wide?: boolean;
    children: Snippet;
    /** The buttons at the foot, the main one last. */
    actions?: Snippet;
  }

  const { title, onclose, wide = false, children, actions }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus());
    };
  }
</script>

<dialog {@attach showModal} class:wide aria-labelledby={id} onclose={() => onclose()}>
  <div class="head">
    <h2 {id}>{title}</h2>
    <button class="button quiet icon" aria-label="Close" onclick={() => onclose()}><X size={18} /></button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="body stack" tabindex="0">{@render children()}</div>
  {#if actions}<div class="actions row wrap">{@render actions()}</div>{/if}
</dialog>

<style>
  dialog {
    width: min(480px, 100vw - 24px);
    max-width: none;
    max-height: calc(100dvh - 48px);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-large);
    color: var(--text);
  }

  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  dialog::backdrop {
    background: #0b0b148c;
  }

  .wide {
    width: min(820px, 100vw - 24px);
  }

  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 14px 12px 6px 20px;
  }

  h2 {
    min-width: 0;
    font-size: 17px;
    overflow-wrap: anywhere;
  }

  .body {
    gap: 14px;
    padding: 6px 20px 20px;
    overflow: auto;
    outline-offset: -2px;
  }

  .body > :global(*) {
    flex-shrink: 0;
  }

  .actions {
    justify-content: flex-end;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
</style>
