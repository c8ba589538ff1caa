import { lastAtOrBefore } from '../../geometry/ranges.ts';
import { boundingRect, contains, padded, type Rect } from '../../geometry/rect.ts';
import type { Sight } from './sight.ts';
import { distance } from './step.ts';

/** Where the content is from a tick until the next stop. */
export interface Stop extends Sight {
  tick: number;
}

/** An unbroken run of ticks on which the content shows. */
export interface Appearance {
  stops: [Stop, ...Stop[]];
  /** The first tick without it. */
  end: number;
}

/** Content that comes back within this many pixels may have been there all along. */
const BRIDGED_PIXELS = 300;

export function startOf({ stops }: Appearance): number {
  return stops[0].tick;
}

export function lastStopOf({ stops }: Appearance): Stop {
  return stops.at(-1) ?? stops[0];
}

export function stopAt(appearance: Appearance, tick: number): Stop | undefined {
  const { stops, end } = appearance;
  return tick < end ? stops[lastAtOrBefore(stops, tick, (stop) => stop.tick)] : undefined;
}

export function wasExact({ stops }: Appearance): boolean {
  return stops.some(({ kind }) => kind === 'exact');
}

/** Whether it matched exactly for most of the time that all of it showed. */
export function isMostlyExact({ stops, end }: Appearance): boolean {
  const ticksAs = (wanted: Stop['kind']): number =>
    stops.reduce(
      (sum, { kind, tick }, index) => sum + (kind === wanted ? (stops[index + 1]?.tick ?? end) - tick : 0),
      0,
    );
  return ticksAs('exact') > ticksAs('whole');
}

/**
 * Joins appearances that follow each other. Where the content was lost for up to `gap` ticks and did not leave by an
 * edge, all that lies between its two places is covered meanwhile.
 */
export function joined(appearances: Appearance[], gap: number): Appearance[] {
  const all: Appearance[] = [];
  for (const next of appearances.toSorted((a, b) => startOf(a) - startOf(b))) {
    const [first] = next.stops;
    const [before] = all
      .filter((other) => {
        const [last, lost] = [lastStopOf(other), first.tick - other.end];
        if (lost === 0) return wasExact(other) === wasExact(next);
        const byEdge = last.kind === 'clipped' || first.kind === 'clipped';
        return lost > 0 && lost <= gap && !byEdge && distance(last, first) <= BRIDGED_PIXELS;
      })
      .sort((a, b) => distance(lastStopOf(a), first) - distance(lastStopOf(b), first));
    if (!before) {
      all.push({ stops: [...next.stops], end: next.end });
      continue;
    }
    const last = lastStopOf(before);
    if (before.end < first.tick)
      before.stops.push({
        ...last,
        tick: before.end,
        kind: 'faint',
        rect: boundingRect(last.rect, first.rect),
      });
    before.stops.push(...next.stops);
    before.end = next.end;
  }
  return all;
}

/** Whether a cover holds a mask's rectangle, but for part of the margin that the mask has around its content. */
export function holds(cover: Rect, rect: Rect): boolean {
  const slack = Math.min(rect.h / 6, 6);
  return contains(cover, padded(rect, -Math.min(rect.w / 2, 4), -slack));
}

/** Whether all of an appearance lies under others. `coversAt` gives their rectangles at a tick. */
export function isCovered(
  appearance: Appearance,
  coversAt: (tick: number) => Rect[],
  isHeld: typeof holds,
): boolean {
  return appearance.stops.every(({ tick, rect }, index) => {
    const end = appearance.stops[index + 1]?.tick ?? appearance.end;
    for (let at = tick; at < end; at++) if (!coversAt(at).some((cover) => isHeld(cover, rect))) return false;
    return true;
  });
}
