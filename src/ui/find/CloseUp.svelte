<!-- @component A small part of a frame, in a strip of fixed height. -->
<script lang="ts">
  const { image }: { image: ImageBitmap | undefined } = $props();

  function paint(canvas: HTMLCanvasElement): void {
    if (!image) return;
    Object.assign(canvas, { width: image.width, height: image.height });
    canvas.getContext('2d')?.drawImage(image, 0, 0);
  }
</script>

<span class="strip">
  {#if image}<canvas {@attach paint} aria-hidden="true"></canvas>{/if}
</span>

<style>
  .strip {
    display: flex;
    align-items: center;
    height: 32px;
    padding: 2px;
    border-radius: 6px;
    background: var(--sunken);
  }

  canvas {
    min-width: 0;
    max-height: 100%;
    border-radius: 4px;
    object-fit: contain;
    object-position: left;
  }
</style>
