<script lang="ts">
  import { untrack } from 'svelte';
  import type { Size } from '../../geometry/rect.ts';
  import PageCanvas from './PageCanvas.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const { sizes, view, boxes } = getPagesEditor();
  /** In CSS pixels: the square that a page is fitted into, and a row with its number. */
  const [SIDE, ROW] = [96, 132];

  let list: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW) - 1));
  const near = $derived([...sizes.keys()].slice(first, height && first + Math.ceil(height / ROW) + 3));

  $effect(() => {
    const top = view.page * ROW;
    untrack(() => (list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW - height))));
  });
</script>

<nav
  bind:this={list}
  bind:clientHeight={height}
  aria-label="Thumbnails"
  onscroll={() => (scrollTop = list.scrollTop)}
>
  <div style:height="{sizes.length * ROW}px">
    {#each near as page (page)}
      {@const size = sizes[page] as Size}
      {@const scale = SIDE / Math.max(size.width, size.height)}
      {@const count = boxes.onPage.get(page)?.length}
      <button
        style:top="{page * ROW}px"
        style:height="{ROW}px"
        aria-current={page === view.page}
        onclick={() => view.goTo({ page })}
      >
        <span class="picture" style:width="{size.width * scale}px" style:height="{size.height * scale}px">
          <PageCanvas {page} width={size.width * scale} />
        </span>
        <span class="visually-hidden">Go to page</span>
        <span class="hint numeric">{page + 1}{count ? ` · ${count} hidden` : ''}</span>
      </button>
    {/each}
  </div>
</nav>

<style>
  nav {
    grid-area: thumbnails;
    width: 128px;
    overflow: hidden auto;
    border-right: 1px solid var(--line);
    background: var(--surface);
    scrollbar-width: thin;
  }

  div,
  .picture {
    position: relative;
  }

  button {
    position: absolute;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 4px;
    width: 100%;
    border: 0;
    background: none;
    outline-offset: -3px;
    cursor: pointer;
  }

  .picture {
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  [aria-current='true'] .picture {
    box-shadow: 0 0 0 2px var(--accent);
  }

  @media (width < 1000px) {
    nav {
      display: none;
    }
  }
</style>
