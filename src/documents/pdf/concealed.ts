/** What a page holds and does not show: white, invisible or cropped text, and whatever lies under a black rectangle. */
import { onPage } from '../../edit/pages.ts';
import { contains, meet, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../../secrets/screen/grey.ts';
import { greyOf } from '../pages.ts';
import type { Drawn, PdfPage } from './page.ts';
import { lettersOf, type Letter } from './text-layer.ts';

/** A place whose brightness varies by less than this shows nothing. */
const FLAT = 12;
/** Ink and covering rectangles are darker than this. */
const DARK = 100;
/** A rectangle that covers something is at least this many pixels high and wide. A thinner one is a rule. */
const THINNEST_COVER = 8;
const RECTANGLE_SEGMENTS = 6;
const INVISIBLE = 3;

function isFlat(grey: Grey, rect: Rect): boolean {
  let [least, most] = [255, 0];
  for (const value of cropOf(grey, roundedOut(rect)).data)
    [least, most] = [Math.min(least, value), Math.max(most, value)];
  return most - least < FLAT;
}

export interface Concealed {
  letters: Letter[];
  /** The insides of rectangles that lie over an image or an outline. */
  covered: Rect[];
}

export function concealedOn(page: PdfPage): Concealed {
  const { api } = page.pdfium;
  const { objects } = page;
  const isDark = (each: Drawn): boolean => {
    const [red = 0, green = 0, blue = 0, alpha] = page.fillOf(each);
    return alpha === 255 && Math.max(red, green, blue) < DARK;
  };
  const isPlainText = (each: Drawn): boolean =>
    each.kind === 'text' &&
    isDark(each) &&
    api.FPDFTextObj_GetTextRenderMode(each.handle) < INVISIBLE &&
    api.FPDFPageObj_CountMarks(each.handle) === 0 &&
    api.FPDFClipPath_CountPaths(api.FPDFPageObj_GetClipPath(each.handle)) <= 0 &&
    contains(wholeOf(page.size), each.rect);
  if (objects.every(isPlainText)) return { letters: [], covered: [] };

  const grey = greyOf(page.render());
  const covered = objects.flatMap((cover, index) => {
    const isCover =
      Math.min(cover.rect.w, cover.rect.h) >= THINNEST_COVER &&
      page.isFilledPath(cover) &&
      api.FPDFPath_CountSegments(cover.handle) <= RECTANGLE_SEGMENTS &&
      isDark(cover);
    const inside = padded(cover.rect, -2);
    const liesUnder = ({ kind, rect }: Drawn): boolean =>
      kind === 'image'
        ? meet(rect, inside)
        : kind === 'path' && meet(rect, inside) && !contains(rect, inside);
    return isCover && isFlat(grey, inside) && objects.slice(0, index).some(liesUnder) ? [inside] : [];
  });
  const images = objects.filter(({ kind }) => kind === 'image');
  const isConcealed = ({ text, rect, run }: Letter): boolean => {
    if (!onPage(rect, page.size, 1)) return true;
    if (rect.w * rect.h < 1 && !/[\p{L}\d]/u.test(text)) return false;
    // A scan's text layer is meant to be invisible.
    const isOverScan =
      api.FPDFTextObj_GetTextRenderMode(run.handle) === INVISIBLE &&
      images.some((image) => meet(image.rect, rect));
    // A dash or a stem is flat within its own bounds.
    return isOverScan
      ? covered.some((area) => meet(area, rect))
      : isFlat(grey, padded(rect, Math.min(rect.w, rect.h) < 4 ? 1 : 0));
  };
  return { letters: lettersOf(page).filter(isConcealed), covered };
}
