/** Shows that a page has lost what it should, and nothing else. */
import { onPage } from '../../edit/pages.ts';
import { inverse, mapRect } from '../../geometry/matrix.ts';
import { meet, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../../secrets/screen/grey.ts';
import type { PdfPage } from './page.ts';
import { lettersNear } from './text-layer.ts';

/** A pixel is a corner where its slope across changes by this much going down. Rules that cross make a few, and each letter dozens. */
const CORNERS = { sharp: 24, most: 8 };
/** Smoothing spreads an edge over this many pixels. */
const EDGE = 2;
/** A page looks the same if, at this scale, no more than so many of its pixels differ by more than this. */
const SAME = { scale: 0.5, level: 32, pixels: 8 };

/** Whether a place has anything but plain areas, gradients and straight rules. */
function hasDetail(grey: Grey, rect: Rect): boolean {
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
export function hasLettersIn(page: PdfPage, areas: Rect[]): boolean {
  return lettersNear(page, areas).some(({ rect }) => {
    const core = padded(rect, 0.01 - rect.w / 4, 0.01 - rect.h / 4);
    return areas.some((area) => meet(area, core));
  });
}

/** Whether a page shows any detail in a place. */
export function showsDetail(page: PdfPage, rect: Rect): boolean {
  const area = onPage(roundedOut(rect), page.size);
  return area !== null && hasDetail(page.grey(area), { ...area, x: 0, y: 0 });
}

function looksTheSame(before: PdfPage, after: PdfPage, excused: Rect[]): boolean {
  const [first, second] = [before, after].map((page) => page.render(wholeOf(page.size), SAME.scale)) as [
    ImageData,
    ImageData,
  ];
  const [was, is] = [first, second].map(({ data }) => new Uint32Array(data.buffer)) as [
    Uint32Array,
    Uint32Array,
  ];
  if (was.length !== is.length) return false;
  for (const area of excused) {
    const scaled = roundedOut(mapRect([SAME.scale, 0, 0, SAME.scale, 0, 0], area));
    const { x = 0, y = 0, w = 0, h = 0 } = onPage(scaled, first, EDGE) ?? {};
    for (let row = y; row < y + h; row++)
      for (const pixels of [was, is]) pixels.fill(0, row * first.width + x, row * first.width + x + w);
  }
  const differs = (at: number): boolean =>
    Math.abs((first.data[at] as number) - (second.data[at] as number)) > SAME.level;
  let differing = 0;
  for (let at = 0; at < was.length; at++)
    if (was[at] !== is[at] && (differs(4 * at) || differs(4 * at + 1) || differs(4 * at + 2))) differing++;
  return differing <= SAME.pixels;
}

/** What was to go from a page: all that is in `areas`, and the letters in `spots`. */
export interface Removal {
  areas: Rect[];
  spots: Rect[];
}

export function isProven(before: PdfPage, after: PdfPage, { areas, spots }: Removal): boolean {
  if (hasLettersIn(after, [...areas, ...spots])) return false;
  for (const image of after.objects.filter(
    ({ kind, rect }) => kind === 'image' && areas.some((area) => meet(area, rect)),
  )) {
    const whole = after.imageOf(image);
    if (!whole || areas.some((area) => hasDetail(whole.grey, mapRect(inverse(whole.toPage), area))))
      return false;
  }
  if (areas.some((area) => showsDetail(after, area))) return false;
  // A letter goes whole, even where a box covers only a part of it.
  const touched = lettersNear(before, areas).filter(({ rect }) =>
    areas.some((area) => meet(padded(area, 1), rect)),
  );
  return looksTheSame(before, after, [...areas, ...touched.map(({ rect }) => rect)]);
}
