<!-- @component The outline of a box, moved and resized by pointer or keys. The mask itself is on the canvas. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Rect, Size } from '../../geometry/rect.ts';
  import { getReview } from '../editor/review.ts';
  import { drag } from '../kit/drag.ts';
  import type { Point } from '../kit/pan-zoom.ts';
  import type { Placing } from '../redactions/redactions.svelte.ts';
  import { GRIPS, moved, placement, resized, type Grip } from './rects.ts';

  type Place = (rect: Rect, placing: Placing, gesture: string) => void;

  interface Props {
    name: string;
    rect: Rect;
    picture: Size;
    /** CSS pixels for each of the picture's, the first row that is in view, and whether a drag pans. */
    viewport: { scale: number; visible: { y: number }; panning: boolean };
    /** The tick or the page. Nudges at one of them are one undo step. */
    at: number;
    selected: boolean;
    draft?: boolean;
    note?: string;
    onselect?: () => void;
    takesFocus?: () => boolean;
    /** Called as a gesture begins. What it returns is called with each new place. */
    grab: () => Place;
  }

  const {
    name,
    rect,
    picture,
    viewport,
    at,
    selected,
    draft = false,
    note,
    onselect,
    takesFocus,
    grab,
  }: Props = $props();
  const { history } = getReview();
  const ARROWS: Record<string, Point> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: -1 },
    ArrowDown: { x: 0, y: 1 },
  };

  let element: HTMLElement;
  const nearTop = $derived((rect.y - viewport.visible.y) * viewport.scale < 30);
  const nearRight = $derived(rect.x + rect.w / 2 > picture.width * 0.7);

  onMount(() => {
    if (takesFocus?.()) element.focus({ preventScroll: true });
  });

  function press(down: PointerEvent, grip?: Grip): void {
    if (down.button !== 0 || !down.isPrimary || viewport.panning) return;
    down.stopPropagation();
    onselect?.();
    const from = rect;
    const place = grab();
    drag(down, {
      move({ clientX, clientY, shiftKey }) {
        const by = {
          x: (clientX - down.clientX) / viewport.scale,
          y: (clientY - down.clientY) / viewport.scale,
        };
        const to = grip ? resized(from, grip, by, picture) : moved(from, by, picture);
        place(to, shiftKey ? 'whole' : grip ? 'resize' : 'move', 'box');
      },
      cancel: () => (draft ? place(from, 'move', 'box') : history.abandon('box')),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 1;
    const by = { x: arrow.x * step, y: arrow.y * step };
    const gesture = `nudge ${name} ${at} ${event.altKey}`;
    if (event.altKey) grab()(resized(rect, 'se', by, picture), 'resize', gesture);
    else grab()(moved(rect, by, picture), 'move', gesture);
  }
</script>

<div
  bind:this={element}
  class="box"
  class:selected
  class:draft
  style={placement(rect, picture)}
  role="button"
  tabindex="0"
  aria-roledescription="box"
  aria-label={name}
  aria-describedby="box-keys"
  onpointerdown={press}
  onfocus={() => onselect?.()}
  {onkeydown}
>
  {#if selected}
    {#each GRIPS as grip (grip)}
      <span class="grip {grip}" role="presentation" onpointerdown={(event) => press(event, grip)}></span>
    {/each}
    {#if note}<span class="note" class:below={nearTop} class:right={nearRight} data-note={note}></span>{/if}
  {/if}
</div>

<style>
  .box {
    --reach: 12px;
    --inside: -3px;
    position: absolute;
    outline: 1px dashed #ffffffd9;
    outline-offset: 0;
    box-shadow: 0 0 0 1px var(--outline);
    cursor: move;
  }

  .box:hover,
  .selected {
    outline: 1.5px solid var(--outline);
    box-shadow: 0 0 0 2.5px #ffffffd9;
  }

  .selected {
    z-index: 1;
  }

  .box:focus-visible {
    outline-width: 2px;
  }

  .draft {
    outline-style: dashed;
    background: color-mix(in srgb, var(--outline) 18%, transparent);
  }

  /* Grips lie mostly outside, so even a thin box can be moved by its middle. */
  .grip {
    --edge: calc(100% + var(--inside));
    position: absolute;
    width: var(--reach);
    height: var(--reach);
  }

  .n,
  .s {
    left: 0;
    width: 100%;
    cursor: ns-resize;
  }

  .e,
  .w {
    top: 0;
    height: 100%;
    cursor: ew-resize;
  }

  .n,
  .nw,
  .ne {
    --y: 100%;
    bottom: var(--edge);
  }

  .s,
  .sw,
  .se {
    top: var(--edge);
  }

  .w,
  .nw,
  .sw {
    --x: 100%;
    right: var(--edge);
  }

  .e,
  .ne,
  .se {
    left: var(--edge);
  }

  .nw,
  .se {
    cursor: nwse-resize;
  }

  .ne,
  .sw {
    cursor: nesw-resize;
  }

  :is(.nw, .ne, .sw, .se)::after {
    content: '';
    position: absolute;
    top: var(--y, 0%);
    left: var(--x, 0%);
    width: 8px;
    height: 8px;
    border: 1.5px solid var(--outline);
    border-radius: 2px;
    background: #ffffff;
    translate: calc(-1 * var(--x, 0%)) calc(-1 * var(--y, 0%));
  }

  .note {
    position: absolute;
    bottom: calc(100% + 8px);
    left: -2px;
    padding: 1px 7px;
    border-radius: 5px;
    background: var(--outline);
    color: #ffffff;
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
    pointer-events: none;
  }

  .note::before {
    content: attr(data-note);
  }

  .below {
    top: calc(100% + 8px);
    bottom: auto;
  }

  .right {
    right: -2px;
    left: auto;
  }

  @media (pointer: coarse) {
    .box {
      --reach: 22px;
    }
  }
</style>
