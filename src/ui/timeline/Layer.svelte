<!-- @component A canvas as wide as the timeline, painted again whenever something that `paint` reads changes. -->
<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { theme } from '../shell/theme.svelte.ts';
  import type { Surface } from './paint.ts';
  import { readPalette } from './palette.ts';

  const { height, paint }: { height: number; paint: (surface: Surface) => void } = $props();
  const { timeWindow } = getEditor();

  function keepPainted(canvas: HTMLCanvasElement): void {
    void theme.dark;
    const palette = readPalette(canvas);
    const context = canvas.getContext('2d');
    $effect(() => {
      if (!context) return;
      const ratio = devicePixelRatio.current ?? 1;
      canvas.width = Math.round(timeWindow.width * ratio);
      canvas.height = Math.round(height * ratio);
      context.scale(ratio, ratio);
      context.font = '500 11px Inter, system-ui, sans-serif';
      paint({ context, height, palette, view: timeWindow });
    });
  }
</script>

<canvas {@attach keepPainted} style:height="{height}px" aria-hidden="true"></canvas>

<style>
  canvas {
    display: block;
    width: 100%;
  }
</style>
