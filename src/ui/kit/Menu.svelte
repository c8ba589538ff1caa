<!-- @component A button that opens a list of `MenuItem`s. An `<hr>` divides them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** The button's accessible name. */
    label: string;
    /** What the button shows. */
    trigger: Snippet;
    class?: string;
    children: Snippet;
  }

  const { label, trigger, class: look = 'button quiet', children }: Props = $props();
  const id = $props.id();
  const MARGIN = 8;

  let button: HTMLButtonElement;
  let menu: HTMLElement;
  let open = $state(false);

  function items(): HTMLElement[] {
    return [...menu.querySelectorAll<HTMLElement>('[role^="menuitem"]:not(:disabled)')];
  }

  function ontoggle(event: ToggleEvent): void {
    open = event.newState === 'open';
    if (!open) return;
    const anchor = button.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = menu;
    const left = anchor.left + width < innerWidth - MARGIN ? anchor.left : anchor.right - width;
    const below = anchor.bottom + height < innerHeight - MARGIN;
    menu.style.left = `${Math.max(MARGIN, left)}px`;
    menu.style.top = `${below ? anchor.bottom + 4 : Math.max(MARGIN, anchor.top - height - 4)}px`;
    items()[0]?.focus({ preventScroll: true });
  }

  function onkeydown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Tab') return menu.hidePopover();
    const all = items();
    const at = all.findIndex((item) => item === document.activeElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    all.at(next)?.focus();
  }

  function closeOnChoice(event: MouseEvent): void {
    if (event.target instanceof Element && event.target.closest('[role^="menuitem"]')) menu.hidePopover();
  }
</script>

<button bind:this={button} class={look} aria-label={label} aria-haspopup="menu" popovertarget={id}>
  {@render trigger()}
</button>
<div
  bind:this={menu}
  {id}
  popover
  class:open
  role="menu"
  aria-label={label}
  tabindex="-1"
  {ontoggle}
  {onkeydown}
  onclickcapture={closeOnChoice}
>
  {@render children()}
</div>

<style>
  [popover] {
    inset: 0 auto auto 0;
    min-width: 210px;
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 16px);
    margin: 0;
    padding: 5px;
    border: 1px solid var(--line);
    border-radius: 11px;
    background: var(--raised);
    box-shadow: var(--shadow-large);
    color: var(--text);
    opacity: 0;
  }

  .open {
    opacity: 1;
  }

  [popover] :global(hr) {
    margin: 5px -5px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
