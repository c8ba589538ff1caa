import type { Badge } from '../edit/badge.ts';
import type { Rect } from '../geometry/rect.ts';
import { erasePoints, radiusThatFits, type Layer } from '../edit/layers.ts';
import { boxBlur, type Channel } from './box-blur.ts';
import { toYuv } from './colour.ts';
import { drawBadge, median } from './paint.ts';
import { PLANES, type Planes } from './planes.ts';

function fill({ data, start, width, height, stride }: Channel, value: number): void {
  for (let row = 0; row < height; row++) data.fill(value, start + row * stride, start + row * stride + width);
}

/** Paints a layer as the mask filtergraph does. */
export function paintLayerOnPlanes(planes: Planes, { rect, paint }: Layer): void {
  for (const plane of PLANES) {
    const channel = planes.channel(plane, rect);
    if (paint.kind === 'blur') {
      boxBlur(channel, radiusThatFits(paint.radius, channel.width, channel.height), paint.passes);
    } else if (paint.kind === 'fill') {
      fill(channel, toYuv(paint.color)[plane]);
    } else {
      const { data, start, stride } = planes.channel(plane);
      const shift = plane === 0 ? 0 : 1;
      const samples = erasePoints(rect, paint.sides).map(
        ({ x, y }) => data[start + (y >> shift) * stride + (x >> shift)] ?? 0,
      );
      fill(channel, median(samples));
    }
  }
}

const drawn = new Map<string, ImageData | undefined>();

export function paintBadgeOnPlanes(planes: Planes, badge: Badge): void {
  const key = JSON.stringify(badge);
  const { x, y, w, h } = badge.rect;
  if (!drawn.has(key)) drawn.set(key, drawBadge(badge).getContext('2d')?.getImageData(0, 0, w, h));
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
