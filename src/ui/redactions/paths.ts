import type { Rect } from '../../edit/geometry.ts';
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

/** The last keyframe stays. */
export function withoutKeyframe(path: Path, keyframe: Keyframe): Path {
  const [first, ...rest] = path.filter((other) => other !== keyframe);
  return first ? [first, ...rest] : path;
}
