<!-- @component One page, on which boxes are drawn and words are picked. -->
<script lang="ts">
  import { onPage, routeOf } from '../../edit/pages.ts';
  import type { Rect, Size } from '../../geometry/rect.ts';
  import { drag } from '../kit/drag.ts';
  import type { Point } from '../kit/pan-zoom.ts';
  import { nameOf } from '../redactions/names.ts';
  import BoxOutline from '../stage/BoxOutline.svelte';
  import { placement, rectBetween } from '../stage/rects.ts';
  import PageCanvas from './PageCanvas.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const { page }: { page: number } = $props();
  const { sizes, view, boxes, words, findings } = getPagesEditor();

  let element: HTMLElement;
  let draft = $state.raw<Rect | null>(null);
  const size = $derived(sizes[page] as Size);
  const viewport = $derived({ scale: view.scale, visible: { y: 0 }, panning: false });
  const marked = $derived(
    [
      ...words.showing.flat().flatMap((place) => (place.page === page ? [place.rect] : [])),
      ...findings.visible.flatMap(({ sightings }) =>
        sightings.flatMap(({ start, path }) => (start === page ? [path[0].rect] : [])),
      ),
    ].flatMap((rect) => onPage(rect, size) ?? []),
  );

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = element.getBoundingClientRect();
    return { x: (clientX - left) / view.scale, y: (clientY - top) / view.scale };
  }

  function press(down: PointerEvent): void {
    if (down.button !== 0 || !down.isPrimary) return;
    const from = pointOf(down);
    drag(down, {
      move: (event) => (draft = rectBetween(from, pointOf(event), size)),
      end() {
        if (draft && words.picking) words.hideAt({ page, rect: draft });
        else if (draft) boxes.draw({ page, rect: draft });
        draft = null;
      },
      click: () =>
        words.picking ? words.hideAt({ page, rect: rectBetween(from, from, size) }) : boxes.select(null),
      cancel: () => (draft = null),
    });
  }
</script>

<div
  bind:this={element}
  class="page"
  class:picking={words.picking}
  style:top="{view.tops[page]}px"
  style:width="{size.width * view.scale}px"
  style:height="{size.height * view.scale}px"
  role="group"
  aria-label="Page {page + 1}"
  onpointerdown={press}
>
  <PageCanvas {page} width={size.width * view.scale} />
  {#each marked as rect, index (index)}<mark style={placement(rect, size)}></mark>{/each}
  {#each boxes.onPage.get(page)?.filter(({ path }) => onPage(path[0].rect, size)) ?? [] as box (box.id)}
    <BoxOutline
      name={nameOf(box)}
      rect={box.path[0].rect}
      picture={size}
      {viewport}
      at={page}
      selected={box === boxes.selected}
      onselect={() => boxes.select(box)}
      takesFocus={() => boxes.claimFocus(box)}
      grab={() => (rect, _, gesture) => boxes.update(box, { path: routeOf({ page, rect }).path }, gesture)}
    />
  {/each}
  {#if draft}<div class="draft" style={placement(draft, size)}></div>{/if}
</div>

<style>
  /* A finger scrolls, unless it starts sideways or on a box. */
  .page {
    position: absolute;
    left: 50%;
    box-shadow:
      0 0 0 1px var(--line),
      var(--shadow);
    translate: -50%;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }

  .page :global(.box) {
    touch-action: none;
  }

  .picking {
    cursor: text;
  }

  mark,
  .draft {
    position: absolute;
    pointer-events: none;
  }

  mark {
    background: #ffb8004d;
    outline: 1.5px solid #c07d08;
  }

  .draft {
    background: color-mix(in srgb, var(--outline) 18%, transparent);
    outline: 1.5px dashed var(--outline);
  }
</style>
