/** Finds the straight edges that run into a box: those of panes and rules, and not those of letters. */
import type { Range } from '../../geometry/ranges.ts';
import type { Rect } from '../../geometry/rect.ts';
import { PLANES, type Plane } from '../planes.ts';
import { outwardOf, STRIP, type Outward, type Side } from './border.ts';
import { NO_STEP, type Surroundings } from './surroundings.ts';
import { LEAST_STEP, traceAt, type Trace } from './trace.ts';

/** A short edge counts where it leaves both sides in line, unbroken for this long in all: more than two letters' stems. */
const LENGTH_IN_LINE = 32;
/** Edges this close together, over this stretch or more, are a pattern or a shadow. */
const PATTERN = { gap: 4, stretch: 16 };

interface Edge extends Trace {
  /** It lies between this row or column and the one before. */
  at: number;
}

/** The distances from the box at which a place is first tried: too far apart for one letter to meet all. */
const TRIED_DEPTHS = [0, STRIP - 1, 15];

/** Room for a line of the largest picture, at each of those depths. */
const lines = TRIED_DEPTHS.map(() => new Int16Array(2 ** 14));

/** The places that have one kind of step at most of the tried depths that are in sight. Only those few are worth following. */
function likelyPlaces(around: Surroundings, plane: Plane, outward: Outward, { start, end }: Range): number[] {
  const { level, first, direction } = outward;
  const least = LEAST_STEP[plane];
  // Colour has a sample for every second pixel. Its steps are rare, so one depth picks them out.
  const [stride, depths] = plane === 0 ? [1, TRIED_DEPTHS.length] : [2, 1];
  const from = Math.ceil(start / stride) * stride;
  const count = Math.ceil((end - from) / stride);
  for (let index = 0; index < depths; index++) {
    const out = first + direction * (TRIED_DEPTHS[index] as number);
    const walk = level ? { x: from, y: out, dx: stride, dy: 0 } : { x: out, y: from, dx: 0, dy: stride };
    around.steps(plane, walk, level, count, lines[index] as Int16Array);
  }
  const places: number[] = [];
  for (let place = 0; place < count; place++) {
    let seen = 0;
    let rises = 0;
    let falls = 0;
    for (let index = 0; index < depths; index++) {
      const step = (lines[index] as Int16Array)[place] as number;
      if (step === NO_STEP) continue;
      seen++;
      if (step >= least) rises++;
      else if (step <= -least) falls++;
    }
    if (2 * Math.max(rises, falls) > seen) places.push(from + place * stride);
  }
  return places;
}

function edgesIn(around: Surroundings, plane: Plane, sides: Outward[], range: Range): Edge[] {
  const edges: Edge[] = [];
  const clean = new Set<number>();
  const short = new Map<number, number>();
  for (const outward of sides) {
    for (const at of likelyPlaces(around, plane, outward, range)) {
      if (clean.has(at)) continue;
      const trace = traceAt(around, plane, outward, at);
      const opposite = short.get(at);
      if (trace.kind === 'clean') clean.add(at);
      if (trace.kind !== 'short') edges.push({ ...trace, at });
      else if (trace.unbroken < STRIP) continue;
      else if (opposite === undefined) short.set(at, trace.unbroken);
      else if (opposite + trace.unbroken >= LENGTH_IN_LINE) edges.push({ ...trace, at });
    }
  }
  return edges;
}

/** Beside a ragged edge, the letters that it cuts off look like edges too, but weaker ones. */
function withoutEchoes(edges: Edge[]): Edge[] {
  return edges.filter(
    ({ kind, at, step }) =>
      kind !== 'ragged' || !edges.some((other) => Math.abs(other.at - at) <= STRIP && other.step > step),
  );
}

/** Of a pattern, only an edge that is twice as strong as most is kept: that of the pane which casts a shadow. */
function withoutPatterns(edges: Edge[]): Edge[] {
  const groups: Edge[][] = [];
  for (const [index, edge] of edges.entries()) {
    if (edge.at - (edges[index - 1]?.at ?? -Infinity) > PATTERN.gap) groups.push([]);
    groups.at(-1)?.push(edge);
  }
  return groups.flatMap((group) => {
    if ((group.at(-1)?.at ?? 0) - (group[0]?.at ?? 0) < PATTERN.stretch) return group;
    const usual = group.map(({ step }) => step).sort((a, b) => b - a)[group.length >> 2] ?? 0;
    return group.filter(({ step }) => step > 2 * usual);
  });
}

/**
 * Divides a range of rows or columns at the edges that meet two opposite sides of a clearing. Each part is a stretch
 * between two of them.
 */
export function divided(
  around: Surroundings,
  clearing: Rect,
  sides: [Side, Side],
  { start, end }: Range,
): Range[] {
  // A pattern shows only over its whole stretch, which a small box does not span.
  const margin = end - start < PATTERN.stretch + 2 * PATTERN.gap ? PATTERN.stretch : 0;
  const range = { start: start + 1 - margin, end: end + margin };
  const outwards = sides.map((side) => outwardOf(clearing, side));
  const edges = PLANES.flatMap((plane) => edgesIn(around, plane, outwards, range)).sort(
    (a, b) => a.at - b.at,
  );
  const places = withoutPatterns(withoutEchoes(edges)).map(({ at }) => at);
  const starts = [start, ...new Set(places.filter((at) => at > start && at < end))];
  return starts.map((from, index) => ({ start: from, end: starts[index + 1] ?? end }));
}
