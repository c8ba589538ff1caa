import type { Channel } from './box-blur.ts';

interface Taps {
  /** For each target position, the first source position that counts. */
  firsts: Int32Array;
  /** `count` weights for each target position. */
  weights: Float32Array;
  count: number;
}

/** A triangle filter, as wide as a source or a target pixel, whichever is larger. */
function tapsOf(from: number, to: number): Taps {
  const ratio = from / to;
  const reach = Math.max(1, ratio);
  const count = Math.min(from, Math.ceil(2 * reach));
  const taps = { firsts: new Int32Array(to), weights: new Float32Array(to * count), count };
  for (let at = 0; at < to; at++) {
    const middle = (at + 0.5) * ratio - 0.5;
    const first = Math.max(0, Math.min(from - count, Math.floor(middle - reach) + 1));
    const weights = Array.from({ length: count }, (_, tap) =>
      Math.max(0, 1 - Math.abs(first + tap - middle) / reach),
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    taps.firsts[at] = first;
    taps.weights.set(
      weights.map((weight) => weight / total),
      at * count,
    );
  }
  return taps;
}

/** Scales one channel into another. */
export function resample(from: Channel, to: Channel): void {
  const [across, down] = [tapsOf(from.width, to.width), tapsOf(from.height, to.height)];
  const { data: source, step, width } = from;
  const { firsts, weights, count } = across;
  const line = new Float32Array(width);
  for (let row = 0; row < to.height; row++) {
    line.fill(0);
    for (let tap = 0; tap < down.count; tap++) {
      const weight = down.weights[row * down.count + tap] as number;
      const read = from.start + ((down.firsts[row] as number) + tap) * from.stride;
      if (weight === 0) continue;
      for (let x = 0; x < width; x++)
        line[x] = (line[x] as number) + weight * (source[read + x * step] as number);
    }
    const write = to.start + row * to.stride;
    for (let x = 0; x < to.width; x++) {
      const first = firsts[x] as number;
      let sum = 0.5;
      for (let tap = 0; tap < count; tap++)
        sum += (weights[x * count + tap] as number) * (line[first + tap] as number);
      to.data[write + x] = sum;
    }
  }
}
