<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Size } from '../../geometry/rect.ts';
  import { filmstrip } from '../../jobs/preview/pictures.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { clamp } from '../kit/clamp.ts';
  import Layer from './Layer.svelte';
  import type { Surface } from './paint.ts';

  const { picture }: { picture: Size } = $props();
  const editor = getEditor();
  const { timeWindow, description, recording } = editor;

  /** The strip shows thumbnails at this share of their set width. */
  const SHARE = 1 / 8;
  const MOST_KEPT = 300;
  /** Pictures are asked for once the view has rested this long. */
  const REST_MS = 150;

  const images = new SvelteMap<number, ImageBitmap>();
  const thumbnails = $derived(editor.edit.thumbnails);
  const shape = $derived(picture.width / picture.height);
  const height = $derived(Math.round(clamp((thumbnails.width * SHARE) / shape, 20, 100)));
  const tileWidth = $derived(Math.max(24, height * shape));

  /** The set interval, doubled until its pictures have room. Doubling lets one zoom reuse another's pictures. */
  const step = $derived.by(() => {
    let ticks = Math.max(1, editor.tickOf(thumbnails.interval));
    while ((ticks / timeWindow.span) * timeWindow.width < tileWidth * 0.6 && ticks < description.ticks)
      ticks *= 2;
    return ticks;
  });
  const first = $derived(Math.floor(timeWindow.start / step));
  const count = $derived(Math.ceil(timeWindow.end / step - 1e-6) - first);
  const ticks = $derived(Array.from({ length: count }, (_, index) => (first + index) * step));

  function keep(tick: number, image: ImageBitmap): void {
    images.get(tick)?.close();
    images.set(tick, image);
    for (const [old, stale] of images) {
      if (images.size <= MOST_KEPT) break;
      if (ticks.includes(old)) continue;
      images.delete(old);
      stale.close();
    }
  }

  $effect(() => {
    const width = Math.ceil(tileWidth * 2);
    const missing = ticks.filter(
      (tick) => untrack(() => images.get(tick)?.width ?? 0) < Math.min(width, picture.width) - 2,
    );
    if (missing.length === 0) return;
    const loading = new AbortController();
    // A picture that cannot be read leaves its tile empty. The preview and the export say why.
    const load = (): void => void filmstrip(loading.signal, recording, missing, width, keep).catch(() => {});
    const timer = setTimeout(load, REST_MS);
    return () => {
      clearTimeout(timer);
      loading.abort();
    };
  });

  onDestroy(() => images.forEach((image) => image.close()));

  function paint({ context, palette, view }: Surface): void {
    const slot = (step / view.span) * view.width;
    const tiles = Math.max(1, Math.round(slot / tileWidth));
    const width = slot / tiles;
    context.fillStyle = palette.sunken;
    context.imageSmoothingQuality = 'high';
    for (const tick of ticks) {
      const image = images.get(tick);
      const left = view.xOf(tick);
      for (let tile = Math.max(0, Math.floor(-left / width)); tile < tiles; tile++) {
        const x = left + tile * width;
        if (x >= view.width) break;
        context.fillRect(x, 0, width - 1, height);
        if (!image) continue;
        const scale = Math.min(image.width / width, image.height / height);
        const [w, h] = [width * scale, height * scale];
        context.drawImage(
          image,
          (image.width - w) / 2,
          (image.height - h) / 2,
          w,
          h,
          x,
          0,
          width - 1,
          height,
        );
      }
    }
  }
</script>

<Layer {height} {paint} />
