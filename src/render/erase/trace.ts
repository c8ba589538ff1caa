/** Follows a step in the picture outward from a box, to tell the edge of a pane or a rule from that of a letter. */
import type { Rect } from '../../geometry/rect.ts';
import type { Plane } from '../planes.ts';
import type { Outward } from './border.ts';
import { FLAT_SHARE, NO_STEP, type Surroundings } from './surroundings.ts';

/** For each plane, the least step that is an edge. Striped rows differ little in brightness, and coloured text tints its ground. */
export const LEAST_STEP = [3, 12, 12] as const;
/** An edge is followed for this many pixels, which is longer than a stroke of all but a heading's letters. */
const LENGTH = 40;
/** It is followed under other masks up to this far from the box. */
export const EDGE_REACH = 2 * LENGTH;
/** A clean edge is missing on this many pixels at most, where rules cross it. Letters under each other leave wider gaps. */
const MOST_BREAKS = 3;
/** A pane's edge that cuts text off is still there on this share of its pixels. */
const RAGGED_SHARE = 0.6;
/** Such an edge has another ground on each side, over this width: more than that of a letter. */
const PANE_WIDTH = 12;
/** A codec's ripples fill the gaps between letters with steps of up to this share of their own. */
const RIPPLE_SHARE = 0.25;

const [walked, steps] = [new Int16Array(LENGTH), new Int16Array(LENGTH)];

export interface Trace {
  /** The mean size of the step. */
  step: number;
  /** A short trace is no edge by itself. */
  kind: 'clean' | 'ragged' | 'short';
  /** For how many pixels from the box it has no break. */
  unbroken: number;
}

/** How much the ground rises from before a place to after it. */
function groundStep(
  around: Surroundings,
  plane: Plane,
  { level, first, direction }: Outward,
  at: number,
): number {
  const near = direction > 0 ? first : first - LENGTH + 1;
  const [before, after] = [at - PANE_WIDTH, at].map((from) => {
    const patch: Rect = level
      ? { x: from, y: near, w: PANE_WIDTH, h: LENGTH }
      : { x: near, y: from, w: LENGTH, h: PANE_WIDTH };
    const ground = around.ground(patch);
    return ground && ground.share >= FLAT_SHARE ? ground.colour[plane] : undefined;
  });
  return before === undefined || after === undefined ? 0 : after - before;
}

/** What leaves a side between the row or column `at` and the one before. */
export function traceAt(around: Surroundings, plane: Plane, outward: Outward, at: number): Trace {
  const { level, first, direction } = outward;
  const least = LEAST_STEP[plane];
  let seen = 0;
  let sum = 0;
  for (let depth = 0; depth < EDGE_REACH && seen < LENGTH;) {
    const out = first + direction * depth;
    const walk = level ? { x: at, y: out, dx: 0, dy: direction } : { x: out, y: at, dx: direction, dy: 0 };
    const count = Math.min(LENGTH - seen, EDGE_REACH - depth);
    around.steps(plane, walk, level, count, walked);
    for (let index = 0; index < count; index++)
      if (walked[index] !== NO_STEP) sum += steps[seen++] = walked[index] as number;
    depth += count;
  }
  const step = Math.abs(sum / seen);
  const sign = Math.sign(steps[0] as number);
  const enough = Math.max(least, step * RIPPLE_SHARE);
  let unbroken = 0;
  while (unbroken < seen && sign * (steps[unbroken] as number) >= enough) unbroken++;
  const rising = Math.sign(sum);
  let found = 0;
  for (let index = 0; index < seen; index++) if (rising * (steps[index] as number) >= enough) found++;
  // The picture or the reach can end before the whole length.
  if (seen < LENGTH / 2 || found < seen * RAGGED_SHARE) return { step, kind: 'short', unbroken };
  if (seen - found <= MOST_BREAKS) return { step, kind: 'clean', unbroken };
  const ragged = groundStep(around, plane, outward, at) * rising >= step / 2;
  return { step, kind: ragged ? 'ragged' : 'short', unbroken };
}
