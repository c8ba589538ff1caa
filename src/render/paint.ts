import type { Badge } from '../edit/badge.ts';
import type { Rect } from '../edit/geometry.ts';
import { stripOf, type Layer, type Side } from '../edit/layers.ts';
import { canvasOf } from '../media/picture/frames.ts';
import type { Shot } from './chunks.ts';

type Context = OffscreenCanvasRenderingContext2D;

/** An erase takes this many samples along each strip. */
export const ERASE_SAMPLES = 16;

/** One pass of a box blur along a line, mirrored at its ends as ffmpeg's boxblur does. */
function blurLine(from: Float32Array, to: Float32Array, radius: number): void {
  const { length } = from;
  const at = (index: number): number =>
    from[index < 0 ? -index - 1 : index >= length ? 2 * length - index - 1 : index] ?? 0;
  let sum = 0;
  for (let index = -radius; index <= radius; index++) sum += at(index);
  for (let index = 0; index < length; index++) {
    to[index] = sum / (2 * radius + 1);
    sum += at(index + radius + 1) - at(index - radius);
  }
}

/** Blurs by hand, since Safari ignores a canvas's `filter` and would hide nothing. */
export function boxBlur(
  { data, width, height }: Pick<ImageData, 'data' | 'width' | 'height'>,
  radius: number,
  passes: number,
): void {
  const directions = [
    { lines: height, length: width, lineStep: 4 * width, step: 4 },
    { lines: width, length: height, lineStep: 4, step: 4 * width },
  ];
  for (const { lines, length, lineStep, step } of directions) {
    let [from, to] = [new Float32Array(length), new Float32Array(length)];
    for (let line = 0; line < lines; line++) {
      for (let start = line * lineStep; start < line * lineStep + 3; start++) {
        for (let index = 0; index < length; index++) from[index] = data[start + index * step] ?? 0;
        for (let pass = 0; pass < passes; pass++) {
          blurLine(from, to, radius);
          [from, to] = [to, from];
        }
        for (let index = 0; index < length; index++) data[start + index * step] = from[index] ?? 0;
      }
    }
  }
}

function surroundingColor(context: Context, rect: Rect, sides: Side[]): string {
  const samples = sides.flatMap((side) => {
    const { x, y, w, h } = stripOf(rect, side);
    const { data } = context.getImageData(x, y, w, h);
    return Array.from({ length: ERASE_SAMPLES }, (_, index) => {
      const share = (index + 0.5) / ERASE_SAMPLES;
      const pixel = side === 'top' || side === 'bottom' ? Math.floor(share * w) : Math.floor(share * h) * w;
      return data.subarray(4 * pixel, 4 * pixel + 3);
    });
  });
  const median = (channel: number): number | undefined =>
    Uint8Array.from(samples, (sample) => sample[channel] ?? 0).sort()[samples.length >> 1];
  return `rgb(${median(0)} ${median(1)} ${median(2)})`;
}

function paintLayer(context: Context, { rect, paint }: Layer): void {
  const { x, y, w, h } = rect;
  if (paint.kind === 'blur') {
    const image = context.getImageData(x, y, w, h);
    boxBlur(image, paint.radius, paint.passes);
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
