<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { getEditor } from '../editor/editor.svelte.ts';
  import IconButton from '../kit/IconButton.svelte';
  import {
    coversAll,
    formatRange,
    isBox,
    nameOf,
    SOUND_NAMES,
    STYLE_NAMES,
    type AnyRedaction,
  } from './names.ts';

  const { label, items }: { label: string; items: AnyRedaction[] } = $props();
  const { redactions, duration } = getEditor();
  const PAGE = 100;

  let shown = $state(PAGE);
  const selectedId = $derived(redactions.selected?.id);
  const listed = $derived(items.filter(({ id }, index) => index < shown || id === selectedId));

  function summary(item: AnyRedaction): string {
    const when = coversAll(item, duration) ? 'Whole recording' : formatRange(item);
    if (!isBox(item)) return `${SOUND_NAMES[item.kind]} · ${when}`;
    const toCheck = Boolean(item.followed?.unsure.length) && 'To check';
    return [
      toCheck,
      STYLE_NAMES[item.style.type],
      when,
      item.type,
      item.origin === 'found' && 'Found',
      item.held && 'Follows',
    ]
      .filter(Boolean)
      .join(' · ');
  }

  function keepInView(row: HTMLElement): void {
    const list = row.parentElement;
    if (!list) return;
    const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, lowest));
  }
</script>

<ul class="plain-list" aria-label={label}>
  {#each listed as item (item.id)}
    {@const selected = item.id === selectedId}
    <li class:selected {@attach selected && keepInView}>
      <button class="choose" aria-current={selected} onclick={() => redactions.reveal(item)}>
        <span class="name truncate">{nameOf(item)}</span>
        <span class="hint truncate numeric">{summary(item)}</span>
      </button>
      <IconButton small icon={Trash} label="Delete {nameOf(item)}" onclick={() => redactions.remove(item)} />
    </li>
  {/each}
  {#if listed.length < items.length}
    <li>
      <button class="button quiet small" onclick={() => (shown += 5 * PAGE)}>
        Show more of {items.length}
      </button>
    </li>
  {/if}
</ul>

<style>
  ul {
    position: relative;
    max-height: 162px;
    margin-inline: -8px;
    overflow-y: auto;
  }

  li {
    display: flex;
    align-items: center;
    padding-right: 6px;
    border-radius: var(--radius);
  }

  li:hover {
    background: var(--hover);
  }

  li.selected {
    background: var(--accent-soft);
  }

  .choose {
    display: grid;
    flex: 1;
    min-width: 0;
    padding: 5px 8px;
    border: 0;
    border-radius: inherit;
    background: none;
    line-height: 1.35;
    text-align: left;
    outline-offset: -2px;
    cursor: pointer;
  }

  .name {
    font-weight: 500;
  }
</style>
