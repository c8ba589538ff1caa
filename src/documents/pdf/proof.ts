/** Shows that a page has lost what it should, and nothing else. */
import { onPage } from '../../edit/pages.ts';
import { inverse, mapRect } from '../../geometry/matrix.ts';
import { meet, padded, roundedOut, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../../secrets/screen/grey.ts';
import { greyOf } from '../pages.ts';
import type { PdfPage } from './page.ts';
import { lettersOf, type Letter } from './text-layer.ts';

/** A pixel is a corner where its slope across changes by this much going down. Rules that cross make a few, and each letter dozens. */
const CORNERS = { sharp: 24, most: 8 };
/** Smoothing spreads an edge over this many pixels. */
const EDGE = 2;
/** A page looks the same if no more than so many of its pixels differ by more than this. */
const SAME = { level: 24, pixels: 40 };

/** Whether a place has anything but plain areas, gradients and straight rules. */
export function hasDetail(grey: Grey, rect: Rect): boolean {
  const inner = onPage(roundedOut(rect), grey, -EDGE);
  if (!inner) return false;
  const { data, width, height } = cropOf(grey, inner);
  let corners = 0;
  for (let row = 1; row < height; row++) {
    for (let at = row * width + 1; at < (row + 1) * width; at++) {
      const change =
        (data[at] as number) -
        (data[at - 1] as number) -
        (data[at - width] as number) +
        (data[at - width - 1] as number);
      if (Math.abs(change) >= CORNERS.sharp && ++corners > CORNERS.most) return true;
    }
  }
  return false;
}

/** A letter that only grazes an area is not in it. */
export function lettersIn(letters: Letter[], areas: Rect[]): Letter[] {
  return letters.filter(({ rect }) => {
    const core = padded(rect, 0.01 - rect.w / 4, 0.01 - rect.h / 4);
    return areas.some((area) => meet(area, core));
  });
}

function looksTheSame(before: ImageData, after: ImageData, excused: Rect[]): boolean {
  if (before.data.length !== after.data.length) return false;
  for (const area of excused) {
    const { x = 0, y = 0, w = 0, h = 0 } = onPage(roundedOut(area), before, EDGE + 1) ?? {};
    for (let row = y; row < y + h; row++)
      for (const { data } of [before, after])
        data.fill(0, 4 * (row * before.width + x), 4 * (row * before.width + x + w));
  }
  let differing = 0;
  for (let at = 0; at < before.data.length; at++)
    if (Math.abs((before.data[at] as number) - (after.data[at] as number)) > SAME.level)
      [differing, at] = [differing + 1, at | 3];
  return differing <= SAME.pixels;
}

/** What was to go from a page: all that is in `areas`, and the letters in `spots`. */
export interface Removal {
  areas: Rect[];
  spots: Rect[];
}

export function isProven(before: PdfPage, after: PdfPage, { areas, spots }: Removal): boolean {
  const left = lettersOf(after);
  if (lettersIn(left, [...areas, ...spots]).length > 0) return false;
  for (const image of after.objects.filter(
    ({ kind, rect }) => kind === 'image' && areas.some((area) => meet(area, rect)),
  )) {
    const whole = after.imageOf(image);
    if (!whole || areas.some((area) => hasDetail(whole.grey, mapRect(inverse(whole.toPage), area))))
      return false;
  }
  const pixels = after.render();
  const grey = greyOf(pixels);
  if (areas.some((area) => hasDetail(grey, area))) return false;
  // A letter goes whole, even where a box covers only a part of it.
  const touched = lettersOf(before).filter(({ rect }) => areas.some((area) => meet(padded(area, 1), rect)));
  return looksTheSame(before.render(), pixels, [...areas, ...touched.map(({ rect }) => rect)]);
}
