import type { Rect, Size } from '../../geometry/rect.ts';

/** A picture's brightness: one byte a pixel, row after row. */
export interface Grey extends Size {
  data: Uint8Array;
}

/** A copy of part of a picture. Where the rectangle reaches outside, the picture's edge is repeated. */
export function cropOf({ data, width, height }: Grey, { x, y, w, h }: Rect): Grey {
  const crop = new Uint8Array(w * h);
  const [left, right] = [Math.max(0, x), Math.min(width, x + w)];
  for (let row = 0; row < h && left < right; row++) {
    const from = Math.min(height - 1, Math.max(0, y + row)) * width;
    const to = row * w;
    crop.set(data.subarray(from + left, from + right), to + left - x);
    if (left > x) crop.fill(data[from] as number, to, to + left - x);
    if (right < x + w) crop.fill(data[from + width - 1] as number, to + right - x, to + w);
  }
  return { data: crop, width: w, height: h };
}

export function paste(target: Grey, { data, width, height }: Grey, x: number, y: number): void {
  for (let row = 0; row < height; row++)
    target.data.set(data.subarray(row * width, (row + 1) * width), (y + row) * target.width + x);
}

export interface Levels {
  /** The commonest brightness, and the share of the pixels that are near it. */
  paper: number;
  paperShare: number;
  /** The brightness of the strongest marks on it. */
  ink: number;
}

export function levelsOf({ data }: Grey): Levels {
  const NEAR = 8;
  const upTo = new Uint32Array(257);
  for (const value of data) (upTo[value + 1] as number)++;
  for (let value = 1; value <= 256; value++) (upTo[value] as number) += upTo[value - 1] as number;
  const around = (value: number, reach: number): number =>
    (upTo[Math.min(256, value + reach + 1)] as number) - (upTo[Math.max(0, value - reach)] as number);
  let paper = 0;
  for (let value = 1; value < 256; value++) if (around(value, 2) > around(paper, 2)) paper = value;
  const quantile = (share: number): number => upTo.findIndex((count) => count > share * data.length) - 1;
  const [dark, light] = [quantile(0.015), quantile(0.985)];
  const ink = paper - dark > light - paper ? dark : light;
  return { paper, paperShare: around(paper, NEAR) / data.length, ink };
}

/** For each of `count` cells of `step` pixels from `start`, the pixels that it covers and the weight of each. */
function tapsOf(start: number, step: number, count: number, length: number): [number, number][][] {
  // A cell that is smaller than a pixel blends its two nearest.
  const reach = Math.max(1, step);
  return Array.from({ length: count }, (_, index) => {
    const from = start + (index + 0.5) * step - reach / 2;
    const taps: [number, number][] = [];
    for (let at = Math.floor(from); at < from + reach; at++) {
      const weight = (Math.min(at + 1, from + reach) - Math.max(at, from)) / reach;
      taps.push([Math.min(length - 1, Math.max(0, at)), weight]);
    }
    return taps;
  });
}

/** Part of a picture at another size. The part need not lie on whole pixels. */
export function resized(picture: Grey, { x, y, w, h }: Rect, { width, height }: Size): Grey {
  const columns = tapsOf(x, w / width, width, picture.width);
  const data = new Uint8Array(width * height);
  const blended = new Float32Array(picture.width);
  for (const [row, taps] of tapsOf(y, h / height, height, picture.height).entries()) {
    blended.fill(0.5);
    for (const [from, weight] of taps)
      for (let at = 0; at < picture.width; at++)
        (blended[at] as number) += weight * (picture.data[from * picture.width + at] as number);
    for (let column = 0; column < width; column++) {
      let sum = 0;
      for (const tap of columns[column] ?? []) sum += tap[1] * (blended[tap[0]] as number);
      data[row * width + column] = sum;
    }
  }
  return { data, width, height };
}

/** For each column of a line, whether its brightness varies by more than `least`. The top rows can be the line above's. */
export function inkedColumns({ data, width, height }: Grey, least: number): boolean[] {
  return Array.from({ length: width }, (_, x) => {
    let [low, high] = [255, 0];
    for (let at = 2 * width + x; at < height * width; at += width) {
      low = Math.min(low, data[at] as number);
      high = Math.max(high, data[at] as number);
    }
    return high - low > least;
  });
}
