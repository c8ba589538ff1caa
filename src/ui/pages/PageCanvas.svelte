<!-- @component A page as the export will show it. The last picture stays until the next is drawn. -->
<script lang="ts">
  import type { PageBox } from '../../edit/pages.ts';
  import { pagePicture } from '../../jobs/pages/pictures.ts';
  import { explain } from '../../project/failure.ts';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  /** `width` is in CSS pixels. */
  const { page, width }: { page: number; width: number } = $props();
  const { recording, boxes } = getPagesEditor();

  let canvas: HTMLCanvasElement;
  let isDrawn = $state(false);
  let failure = $state<string | null>(null);
  const pixels = $derived(Math.ceil(width * devicePixelRatio));
  /** As text, so that a change on another page draws nothing here. */
  const masks = $derived(JSON.stringify(boxes.masksOn.get(page) ?? []));

  $effect(() => {
    const stop = new AbortController();
    pagePicture(stop.signal, recording, page, pixels, JSON.parse(masks) as PageBox[]).then(
      (image) => {
        if (!canvas?.isConnected) return image.close();
        Object.assign(canvas, { width: image.width, height: image.height });
        canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(image);
        [isDrawn, failure] = [true, null];
      },
      (error: unknown) => stop.signal.aborted || (failure = explain(error)),
    );
    return () => stop.abort();
  });
</script>

<canvas bind:this={canvas} data-tick={isDrawn ? page : undefined} aria-hidden="true"></canvas>
{#if failure}<p role="alert">{failure}</p>{/if}

<style>
  canvas {
    display: block;
    width: 100%;
    height: 100%;
    background: #ffffff;
  }

  p {
    position: absolute;
    inset: 0;
    padding: 8px;
    overflow: hidden;
    color: #b92231;
  }
</style>
