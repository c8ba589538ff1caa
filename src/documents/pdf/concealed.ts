/** What a page holds and does not show: white, invisible or cropped text, and whatever lies under a black rectangle. */
import { onPage } from '../../edit/pages.ts';
import { contains, meet, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../../secrets/screen/grey.ts';
import type { Drawn, PdfPage } from './page.ts';
import { lettersOf, type Letter } from './text-layer.ts';

/** A place whose brightness varies by less than this shows nothing. */
const FLAT = 12;
/** Ink and covering rectangles are darker than this. */
const DARK = 100;
/** Such ink shows on any ground that is this pale. */
const PALE = 200;
/** A thinner path covers no letter, and lower text cannot be read. */
const THICKEST_RULE = 4;
/** A rectangle that covers something is at least this many pixels high and wide. A thinner one is a rule. */
const THINNEST_COVER = 8;
const RECTANGLE_SEGMENTS = 6;
const [FILLED, INVISIBLE] = [0, 3];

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

function isFilled(page: PdfPage, each: Drawn, { least = 0, most = 255 }): boolean {
  const [red = 0, green = 0, blue = 0, alpha] = page.fillOf(each);
  return alpha === 255 && Math.min(red, green, blue) >= least && Math.min(red, green, blue) <= most;
}

/** The text that has to be looked at. The rest is dark, whole, and lies on nothing but pale ground and rules. */
function doubtfulText(page: PdfPage): Set<number> {
  const { api } = page.pdfium;
  const shapes = [...page.objects.entries()].flatMap(([index, each]) => {
    const isRule = each.kind === 'path' && Math.min(each.rect.w, each.rect.h) < THICKEST_RULE;
    if (each.kind === 'text' || each.kind === 'form' || isRule) return [];
    const isGround =
      page.isFilledPath(each) &&
      isFilled(page, each, { least: PALE }) &&
      !api.FPDFPageObj_HasTransparency(each.handle);
    return [{ rect: each.rect, coversUpTo: isGround ? index : Infinity }];
  });
  const isPlain = (each: Drawn, index: number): boolean =>
    !each.form &&
    (each.rect.h >= THICKEST_RULE || page.typeSizeOf(each) >= THICKEST_RULE) &&
    contains(wholeOf(page.size), each.rect) &&
    isFilled(page, each, { most: DARK }) &&
    api.FPDFTextObj_GetTextRenderMode(each.handle) === FILLED &&
    !api.FPDFPageObj_HasTransparency(each.handle) &&
    !page.isInLayer(each) &&
    page.isUnclipped(each) &&
    !shapes.some(({ rect, coversUpTo }) => index < coversUpTo && meet(rect, each.rect));
  return new Set(
    page.objects.flatMap((each, index) => (each.kind === 'text' && !isPlain(each, index) ? each.handle : [])),
  );
}

export function concealedOn(page: PdfPage): Concealed {
  const { api } = page.pdfium;
  const { objects } = page;
  let drawn: Grey | undefined;
  const showsNothing = (rect: Rect): boolean => isFlat((drawn ??= page.grey()), rect);
  const covered = objects.flatMap((cover, index) => {
    const isCover =
      Math.min(cover.rect.w, cover.rect.h) >= THINNEST_COVER &&
      page.isFilledPath(cover) &&
      api.FPDFPath_CountSegments(cover.handle) <= RECTANGLE_SEGMENTS &&
      page.fillOf(cover).every((value, channel) => (channel === 3 ? value === 255 : value < DARK));
    const inside = padded(cover.rect, -2);
    const liesUnder = ({ kind, rect }: Drawn): boolean =>
      kind === 'image'
        ? meet(rect, inside)
        : kind === 'path' && meet(rect, inside) && !contains(rect, inside);
    return isCover && objects.slice(0, index).some(liesUnder) && showsNothing(inside) ? [inside] : [];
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
      : showsNothing(padded(rect, Math.min(rect.w, rect.h) < 4 ? 1 : 0));
  };
  const doubtful = doubtfulText(page);
  const letters = doubtful.size > 0 ? lettersOf(page, (handle) => doubtful.has(handle)) : [];
  return { letters: letters.filter(isConcealed), covered };
}
