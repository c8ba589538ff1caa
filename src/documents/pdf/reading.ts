/** Reads a page: its text layer, and with the reader whatever it shows that the layer lacks. */
import { groupedBy } from '../../geometry/grouped.ts';
import { chained, inverse, mapRect, type Matrix } from '../../geometry/matrix.ts';
import { boundingRect, fused, padded, type Rect } from '../../geometry/rect.ts';
import { onPage } from '../../edit/pages.ts';
import { copyChannel } from '../../render/planes.ts';
import { turned } from '../../render/upright.ts';
import type { Lexicon } from '../../secrets/kinds/lexicon.ts';
import { align, fold } from '../../secrets/read/likeness.ts';
import type { Contents } from '../../secrets/read/page-lines.ts';
import type { Cutting, PageReader } from '../reader.ts';
import type { Drawn, PdfPage } from './page.ts';
import { lettersOf, levelling, linesOf, rowsOf, type Row } from './text-layer.ts';

/** A page with more images is a scan in strips or a mosaic, whose lines run from one into the next. */
const MOST_IMAGES = 8;
/** An image with a shorter side, in its own pixels, holds no line of text. */
const SMALLEST_IMAGE = 12;
/** A filled path with this many segments can be a letter, and so can one under this many pixels wide and high. */
const OUTLINE = { segments: 8, side: 24 };
/** Outlines and unmapped text are drawn at this scale, and with this margin. */
const DRAWN = { scale: 1.5, margin: 24 };
/** A font is believed if this share of its words on a page are English, or this many are small words of another language. Otherwise a line of at least this many letters is read. */
const BELIEF = { words: 0.4, small: 4, letters: 8 };
const SMALL_WORDS = new Set(
  `der die das und ist ein eine mit von nicht les des est une pour que dans los las por con del una para com uma che per non
  della het een van voor och att lorem ipsum dolor amet sed`.split(/\s+/),
);
/** It is not believed if the reader is this sure of that line, and agrees on less than this share of it. */
const DOUBT = { confidence: 0.85, agreed: 0.6 };

/** The same pixels, turned so that text at this clockwise angle is level. */
function levelled(cutting: Cutting, angle: number): Cutting {
  const rotation = ([0, 270, 180, 90] as const)[Math.round(angle / 90) % 4] ?? 0;
  if (rotation === 0) return cutting;
  const { grey } = cutting;
  const from = turned({ ...grey, start: 0, step: 1, stride: grey.width }, { rotation, mirrored: false });
  const to = { width: from.width, height: from.height, data: new Uint8Array(grey.data.length) };
  copyChannel(from, { ...to, start: 0, step: 1, stride: to.width });
  const back: Record<number, Matrix> = {
    90: [0, -1, 1, 0, 0, grey.height],
    180: [-1, 0, 0, -1, grey.width, grey.height],
    270: [0, 1, -1, 0, grey.width, 0],
  };
  return { grey: to, toPage: chained(back[rotation] as Matrix, cutting.toPage) };
}

function placeOf({ angle, rect }: Row): Rect {
  return mapRect(inverse(levelling(angle)), rect);
}

const textOf = ({ letters }: Row): string =>
  letters.map(({ text, isSpaced }) => (isSpaced ? ` ${text}` : text)).join('');

/** The font of most of a row's letters. */
function fontOf({ letters }: Row): string {
  const fonts = [...groupedBy(letters, ({ run }) => run.font)];
  return fonts.reduce((a, b) => (b[1].length > a[1].length ? b : a))[0];
}

/** A broken map of a font's letters makes no words. */
function isLanguage(text: string, lexicon: Lexicon): boolean {
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  const known = words.filter((word) => lexicon.has('words', word) || lexicon.has('common', word));
  const small = new Set(words.filter((word) => SMALL_WORDS.has(word)));
  return (known.length > 1 && known.length >= BELIEF.words * words.length) || small.size >= BELIEF.small;
}

export class PdfReading {
  /** For each font that was tried, whether its letters are what it says they are. */
  readonly #believed = new Map<string, boolean>();

  async read(page: PdfPage, reader: PageReader): Promise<Omit<Contents, 'faces'>> {
    const rows = rowsOf(lettersOf(page));
    const contents = { lines: linesOf(rows, page.index, reader), pictures: [] as Contents['pictures'] };
    const doubted = await this.#doubted(page, rows, reader);
    for (const [angle, alike] of groupedBy(doubted, (row) => row.angle))
      for (const cutting of this.#cuttings(page, alike.map(placeOf), DRAWN.scale, []))
        contents.lines.push(...(await reader.linesIn(page.index, levelled(cutting, angle))));
    for (const cutting of this.#graphics(page)) {
      // What is drawn on a turned page is upright either as it shows or as it is stored.
      for (const angle of new Set([0, 90 * page.quarterTurns]))
        contents.lines.push(...(await reader.linesIn(page.index, levelled(cutting, angle))));
      contents.pictures.push(...(await reader.picturesIn(page.index, cutting)));
    }
    return contents;
  }

  *#cuttings(page: PdfPage, places: Rect[], scale: number, leftOut: Drawn[]): Generator<Cutting> {
    // Fusing takes too long for the thousands of pieces of a map or a page of outlines.
    const [first, ...rest] = places.flatMap((place) => onPage(place, page.size, DRAWN.margin) ?? []);
    if (!first) return;
    const areas =
      rest.length > MOST_IMAGES ** 2
        ? [rest.reduce((around, next) => boundingRect(around, next), first)]
        : fused([first, ...rest]);
    for (const area of areas) yield page.cutting(area, scale, leftOut);
  }

  /** Images whole and one by one, where that can be done. Then the outlines and the other images, as the page shows them. */
  *#graphics(page: PdfPage): Generator<Cutting> {
    const { objects } = page;
    const images = objects.filter(({ kind, rect }) => kind === 'image' && rect.w > 0 && rect.h > 0);
    const rest: Drawn[] = [];
    for (const image of images) {
      const isSmall = Math.min(image.rect.w, image.rect.h) * page.densityOf(image) < SMALLEST_IMAGE;
      const whole = images.length <= MOST_IMAGES && !isSmall && page.imageOf(image);
      if (whole) yield whole;
      else rest.push(image);
    }
    const outlines = objects.filter(
      (each) =>
        page.isFilledPath(each) &&
        (page.pdfium.api.FPDFPath_CountSegments(each.handle) >= OUTLINE.segments ||
          Math.max(each.rect.w, each.rect.h) < OUTLINE.side),
    );
    const scale = rest.reduce(
      (most, image) => Math.max(most, Math.min(2 * DRAWN.scale, page.densityOf(image))),
      DRAWN.scale,
    );
    const read = objects.filter(
      (each) =>
        each.kind === 'text' ||
        (each.kind === 'image' && images.length <= MOST_IMAGES && !rest.includes(each)),
    );
    yield* this.#cuttings(
      page,
      [...rest, ...outlines].map(({ rect }) => rect),
      scale,
      read,
    );
  }

  /** The rows that may not say what they show. */
  async #doubted(page: PdfPage, rows: Row[], reader: PageReader): Promise<Row[]> {
    const isUnmapped = ({ letters }: Row): boolean =>
      letters.filter((letter) => letter.isUnmapped).length >= Math.max(3, letters.length / 2);
    const doubted = rows.filter(isUnmapped);
    for (const [font, own] of groupedBy(
      rows.filter((row) => !isUnmapped(row)),
      fontOf,
    )) {
      const longest = own.reduce((a, b) => (b.letters.length > a.letters.length ? b : a));
      if (!this.#believed.has(font) && longest.letters.length >= BELIEF.letters)
        this.#believed.set(
          font,
          isLanguage(own.map(textOf).join(' '), reader.lexicon) ||
            (await this.#saysWhatItShows(page, longest, reader)),
        );
      if (this.#believed.get(font) === false) doubted.push(...own);
    }
    return doubted;
  }

  async #saysWhatItShows(page: PdfPage, row: Row, reader: PageReader): Promise<boolean> {
    const area = onPage(padded(placeOf(row), row.rect.h / 3), page.size);
    if (!area) return true;
    const lines = await reader.linesIn(page.index, levelled(page.cutting(area, DRAWN.scale), row.angle));
    const shown = fold(
      lines
        .filter(({ confidence }) => confidence >= DOUBT.confidence)
        .map(({ text }) => text)
        .join(''),
    );
    const isLatin = shown.replace(/[^a-z\d]/g, '').length >= BELIEF.letters;
    return !isLatin || align(shown, fold(textOf(row))).same >= DOUBT.agreed * shown.length;
  }
}
