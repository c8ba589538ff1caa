import type { Rect } from '../geometry/rect.ts';
import { radiusThatFits, type Layer } from '../edit/layers.ts';
import { boxBlur } from './box-blur.ts';
import { toYuv } from './colour.ts';
import { erase } from './erase/erase.ts';
import { PLANES, type Planes } from './planes.ts';
import { drawStamp, type Stamp } from './stamps.ts';

export function rectsOf(layers: readonly Layer[], kind: Layer['paint']['kind']): Rect[] {
  return layers.filter(({ paint }) => paint.kind === kind).map(({ rect }) => rect);
}

/** Paints a frame's layers. Fills and blurs come out as in the mask filtergraph. */
export function paintLayersOnPlanes(planes: Planes, layers: readonly Layer[]): void {
  erase(planes, rectsOf(layers, 'erase'), rectsOf(layers, 'fill'));
  for (const { rect, paint } of layers) {
    if (paint.kind === 'fill') planes.fill(rect, toYuv(paint.color));
    if (paint.kind !== 'blur') continue;
    for (const plane of PLANES) {
      const channel = planes.channel(plane, rect);
      boxBlur(channel, radiusThatFits(paint.radius, channel.width, channel.height), paint.passes);
    }
  }
}

/** A few stamps take turns at any time. */
const MOST_DRAWN = 16;
const drawn = new Map<string, ImageData | undefined>();

export function paintStampOnPlanes(planes: Planes, stamp: Stamp): void {
  const key = JSON.stringify(stamp);
  const { x, y, w, h } = stamp.rect;
  if (drawn.size > MOST_DRAWN) drawn.clear();
  if (!drawn.has(key)) drawn.set(key, drawStamp(stamp).getContext('2d')?.getImageData(0, 0, w, h));
  const rgba = drawn.get(key)?.data ?? [];
  const inside: Rect = {
    x,
    y,
    w: Math.min(w, planes.size.width - x),
    h: Math.min(h, planes.size.height - y),
  };
  for (const plane of PLANES) {
    const { data, start, width, height, stride } = planes.channel(plane, inside);
    const scale = plane === 0 ? 1 : 2;
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const pixel = 4 * scale * (row * w + column);
        const value = plane === 0 ? 16 + (219 / 255) * (rgba[pixel] ?? 0) : 128;
        const at = start + row * stride + column;
        data[at] = (data[at] ?? 0) + ((value - (data[at] ?? 0)) * (rgba[pixel + 3] ?? 0)) / 255 + 0.5;
      }
    }
  }
}
