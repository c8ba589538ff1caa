/** Judges how much of a target shows at a place. */
import { intersection, moved, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { agreementAt, likeness, strokesIn } from '../screen/strokes.ts';
import type { Place } from './search.ts';
import { slopeAt, steepestIn, weightBeside, type Edge, type Target } from './target.ts';

const ALIKE = 0.62;
/** Other letters of one font are often alike, but seldom this much. */
const SAME = 0.82;
/** Next to a target's strokes, this share of their weight is nothing. */
const EMPTY = 0.15;

/** Cell by cell. */
export interface Comparison extends Place {
  /** The share of the cells that match, and their mean likeness. */
  share: number;
  score: number;
  /** Whether all match but for what the pointer could hide. */
  whole: boolean;
  /** The share of the cells that match beyond doubt. */
  sure: number;
  /** How many of those there are in a row from the left, and from the right. */
  lead: number;
  trail: number;
  /** Whether the cells that do not match are mostly empty. */
  restEmpty: boolean;
}

/** A target as it shows on one frame. */
export interface Sight extends Place {
  /**
   * `exact` and `whole`: all, or nearly all, of it. `clipped`: some rows of it, at an edge. `part`: some of its
   * cells. `faint`: something like it.
   */
  kind: 'exact' | 'whole' | 'clipped' | 'part' | 'faint';
  /** What has to be covered. */
  rect: Rect;
}

export function compare({ pixels, cells, oneRow }: Target, picture: Grey, { x, y }: Place): Comparison {
  const agreements = cells.map((cell) => agreementAt(pixels, cell, picture, x, y));
  const scores = agreements.map(likeness);
  const matches = scores.map((score) => score >= ALIKE);
  const missing = agreements.filter((_, index) => !matches[index]);
  const count = cells.length;
  const sure = scores.map((score) => score >= SAME);
  const kept = scores.filter((score) => score >= ALIKE);
  const hidden =
    oneRow && missing.length > 0 ? matches.lastIndexOf(false) - matches.indexOf(false) + 1 : missing.length;
  const spare = Math.max(0.2 * count, count >= 9 ? 3 : count >= 6 ? 1 : 0);
  return {
    ...{ x, y, share: 1 - missing.length / count },
    score: scores.reduce((sum, score) => sum + score, 0) / count,
    whole:
      (hidden <= spare || missing.length <= 0.1 * count) &&
      kept.reduce((a, b) => a + b, 0) >= (SAME + 0.01 * Math.min(6, 3 * missing.length)) * kept.length,
    sure: sure.filter(Boolean).length / count,
    lead: sure.includes(false) ? sure.indexOf(false) : count,
    trail: count - 1 - sure.lastIndexOf(false),
    restEmpty: missing.filter(({ model, picture }) => picture < EMPTY * model).length >= 0.6 * missing.length,
  };
}

export function sightAt({ cover }: Target, { x, y }: Place, kind: Sight['kind']): Sight {
  const rect = moved(cover, x, y);
  return { x, y, kind, rect: kind === 'faint' ? padded(rect, 6) : rect };
}

/** Whether the first stroke is there, as when only a narrow first letter has been typed. */
export function startsAt({ pixels }: Target, picture: Grey, { x, y }: Place): boolean {
  const start = { ...wholeOf(pixels), w: Math.max(5, Math.round(pixels.height / 3)) };
  const agreement = agreementAt(pixels, start, picture, x, y);
  return agreement.shared > 0.5 * agreement.model || likeness(agreement) >= ALIKE;
}

export interface Sliver extends Sight {
  rows: number;
  /** How many pixels of strokes bear it out. */
  evidence: number;
  /** Whether it matches all along, unlike a word that the target merely starts with. */
  even: boolean;
}

/** The first rows from one edge of a target. */
function bandOf({ pixels }: Target, edge: Edge, rows: number): Rect {
  return { x: 0, y: edge === 'top' ? 0 : pixels.height - rows, w: pixels.width, h: rows };
}

/** The rows from one edge of a target that show at a place, where the rest is cut off by something plain. */
export function sliverAt(target: Target, picture: Grey, { x, y }: Place, edge: Edge): Sliver | null {
  const { pixels, stroke } = target;
  const { width, height } = pixels;
  const rowAt = (index: number): ReturnType<typeof agreementAt> =>
    agreementAt(
      pixels,
      { x: 0, y: edge === 'top' ? index : height - 1 - index, w: width, h: 1 },
      picture,
      x,
      y,
    );
  const sum = { model: 0, picture: 0, shared: 0 };
  let [rows, best] = [0, 0];
  // The cut is where the rows so far gain most from being there.
  for (let index = 0; index < height; index++) {
    const row = rowAt(index);
    sum.model += row.model;
    sum.picture += row.picture;
    sum.shared += row.shared;
    const gain = sum.shared - 0.35 * sum.model;
    if (gain > best) [rows, best] = [index + 1, gain];
  }
  const band = bandOf(target, edge, rows);
  if (rows === 0 || likeness(agreementAt(pixels, band, picture, x, y)) < 0.68) return null;
  const beyond = { ...band, y: edge === 'top' ? rows + 1 : height - rows - 3, h: 2 };
  const after = agreementAt(pixels, beyond, picture, x, y);
  if (after.picture > 0.3 * after.model) return null;
  // The far side of another line can look like a sliver, but has that line where this one has room.
  const inside = agreementAt(pixels, band, picture, x, y).picture / rows;
  if (weightBeside(picture, { x, y, w: width, h: height }, edge) > 1.5 * target.beside[edge] + 0.25 * inside)
    return null;

  // Masks of few sizes keep a filtergraph small.
  const { rect } = sightAt(target, { x, y }, 'clipped');
  const margin = edge === 'top' ? y - rect.y : rect.y + rect.h - y - height;
  const h = 4 * Math.ceil((margin + rows + 2) / 4);
  const shown = { ...rect, y: edge === 'top' ? rect.y : rect.y + rect.h - h, h };
  const alike = target.cells.filter(
    (cell) => likeness(agreementAt(pixels, intersection(cell, band), picture, x, y)) >= 0.5,
  );
  return {
    x,
    y,
    even: !target.oneRow || alike.length >= 0.8 * target.cells.length,
    kind: 'clipped',
    rect: intersection(rect, shown),
    rows,
    evidence: strokesIn(pixels, band, stroke),
  };
}

/** Whether a band of a target is at a place, going first by one pixel from each third of it. */
function bandTest({ pixels }: Target, band: Rect, picture: Grey, x: number): (y: number) => boolean {
  const third = Math.ceil(band.w / 3);
  const probes = [0, 1, 2]
    .map((index) => steepestIn(pixels, { ...band, x: index * third, w: third }))
    .filter((probe) => probe.slope !== 0 && x + probe.x >= 1 && x + probe.x < picture.width - 1);
  // A row outside the picture has no slope, and fails.
  return (y) =>
    probes.some((probe) => slopeAt(picture, x + probe.x, y + probe.y) / probe.slope >= 0.2) &&
    likeness(agreementAt(pixels, band, picture, x, y)) >= 0.4;
}

/**
 * Every sliver of a target in one column of the picture. A thin one shows only the target's outermost strokes. But
 * those can be the pointer's, if it lay on the target, so the outer half is looked for too.
 */
export function sliversAlong(target: Target, picture: Grey, x: number): Sliver[] {
  const { pixels, stroke } = target;
  return (['top', 'bottom'] as const).flatMap((edge) => {
    let thin = 2;
    while (thin < pixels.height && strokesIn(pixels, bandOf(target, edge, thin), stroke) < 4) thin++;
    const depths = target.oneRow ? [thin, Math.ceil(pixels.height / 2)] : [thin];
    const tests = depths.map((rows) =>
      bandTest(target, bandOf(target, edge, Math.min(rows, pixels.height)), picture, x),
    );
    const slivers: Sliver[] = [];
    for (let y = 1 - pixels.height; y < picture.height; y++) {
      const sliver = tests.some((shows) => shows(y)) && sliverAt(target, picture, { x, y }, edge);
      if (sliver) slivers.push(sliver);
    }
    return slivers;
  });
}
