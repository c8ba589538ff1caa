import { contains, meet, padded, type Rect } from '../../../src/geometry/rect.ts';
import type { Film } from './film.ts';

/** Fewer rows of a line than this, in CSS pixels, show nothing that could be read. */
const LEGIBLE_ROWS = 3;

/** The frames on which each secret shows outside every mask. Measured ink is a pixel off at most. */
export function leaksOf({ secrets, frames, pixelRatio }: Film, masksAt: (frame: number) => Rect[]) {
  const masks = frames.map((_, frame) => masksAt(frame));
  return secrets.map((secret, index) => ({
    ...secret,
    frames: [...frames.keys()].filter((frame) =>
      frames[frame]![index]!.some(
        (ink) => ink.h >= LEGIBLE_ROWS * pixelRatio && !isUnder(padded(ink, -1), masks[frame]!),
      ),
    ),
  }));
}

function isUnder(ink: Rect, masks: Rect[]) {
  const columns = Array.from({ length: Math.ceil(ink.w) }, (_, x) => ({ ...ink, x: ink.x + x, w: 0 }));
  return columns.every((column) => masks.some((mask) => contains(mask, column)));
}

export function isOnASecret({ frames }: Film, frame: number, rect: Rect) {
  return frames[frame]!.flat().some((ink) => meet(padded(ink, 0, -ink.h / 3), rect));
}
