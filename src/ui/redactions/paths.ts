import { lastAtOrBefore } from '../../geometry/ranges.ts';
import type { Rect } from '../../geometry/rect.ts';
import { rectAt, withKeyframe, type Keyframe, type Path } from '../../edit/redaction.ts';

export function travels(path: Path): boolean {
  return path.length > 1;
}

/** Moves and resizes every keyframe by as much as takes the box, at this time, to this place. */
export function shiftedWhole(path: Path, { time, rect }: Keyframe): Path {
  const from = rectAt(path, time);
  const shift = (keyframe: Keyframe): Keyframe => {
    const side = (name: keyof Rect): number => keyframe.rect[name] + rect[name] - from[name];
    const shifted = { x: side('x'), y: side('y'), w: Math.max(2, side('w')), h: Math.max(2, side('h')) };
    return { time: keyframe.time, rect: shifted };
  };
  const [first, ...rest] = path;
  return [shift(first), ...rest.map(shift)];
}

/** A box that stands still changes for all of its time. One that travels gets a keyframe. */
export function reshaped(path: Path, keyframe: Keyframe): Path {
  return travels(path) ? withKeyframe(path, keyframe) : shiftedWhole(path, keyframe);
}

/** Corrects a followed box for as long as it rests in one place. A keyframe would make it glide off its content. */
export function withRestMoved(path: Path, { time, rect }: Keyframe): Path {
  const here = Math.max(
    0,
    lastAtOrBefore(path, time + 1e-4, (keyframe) => keyframe.time),
  );
  const isHere = (index: number): boolean =>
    JSON.stringify(path[index]?.rect) === JSON.stringify(path[here]?.rect);
  let [first, last] = [here, here];
  while (isHere(first - 1)) first--;
  while (isHere(last + 1)) last++;
  return path.map((keyframe, index) =>
    index >= first && index <= last ? { ...keyframe, rect } : keyframe,
  ) as Path;
}

/** The last keyframe stays. */
export function withoutKeyframe(path: Path, keyframe: Keyframe): Path {
  const [first, ...rest] = path.filter((other) => other !== keyframe);
  return first ? [first, ...rest] : path;
}
