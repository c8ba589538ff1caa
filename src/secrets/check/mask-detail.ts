/** Tells whether a mask is on a picture: under one, nothing sharp is left but the edges that an erase continues. */
import { intersection, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { STROKE } from '../screen/strokes.ts';

/** A codec's ripples reach this far from an edge. */
const RIPPLE = 2;
/** Fewer pixels than this are the codec's noise. */
const STRAY_PIXELS = 8;
/** How far a colour's brightness can be off after encoding. */
const SHADE = 32;

/** An edge is looked for on this many rows to each side of a mask's top or bottom. */
const CROSSING = 3;
/** The edges that run through an erase take up to this many columns, and this share of the rest. More are a pattern. */
const RULED = { columns: 12, share: 0.25 };
/** Where panes meet inside an erase, this share of its columns can have an edge that leaves it nowhere. Text has far more. */
const SEAM_SHARE = 0.04;

export interface Expected {
  rect: Rect;
  /** The steepest slope that the mask itself can leave. */
  slope: number;
  /** Where the mask has one known colour. */
  brightness?: number;
  /** Whether the edges of panes and rules run on through it. */
  ruled?: boolean;
}

/** Whether an upright edge passes a row at this column. */
function crosses({ data, width, height }: Grey, x: number, row: number): boolean {
  let rows = 0;
  for (let y = Math.max(0, row - CROSSING); y < Math.min(height, row + CROSSING); y++) {
    const at = y * width + x;
    if (Math.abs((data[at + 1] as number) - (data[at - 1] as number)) >= STROKE / 2) rows++;
  }
  return rows >= CROSSING;
}

/** `above` are the things that are painted over it, and have edges of their own. */
export function showsMask(picture: Grey, expected: Expected, above: Rect[]): boolean {
  const { rect, slope, brightness, ruled } = expected;
  const { data, width } = picture;
  const inner = intersection(padded(rect, -RIPPLE - 1, -RIPPLE), padded(wholeOf(picture), -1, 0));
  const spared = above.map((other) => padded(other, RIPPLE + 1));
  const [rules, seams] = [new Set<number>(), new Set<number>()];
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
      if (ruled && (rules.has(x) || crosses(picture, x, rect.y) || crosses(picture, x, rect.y + rect.h))) {
        if (rules.add(x).size > RULED.columns + RULED.share * inner.w) return false;
        continue;
      }
      if (ruled) seams.add(x);
      if (++wrong >= STRAY_PIXELS && (!ruled || seams.size > SEAM_SHARE * inner.w)) return false;
    }
  }
  return true;
}
