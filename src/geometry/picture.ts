import type { Rect, Size } from './rect.ts';

export function blendRects(from: Rect, to: Rect, share: number): Rect {
  const blend = (side: keyof Rect): number => from[side] + (to[side] - from[side]) * share;
  return { x: blend('x'), y: blend('y'), w: blend('w'), h: blend('h') };
}

/** Video needs even sides, so an odd picture is padded by a pixel. */
export function evenSize({ width, height }: Size): Size {
  return { width: width + (width % 2), height: height + (height % 2) };
}

/**
 * The pixels that hide a rectangle: rounded outward to even coordinates, since colour is stored for 2×2
 * blocks, and limited to the picture. Null where none of it is in the picture.
 */
export function coverOf(rect: Rect, picture: Size, margin = 0): Rect | null {
  const { x, y, w, h } = rect;
  if (!(w > 0 && h > 0 && x < picture.width && y < picture.height && x + w > 0 && y + h > 0)) return null;
  const { width, height } = evenSize(picture);
  // Blending can leave a whole coordinate a hair to either side of itself.
  const down = (value: number): number => Math.max(0, 2 * Math.floor((value - margin) / 2 + 1e-7));
  const up = (value: number): number => 2 * Math.ceil((value + margin) / 2 - 1e-7);
  const left = Math.min(down(x), width - 2);
  const top = Math.min(down(y), height - 2);
  return {
    x: left,
    y: top,
    w: Math.max(2, Math.min(width, up(x + w)) - left),
    h: Math.max(2, Math.min(height, up(y + h)) - top),
  };
}
