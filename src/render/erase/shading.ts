/** A smooth surface through the colours beside a cell, for a gradient or a photograph. */
import type { Rect } from '../../geometry/rect.ts';
import type { Yuv } from '../colour.ts';
import { PLANES } from '../planes.ts';
import type { Cell } from './cells.ts';
import { NOISE, type Surroundings } from './surroundings.ts';

/** The surface has no detail finer than this many pixels, so no letter's shape can enter it. */
export const GRAIN = 16;
/** A longer side is cut into this many patches, which bounds the work for a large box. */
const MOST_PATCHES = 16;
/** A patch that is this many times further from the trend than most are shows something else: text, or another pane. */
const STRAY = 3;
/** Rounds of fitting the trend and leaving out strays. */
const FITS = 2;

/** The colour of a patch of the picture, at its middle. */
interface Knot {
  x: number;
  y: number;
  colour: Yuv;
}

export type Surface = (x: number, y: number) => Yuv;

function knotsOf(around: Surroundings, { shadedFrom }: Cell): Knot[] {
  return shadedFrom.flatMap((strip) => {
    const level = strip.w > strip.h;
    const length = level ? strip.w : strip.h;
    const count = Math.min(MOST_PATCHES, Math.ceil(length / GRAIN));
    return Array.from({ length: count }, (_, index): Knot[] => {
      const from = Math.floor((index * length) / count);
      const size = Math.floor(((index + 1) * length) / count) - from;
      const patch: Rect = level
        ? { ...strip, x: strip.x + from, w: size }
        : { ...strip, y: strip.y + from, h: size };
      const colour = around.median(patch);
      return colour ? [{ x: patch.x + patch.w / 2, y: patch.y + patch.h / 2, colour }] : [];
    }).flat();
  });
}

/** The plane of least squares. It is held level in a direction in which the knots span less than the grain. */
function trendOf(knots: Knot[]): Surface {
  const mean = (of: (knot: Knot) => number): number =>
    knots.reduce((sum, knot) => sum + of(knot), 0) / knots.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const xx = mean(({ x }) => (x - midX) ** 2) + GRAIN;
  const yy = mean(({ y }) => (y - midY) ** 2) + GRAIN;
  const xy = mean(({ x, y }) => (x - midX) * (y - midY));
  const fits = PLANES.map((plane) => {
    const xv = mean(({ x, colour }) => (x - midX) * colour[plane]);
    const yv = mean(({ y, colour }) => (y - midY) * colour[plane]);
    const scale = xx * yy - xy * xy;
    return {
      middle: mean(({ colour }) => colour[plane]),
      perX: (xv * yy - yv * xy) / scale,
      perY: (yv * xx - xv * xy) / scale,
    };
  });
  return (x, y) =>
    fits.map(({ middle, perX, perY }) => middle + perX * (x - midX) + perY * (y - midY)) as Yuv;
}

function withoutStrays(knots: Knot[], trend: Surface): Knot[] {
  const errors = knots.map(({ x, y, colour }) => Math.abs(colour[0] - trend(x, y)[0]));
  const usual = errors.toSorted((a, b) => a - b)[(errors.length - 1) >> 1] ?? 0;
  return knots.filter((_, index) => (errors[index] as number) <= STRAY * usual + NOISE);
}

/** Null where nothing beside the cell gives it a shade. */
export function shadingOf(around: Surroundings, cell: Cell): Surface | null {
  const all = knotsOf(around, cell).filter(
    ({ colour }) => Math.abs(colour[0] - cell.colour[0]) <= cell.range,
  );
  if (all.length === 0) return null;
  let knots = all;
  let trend = trendOf(all);
  for (let fit = 0; fit < FITS; fit++) {
    knots = withoutStrays(all, trend);
    trend = trendOf(knots);
  }
  const rests = knots.map(({ x, y, colour }) => {
    const expected = trend(x, y);
    return { x, y, rest: PLANES.map((plane) => colour[plane] - expected[plane]) as Yuv };
  });
  return (x, y) => {
    let [total, luma, u, v] = [0, 0, 0, 0];
    for (const knot of rests) {
      const weight = 1 / ((knot.x - x) ** 2 + (knot.y - y) ** 2 + (GRAIN / 2) ** 2) ** 2;
      total += weight;
      luma += weight * knot.rest[0];
      u += weight * knot.rest[1];
      v += weight * knot.rest[2];
    }
    const base = trend(x, y);
    return [base[0] + luma / total, base[1] + u / total, base[2] + v / total];
  };
}
