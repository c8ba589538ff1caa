import type { Rect, Size } from '../../geometry/rect.ts';
import { clamp } from '../kit/clamp.ts';
import type { Point } from '../kit/pan-zoom.ts';

/** The side or corner by which a box is resized, as points of the compass. */
export const GRIPS = ['n', 'e', 's', 'w', 'nw', 'ne', 'se', 'sw'] as const;
export type Grip = (typeof GRIPS)[number];

export const SMALLEST_SIDE = 2;

function span(a: number, b: number, limit: number): [start: number, length: number] {
  const start = clamp(Math.round(Math.min(a, b)), 0, limit - SMALLEST_SIDE);
  return [start, clamp(Math.round(Math.max(a, b)), start + SMALLEST_SIDE, limit) - start];
}

/** The box between two corners, in whole pixels and inside the picture. */
export function rectBetween(a: Point, b: Point, picture: Size): Rect {
  const [x, w] = span(a.x, b.x, picture.width);
  const [y, h] = span(a.y, b.y, picture.height);
  return { x, y, w, h };
}

/** A moved box keeps its size and stops at the picture's edges, or where it already reaches past them. */
export function moved(rect: Rect, by: Point, picture: Size): Rect {
  const slide = (from: number, step: number, last: number): number =>
    clamp(Math.round(from + step), Math.min(0, from), Math.max(last, from));
  return {
    ...rect,
    x: slide(rect.x, by.x, picture.width - rect.w),
    y: slide(rect.y, by.y, picture.height - rect.h),
  };
}

export function resized({ x, y, w, h }: Rect, grip: Grip, by: Point, picture: Size): Rect {
  const shift = (side: string, step: number): number => (grip.includes(side) ? step : 0);
  return rectBetween(
    { x: x + shift('w', by.x), y: y + shift('n', by.y) },
    { x: x + w + shift('e', by.x), y: y + h + shift('s', by.y) },
    picture,
  );
}

/** CSS that lays an element over a box of the picture, at any zoom. */
export function placement({ x, y, w, h }: Rect, { width, height }: Size): string {
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  return `left:${percent(x, width)};top:${percent(y, height)};width:${percent(w, width)};height:${percent(h, height)}`;
}
