/** Writes a frame that repeats the one before: a P slice in which every macroblock is skipped. */
import { Bits } from './bits.ts';
import type { StreamFormat } from './parameter-sets.ts';

/** A slice that later frames refer to. */
const UNIT_TYPE = 0x41;
const ALL_P = 5;
/** At the coarsest quantiser, CABAC starts out expecting a skip, in state 42. Nothing is quantised. */
const QUANTISER = 51;
/** For each state from there to the last, the share of the range that "no skip" has in each of its quarters (H.264, table 9-44). */
// prettier-ignore
const UNLIKELY = [
  [16, 20, 23, 27], [15, 19, 22, 25], [14, 18, 21, 24], [14, 17, 20, 23], [13, 16, 19, 22], [12, 15, 18, 21],
  [12, 14, 17, 20], [11, 14, 16, 19], [11, 13, 15, 18], [10, 12, 15, 17], [10, 12, 14, 16], [9, 11, 13, 15],
  [9, 11, 12, 14], [8, 10, 12, 14], [8, 9, 11, 13], [7, 9, 11, 12], [7, 9, 10, 12], [7, 8, 10, 11],
  [6, 8, 9, 11], [6, 7, 9, 10], [6, 7, 8, 9],
];
/** More than enough for a header, and for a run of skips in CAVLC. */
const HEADER_BYTES = 32;

/**
 * Each skip and each "the slice goes on" takes the lower part of CABAC's range, so the code is zeros up to the last
 * nine bits, which pick the end of the slice. The lowest of them is the unit's closing bit.
 */
function cabacSkips(macroblocks: number): { zeros: number; last: number } {
  let [range, zeros] = [510, 0];
  const narrow = (by: number): void => {
    for (range -= by; range < 256; range *= 2) zeros++;
  };
  for (let index = 0; index < macroblocks; index++) {
    if (index > 0) narrow(2);
    narrow(UNLIKELY[Math.min(index, UNLIKELY.length - 1)]?.[(range >> 6) & 3] as number);
  }
  return { zeros, last: (range - 2) | 1 };
}

/** Returns what makes such a unit, not escaped, for a frame's number and its place in the order of showing. */
export function skipSlices(format: StreamFormat): (frameNumber: number, order: number) => Uint8Array {
  const { zeros, last } = cabacSkips(format.macroblocks);
  return (frameNumber, order) => {
    const bits = new Bits(new Uint8Array(HEADER_BYTES + (zeros >> 3)).fill(UNIT_TYPE, 0, 1));
    for (const value of [0, ALL_P, format.pictureSetId]) bits.writeNumber(value);
    bits.write(frameNumber, format.frameNumberBits);
    bits.write(order, format.orderBits);
    bits.write(0b1100, 4); // one reference, the frame before; references are kept as usual
    if (format.cabac) bits.writeNumber(0);
    bits.writeSigned(QUANTISER - format.quantiser);
    if (format.controlsDeblocking) bits.writeNumber(1);
    if (format.cabac) {
      bits.write(-1, -bits.at & 7);
      bits.at += zeros;
      bits.write(last, 9);
    } else {
      bits.writeNumber(format.macroblocks);
      bits.write(1);
    }
    return bits.bytes.subarray(0, Math.ceil(bits.at / 8));
  };
}
