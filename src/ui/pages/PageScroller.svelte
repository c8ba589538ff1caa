<!-- @component All pages in one scrolling view. Only those near the eye exist. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { panZoom } from '../kit/pan-zoom.ts';
  import Page from './Page.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const { view } = getPagesEditor();
  const zooming = panZoom({
    zoomed: false,
    pan: ({ x, y }) => view.element?.scrollBy(-x, -y),
    zoom: (factor) => view.zoomBy(factor),
  });

  /** What is in the middle of the view, as shares of the whole. It stays there when the pages change size. */
  let middle = { x: 0.5, y: 0 };
  const height = $derived(view.tops.at(-1) as number);

  function onscroll({ currentTarget: { scrollLeft, scrollTop } }: { currentTarget: HTMLElement }): void {
    const { room, width } = view;
    view.scrollTop = scrollTop;
    middle = {
      x: width > room.width ? (scrollLeft + room.width / 2) / width : 0.5,
      y: scrollTop && (scrollTop + room.height / 2) / height,
    };
  }

  $effect(() => {
    const [x, y] = [middle.x * view.width, middle.y * height];
    untrack(() => view.element?.scrollTo(x - view.room.width / 2, y - view.room.height / 2));
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<section
  bind:this={view.element}
  bind:clientWidth={null, (width: number) => (view.room = { ...view.room, width })}
  bind:clientHeight={null, (height: number) => (view.room = { ...view.room, height })}
  aria-label="Pages"
  tabindex="0"
  {onscroll}
  {@attach zooming}
>
  <div style:min-width="{Math.floor(view.width)}px" style:height="{Math.floor(height)}px">
    {#each view.near as page (page)}<Page {page} />{/each}
  </div>
</section>
<span id="box-keys" hidden>Arrow keys move it, Alt and an arrow resize it, and Delete removes it.</span>

<style>
  section {
    display: grid;
    flex: 1;
    align-items: safe center;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
    scrollbar-gutter: stable;
  }

  div {
    position: relative;
  }
</style>
