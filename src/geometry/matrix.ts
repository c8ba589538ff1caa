import type { Rect } from './rect.ts';

/** An affine map as PDF writes it: x' = ax + cy + e, and y' = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function mapPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [x: number, y: number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The rectangle around a mapped one. */
export function mapRect([a, b, c, d, e, f]: Matrix, { x, y, w, h }: Rect): Rect {
  return {
    x: a * x + c * y + e + Math.min(0, a * w) + Math.min(0, c * h),
    y: b * x + d * y + f + Math.min(0, b * w) + Math.min(0, d * h),
    w: Math.abs(a * w) + Math.abs(c * h),
    h: Math.abs(b * w) + Math.abs(d * h),
  };
}

/** The first map, and then the second. */
export function chained(first: Matrix, second: Matrix): Matrix {
  const linear: Matrix = [second[0], second[1], second[2], second[3], 0, 0];
  return [
    ...mapPoint(linear, first[0], first[1]),
    ...mapPoint(linear, first[2], first[3]),
    ...mapPoint(second, first[4], first[5]),
  ];
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const size = a * d - b * c;
  return [d / size, -b / size, -c / size, a / size, (c * f - d * e) / size, (b * e - a * f) / size];
}

/** Stretches one rectangle onto another. */
export function onto(from: Rect, to: Rect): Matrix {
  const [across, down] = [to.w / from.w, to.h / from.h];
  return [across, 0, 0, down, to.x - across * from.x, to.y - down * from.y];
}
