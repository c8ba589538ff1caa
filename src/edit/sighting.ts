import { holds, startOf, type Appearance } from '../secrets/follow/appearance.ts';
import { unite } from '../geometry/ranges.ts';
import type { Rect } from '../geometry/rect.ts';
import { rectDuring, type Keyframe, type Path } from './redaction.ts';
import { secondsOf, ticksTouching, type Rate, type SourceRange } from '../geometry/time.ts';

/** A box over a time. */
export interface Route extends SourceRange {
  path: Path;
}

/** An unbroken time for which some content shows, with its place on every frame. */
export interface Sighting extends Route {
  /** The times at which its place was guessed, and more is covered. */
  unsure: SourceRange[];
}

/** A box travels between keyframes, so each rest has one on its first frame and one on its last. */
export function sightingOf(appearance: Appearance, rate: Rate): Sighting {
  const at = (tick: number): number => Number(secondsOf(tick, rate).toFixed(6));
  const stops = appearance.stops.map((stop, index, all) => ({
    ...stop,
    end: all[index + 1]?.tick ?? appearance.end,
  }));
  const moves = stops.filter(
    ({ rect }, index) => JSON.stringify(rect) !== JSON.stringify(stops[index - 1]?.rect),
  );
  const path = moves.flatMap(({ tick, rect }, index): Keyframe[] => {
    const last = (moves[index + 1]?.tick ?? tick) - 1;
    return (last > tick ? [tick, last] : [tick]).map((each) => ({ time: at(each), rect }));
  });
  const guessed = stops
    .filter(({ kind }) => kind === 'faint')
    .map(({ tick, end }) => ({ start: at(tick), end: at(end) }));
  return {
    start: at(startOf(appearance)),
    end: at(appearance.end),
    path: path as Path,
    unsure: unite(guessed, 0.5),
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

/** Whether a route lies under others on all of its frames. */
export function liesUnder(route: Route, others: readonly Route[], rate: Rate): boolean {
  const meanwhile = others.filter(({ start, end }) => start <= route.end && end >= route.start);
  const { start, end } = ticksTouching(route, rate);
  for (let tick = start; tick < end; tick++)
    if (!isHeld(rectOnTick(route, tick, rate), tick, meanwhile, rate)) return false;
  return true;
}
