/** In upright display pixels, from the top left. */
export interface Rect {
  x: number;
  y: number;
  w: number;
  h: number;
}

export interface Size {
  width: number;
  height: number;
}

export function boundingRect(first: Rect, ...others: Rect[]): Rect {
  return others.reduce((a, b) => {
    const x = Math.min(a.x, b.x);
    const y = Math.min(a.y, b.y);
    return { x, y, w: Math.max(a.x + a.w, b.x + b.w) - x, h: Math.max(a.y + a.h, b.y + b.h) - y };
  }, first);
}

export function wholeOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, w: width, h: height };
}

/** What two rectangles share. Its sides are zero where they do not meet. */
export function intersection(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const w = Math.max(0, Math.min(a.x + a.w, b.x + b.w) - x);
  return { x, y, w, h: Math.max(0, Math.min(a.y + a.h, b.y + b.h) - y) };
}

export function areaOf({ w, h }: Rect): number {
  return w * h;
}

export function meet(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
}

export function padded({ x, y, w, h }: Rect, across: number, down = across): Rect {
  return { x: x - across, y: y - down, w: w + 2 * across, h: h + 2 * down };
}

export function moved(rect: Rect, across: number, down: number): Rect {
  return { ...rect, x: rect.x + across, y: rect.y + down };
}

export function contains(outer: Rect, { x, y, w, h }: Rect): boolean {
  return x >= outer.x && y >= outer.y && x + w <= outer.x + outer.w && y + h <= outer.y + outer.h;
}

/** Replaces rectangles that meet by one around them, until none meet. */
export function fused(rects: readonly Rect[]): Rect[] {
  let apart: Rect[] = [];
  for (let rect of rects) {
    for (let met = apart.filter((other) => meet(other, rect)); met.length > 0;) {
      rect = boundingRect(rect, ...met);
      apart = apart.filter((other) => !met.includes(other));
      met = apart.filter((other) => meet(other, rect));
    }
    apart.push(rect);
  }
  return apart;
}

/** The smallest rectangle of whole pixels around one. */
export function roundedOut({ x, y, w, h }: Rect): Rect {
  const [left, top] = [Math.floor(x + 1e-6), Math.floor(y + 1e-6)];
  return { x: left, y: top, w: Math.ceil(x + w - 1e-6) - left, h: Math.ceil(y + h - 1e-6) - top };
}

export function sameRect(a: Rect, b: Rect): boolean {
  return a.x === b.x && a.y === b.y && a.w === b.w && a.h === b.h;
}

/** What is left of a rectangle when others are taken out of it. */
export function without(rect: Rect, others: readonly Rect[]): Rect[] {
  let pieces = [rect];
  for (const other of others) {
    if (!meet(rect, other)) continue;
    pieces = pieces.flatMap((piece) => {
      if (!meet(piece, other)) return [piece];
      const { x, y, w, h } = intersection(piece, other);
      return [
        { ...piece, h: y - piece.y },
        { ...piece, y: y + h, h: piece.y + piece.h - y - h },
        { x: piece.x, y, w: x - piece.x, h },
        { x: x + w, y, w: piece.x + piece.w - x - w, h },
      ].filter((side) => side.w > 0 && side.h > 0);
    });
  }
  return pieces;
}

/** How much of a rectangle another covers, from 0 to 1. */
export function shareOf(cover: Rect, of: Rect): number {
  return areaOf(intersection(cover, of)) / areaOf(of);
}
