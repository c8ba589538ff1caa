import { holds, type Appearance } from '../secrets/follow/appearance.ts';
import { unite } from '../geometry/ranges.ts';
import { meet, sameRect, shareOf, type Rect } from '../geometry/rect.ts';
import { pathBounds, rectDuring, type Keyframe, type Path, type Redaction } from './redaction.ts';
import { secondsOf, tickAt, ticksTouching, type Rate, type SourceRange } from '../geometry/time.ts';

/** Guesses that are less than this many seconds apart are one spot to look at. */
const UNSURE_GAP = 0.5;

/** A box is on a place when it covers this share of it. */
const SAME_PLACE = 0.5;

/** A box over a time. */
export interface Route extends SourceRange {
  path: Path;
}

/** An unbroken time for which some content shows, with its place on every frame. */
export interface Sighting extends Route {
  /** The times at which its place was guessed, and more is covered. */
  unsure: SourceRange[];
  /** A moment and a place of the recording that show just that content. */
  source?: Keyframe;
}

/** A box travels between keyframes, so each rest has one on its first frame and one on its last. */
export function sightingOf(
  appearance: Appearance,
  rate: Rate,
  source?: { tick: number; rect: Rect },
): Sighting {
  const at = (tick: number): number => Number(secondsOf(tick, rate).toFixed(6));
  const moves = appearance.filter(
    ({ rect }, index) => index === 0 || !sameRect(rect, (appearance[index - 1] ?? appearance[0]).rect),
  );
  const path = moves.flatMap(({ start, rect }, index): Keyframe[] => {
    const last = (moves[index + 1]?.start ?? start) - 1;
    return (last > start ? [start, last] : [start]).map((each) => ({ time: at(each), rect }));
  });
  const guessed = appearance
    .filter(({ unsure }) => unsure)
    .map(({ start, end }) => ({ start: at(start), end: at(end) }));
  return {
    start: at(appearance[0].start),
    end: at((appearance.at(-1) ?? appearance[0]).end),
    path: path as Path,
    unsure: unite(guessed, UNSURE_GAP),
    ...(source && { source: { time: at(source.tick), rect: source.rect } }),
  };
}

/** The fields that make a box follow a sighting. It is exact on every frame, so it needs no buffers. */
export function following({
  start,
  end,
  path,
  unsure,
  source,
}: Sighting): Route & Pick<Redaction, 'bufferBefore' | 'bufferAfter' | 'followed' | 'source'> {
  return {
    start,
    end,
    path,
    bufferBefore: 0,
    bufferAfter: 0,
    followed: { unsure },
    ...(source && { source }),
  };
}

export function rectOnTick({ path }: Route, tick: number, rate: Rate): Rect {
  return rectDuring(path, { start: secondsOf(tick, rate), end: secondsOf(tick + 1, rate) });
}

/** Whether one of the routes holds a rectangle at a tick. */
export function isHeld(rect: Rect, tick: number, routes: readonly Route[], rate: Rate): boolean {
  return routes.some((route) => {
    const { start, end } = ticksTouching(route, rate);
    return tick >= start && tick < end && holds(rectOnTick(route, tick, rate), rect);
  });
}

/** A route, with the rectangle that it never leaves. */
export interface Cover extends Route {
  bounds: Rect;
}

/** Its fields are written out: thousands of objects made by spreading take many times as long to search. */
export function asCover({ start, end }: SourceRange, path: Path): Cover {
  return { start, end, path, bounds: pathBounds(path) };
}

/** Whether a route lies under others on all of its frames. */
export function liesUnder(route: Route, covers: readonly Cover[], rate: Rate): boolean {
  const own = asCover(route, route.path);
  const near = covers.filter(
    ({ start, end, bounds }) => start <= own.end && end >= own.start && meet(bounds, own.bounds),
  );
  const { start, end } = ticksTouching(route, rate);
  let holder: Route | undefined;
  for (let tick = start; tick < end; tick++) {
    const rect = rectOnTick(route, tick, rate);
    // What held it on one frame nearly always holds it on the next.
    if (holder && isHeld(rect, tick, [holder], rate)) continue;
    holder = near.find((other) => isHeld(rect, tick, [other], rate));
    if (!holder) return false;
  }
  return true;
}

/** Whether a sighting is sure to be on a place at its time. A guess covers other things too, so it does not count. */
export function isOn(sighting: Sighting, { time, rect }: Keyframe, rate: Rate): boolean {
  const isThen = ({ start, end }: SourceRange): boolean => start <= time + 1e-4 && time + 1e-4 < end;
  if (!isThen(sighting)) return false;
  const own = rectOnTick(sighting, tickAt(time + 1e-4, rate), rate);
  const isAlike = shareOf(rect, own) >= SAME_PLACE;
  return shareOf(own, rect) >= SAME_PLACE && (isAlike || !sighting.unsure.some(isThen));
}
