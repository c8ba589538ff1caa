<!--
@component A well-filtered copy of a canvas, laid over it. Browsers shrink a canvas by skipping pixels, which breaks up
the small text that one is here to read.
-->
<script lang="ts">
  const { source, width }: { source: HTMLCanvasElement; width: number } = $props();

  function mirror(copy: HTMLCanvasElement): () => void {
    copy.width = Math.max(1, Math.round(width));
    copy.height = Math.max(1, Math.round((width * source.height) / source.width));
    const context = copy.getContext('2d');
    const paint = (): void => {
      if (!context) return;
      context.imageSmoothingQuality = 'high';
      context.drawImage(source, 0, 0, copy.width, copy.height);
    };
    // The player sets `data-tick` with every painting, so the copy is never a frame behind.
    const paintings = new MutationObserver(paint);
    paintings.observe(source, { attributeFilter: ['data-tick'] });
    paint();
    return () => paintings.disconnect();
  }
</script>

<canvas {@attach mirror} aria-hidden="true"></canvas>

<style>
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
</style>
