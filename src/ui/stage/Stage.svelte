<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Rect, Size } from '../../geometry/rect.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import FindingOutlines from '../find/FindingOutlines.svelte';
  import { drag } from '../kit/drag.ts';
  import { panZoom, type Point } from '../kit/pan-zoom.ts';
  import Boxes from './Boxes.svelte';
  import { placement, rectBetween, SMALLEST_SIDE } from './rects.ts';
  import Smoothed from './Smoothed.svelte';

  const { viewport, playhead, redactions, words, description } = getEditor();
  const { picture } = description;
  const MIDDLE_BUTTON = 1;

  let canvas = $state<HTMLCanvasElement>();
  let drawing = $state.raw<Rect | null>(null);
  const pixelRatio = $derived(devicePixelRatio.current ?? 1);
  const shrunk = $derived(viewport.scale * pixelRatio < 0.7);

  function pan(down: PointerEvent): void {
    let last = down;
    down.preventDefault();
    drag(down, {
      move(event) {
        viewport.pan({ x: event.clientX - last.clientX, y: event.clientY - last.clientY });
        last = event;
      },
    });
  }

  function draw(down: PointerEvent, surface: Element, size: Size): void {
    const pointOf = ({ clientX, clientY }: PointerEvent): Point => {
      const { left, top, width, height } = surface.getBoundingClientRect();
      return { x: ((clientX - left) / width) * size.width, y: ((clientY - top) / height) * size.height };
    };
    const from = pointOf(down);
    playhead.pause();
    drag(down, {
      move: (event) => (drawing = rectBetween(from, pointOf(event), size)),
      end() {
        if (drawing && words.picking) void words.hideAt(drawing);
        else if (drawing && Math.min(drawing.w, drawing.h) > SMALLEST_SIDE) redactions.draw(drawing);
        drawing = null;
      },
      click() {
        if (words.picking) void words.hideAt({ x: Math.floor(from.x), y: Math.floor(from.y), w: 1, h: 1 });
        else redactions.select(null);
      },
      cancel: () => (drawing = null),
    });
  }

  function onpointerdown(down: PointerEvent): void {
    if (!picture || !canvas || !down.isPrimary) return;
    if (down.button === MIDDLE_BUTTON || (down.button === 0 && viewport.panning)) pan(down);
    else if (down.button === 0) draw(down, canvas, picture);
  }
</script>

{#if picture}
  {@const { x, y, w, h } = viewport.frame}
  <div
    class="stage"
    class:panning={viewport.panning}
    class:picking={words.picking}
    role="group"
    aria-label="Preview"
    style:--shape="{picture.width} / {picture.height}"
    {onpointerdown}
  >
    <div
      class="room"
      bind:clientWidth={viewport.width}
      bind:clientHeight={viewport.height}
      {@attach panZoom(viewport)}
    >
      <div class="frame" style="left:{Math.round(x)}px;top:{Math.round(y)}px;width:{w}px;height:{h}px">
        <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
        <canvas
          bind:this={canvas}
          {@attach playhead.paintOn}
          role="img"
          aria-label="Video frame"
          class:blocky={viewport.scale >= 3 && viewport.zoomed}
        ></canvas>
        {#if canvas && shrunk && !playhead.playing}<Smoothed source={canvas} width={w * pixelRatio} />{/if}
        <FindingOutlines {picture} />
        {#if !words.picking}<Boxes {picture} />{/if}
        {#if drawing}<div class="drawing" style={placement(drawing, picture)}></div>{/if}
      </div>
    </div>
  </div>
{:else}
  <div class="sound-only">
    <canvas hidden {@attach playhead.paintOn}></canvas>
    <AudioLines size={44} strokeWidth={1.5} />
    <h2>This recording is sound only</h2>
    <p class="hint">You can shorten its pauses, and mute or bleep any part of it.</p>
  </div>
{/if}

<style>
  .stage {
    /* Outlines lie on the recording, so they are the same in both themes. */
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: clip;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  .room {
    position: absolute;
    inset: 6px 16px;
  }

  .frame {
    position: absolute;
  }

  canvas {
    display: block;
    width: 100%;
    height: 100%;
    background: var(--sunken);
    box-shadow:
      0 0 0 1px var(--line),
      var(--shadow);
  }

  .blocky {
    image-rendering: pixelated;
  }

  .picking {
    cursor: text;
  }

  .panning,
  .panning :global(*) {
    cursor: grab !important;
  }

  .drawing {
    position: absolute;
    outline: 1.5px solid var(--outline);
    background: color-mix(in srgb, var(--outline) 22%, transparent);
    box-shadow: 0 0 0 2.5px #ffffffd9;
    pointer-events: none;
  }

  .sound-only {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 24px;
    text-align: center;
  }

  .sound-only :global(svg) {
    color: var(--accent);
  }

  @media (width < 860px) {
    .stage {
      flex: none;
      width: 100%;
      max-height: 55dvh;
      aspect-ratio: var(--shape);
    }

    .room {
      inset: 2px 4px;
    }
  }
</style>
