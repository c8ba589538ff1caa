/** Tells whether a mask is on a picture: under one, nothing sharp is left. */
import { intersection, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { STROKE } from '../screen/strokes.ts';

/** A codec's ripples reach this far from an edge. */
const RIPPLE = 2;
/** Fewer pixels than this are the codec's noise. */
const STRAY_PIXELS = 8;
/** How far a colour's brightness can be off after encoding. */
const SHADE = 32;

export interface Expected {
  rect: Rect;
  /** The steepest slope that the mask itself can leave. */
  slope: number;
  /** Where the mask has one known colour. */
  brightness?: number;
}

/** `above` are the things that are painted over it, and have edges of their own. */
export function showsMask(picture: Grey, { rect, slope, brightness }: Expected, above: Rect[]): boolean {
  const { data, width } = picture;
  const inner = intersection(padded(rect, -RIPPLE - 1, -RIPPLE), padded(wholeOf(picture), -1, 0));
  const spared = above.map((other) => padded(other, RIPPLE + 1));
  let wrong = 0;
  for (let y = inner.y; y < inner.y + inner.h; y++) {
    for (let x = inner.x, at = y * width + x; x < inner.x + inner.w; x++, at++) {
      const sharp = Math.abs((data[at + 1] as number) - (data[at - 1] as number)) >= slope + STROKE;
      if (!sharp && (brightness === undefined || Math.abs((data[at] as number) - brightness) <= SHADE))
        continue;
      if (
        spared.some((other) => x >= other.x && x < other.x + other.w && y >= other.y && y < other.y + other.h)
      )
        continue;
      if (++wrong >= STRAY_PIXELS) return false;
    }
  }
  return true;
}
