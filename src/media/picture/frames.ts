import type { Size } from '../../geometry/rect.ts';

/** Draws the upright, unmasked picture of a tick. One call at a time. */
export interface Frames {
  /** Fills `size` from the top left. `upcoming` are the ticks that are likely to be asked for next. */
  draw(
    context: OffscreenCanvasRenderingContext2D,
    size: Size,
    tick: number,
    upcoming?: number[],
  ): Promise<void>;
  close(): Promise<void>;
}

export function canvasOf({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`The browser could not make a ${width}×${height} picture.`);
  return context;
}
