import type { Badge } from '../edit/badge.ts';
import type { Rect } from '../geometry/rect.ts';
import { erasePoints, stripOf, type Layer, type Side } from '../edit/layers.ts';
import { canvasOf } from '../media/picture/frames.ts';
import { boxBlur } from './box-blur.ts';
import type { Shot } from './chunks.ts';

type Context = OffscreenCanvasRenderingContext2D;

const RGB = [0, 1, 2];

export function median(values: number[]): number {
  return Uint8Array.from(values).sort()[values.length >> 1] ?? 0;
}

function surroundingColor(context: Context, rect: Rect, sides: Side[]): string {
  const samples = sides.flatMap((side) => {
    const strip = stripOf(rect, side);
    const { data } = context.getImageData(strip.x, strip.y, strip.w, strip.h);
    return erasePoints(rect, [side]).map(({ x, y }) =>
      data.subarray(4 * ((y - strip.y) * strip.w + x - strip.x)),
    );
  });
  return `rgb(${RGB.map((channel) => median(samples.map((sample) => sample[channel] ?? 0))).join(' ')})`;
}

function paintLayer(context: Context, { rect, paint }: Layer): void {
  const { x, y, w, h } = rect;
  if (paint.kind === 'blur') {
    // Safari ignores a canvas's `filter`, and would hide nothing.
    const image = context.getImageData(x, y, w, h);
    const shape = { data: image.data, width: w, height: h, step: 4, stride: 4 * w };
    for (const start of RGB) boxBlur({ ...shape, start }, paint.radius, paint.passes);
    context.putImageData(image, x, y);
  } else {
    context.fillStyle = paint.kind === 'fill' ? paint.color : surroundingColor(context, rect, paint.sides);
    context.fillRect(x, y, w, h);
  }
}

/** The badge alone, on a clear ground. It has no colour, so no colour matrix can change it. */
export function drawBadge({ text, theme, rect: { w, h } }: Badge): OffscreenCanvas {
  const context = canvasOf({ width: w, height: h });
  context.fillStyle = theme === 'dark' ? 'rgb(16 16 16 / 0.82)' : 'rgb(250 250 250 / 0.9)';
  context.roundRect(0, 0, w, h, h * 0.24);
  context.fill();
  context.fillStyle = theme === 'dark' ? '#ffffff' : '#101010';
  context.beginPath();
  for (const left of [0.3, 0.62]) {
    context.moveTo(left * h, 0.28 * h);
    context.lineTo((left + 0.34) * h, 0.5 * h);
    context.lineTo(left * h, 0.72 * h);
  }
  context.fill();
  context.font = `bold ${Math.round(h * 0.52)}px sans-serif`;
  context.fillText(text, 1.08 * h, 0.68 * h, w - 1.3 * h);
  return context.canvas;
}

/** Paints a shot's layers and badge over its picture, as the mask filtergraph does. */
export function paintShot(context: Context, { layers, badge }: Shot): void {
  for (const layer of layers) paintLayer(context, layer);
  if (badge) context.drawImage(drawBadge(badge), badge.rect.x, badge.rect.y);
}
