/** The letters that a page's fonts draw, or would if they showed, and the lines that they make. */
import { groupedBy } from '../../geometry/grouped.ts';
import { inverse, mapPoint, mapRect, type Matrix } from '../../geometry/matrix.ts';
import { boundingRect, meet, padded, type Rect } from '../../geometry/rect.ts';
import type { PageLine } from '../../secrets/read/page-lines.ts';
import { linked, type PageReader } from '../reader.ts';
import type { PdfPage } from './page.ts';

/** In the height of the letters around: a longer step along a line, back in it, or across it starts another. */
const STEP = { along: 2, back: 1, across: 0.8 };
/** A line's own space is moved by this much, since its places are stored without a sign. */
const OFFSET = 20_000;

export interface Letter {
  text: string;
  /** Its ink on the page. */
  rect: Rect;
  /** The text object that draws it, which has one font and one direction. */
  run: Run;
  /** Whether a space or a line break comes before it. */
  isSpaced: boolean;
  /** Whether its font does not say what it stands for. */
  isUnmapped: boolean;
}

interface Run {
  handle: number;
  font: string;
  /** Clockwise degrees on the page. */
  angle: number;
}

/** All of a page's text, which is quicker to get than its letters. */
export function textOn({ pdfium, handle }: PdfPage): string {
  const layer = pdfium.direct.FPDFText_LoadPage(handle);
  let text = '';
  for (let index = 0, count = pdfium.direct.FPDFText_CountChars(layer); index < count; index++)
    text += String.fromCharCode(pdfium.direct.FPDFText_GetUnicode(layer, index));
  pdfium.direct.FPDFText_ClosePage(layer);
  return text;
}

/** `isWanted` is asked about the text object of each letter. */
export function lettersOf(page: PdfPage, isWanted: (handle: number) => boolean = () => true): Letter[] {
  const { pdfium, toPage } = page;
  const api = pdfium.direct;
  const layer = api.FPDFText_LoadPage(page.handle);
  const runAt = (index: number, handle: number): Run => {
    const [a = 1, b = 0] = pdfium.out('HEAPF32', 2, (at) => api.FPDFText_GetMatrix(layer, index, at));
    const [across, down] = mapPoint([toPage[0], toPage[1], toPage[2], toPage[3], 0, 0], a, b);
    const font = pdfium.text((at, bytes) => api.FPDFText_GetFontInfo(layer, index, at, bytes, 0));
    return { handle, font, angle: (Math.round((180 * Math.atan2(down, across)) / Math.PI) + 360) % 360 };
  };
  const letters: Letter[] = [];
  let run: Run | undefined;
  let isSpaced = false;
  for (let index = 0, count = api.FPDFText_CountChars(layer); index < count; index++) {
    const code = api.FPDFText_GetUnicode(layer, index);
    // PDFium marks a hyphen at a line's end with a code of its own.
    const text =
      code === 2 && api.FPDFText_IsHyphen(layer, index) === 1
        ? '-'
        : String.fromCharCode(code > 0xffff ? 0xfffd : code);
    const isUnmapped = api.FPDFText_HasUnicodeMapError(layer, index) === 1;
    if (!isUnmapped && /\s/.test(text)) {
      isSpaced = true;
      continue;
    }
    const handle = api.FPDFText_GetTextObject(layer, index);
    if (!isWanted(handle)) continue;
    if (run?.handle !== handle) run = runAt(index, handle);
    const [left = 0, right = 0, bottom = 0, top = 0] = pdfium.out('HEAPF64', 4, (at) =>
      api.FPDFText_GetCharBox(layer, index, at, at + 8, at + 16, at + 24),
    );
    const rect = mapRect(toPage, { x: left, y: bottom, w: right - left, h: top - bottom });
    letters.push({ text, rect, run, isSpaced, isUnmapped: isUnmapped || /[\p{Cc}\p{Co}\ufffd]/u.test(text) });
    isSpaced = false;
  }
  api.FPDFText_ClosePage(layer);
  return letters;
}

/** The letters that can be in some areas. */
export function lettersNear(page: PdfPage, areas: Rect[]): Letter[] {
  const near = page.objects.filter(
    ({ kind, rect }) => kind === 'text' && areas.some((area) => meet(padded(rect, 2), area)),
  );
  const handles = new Set(near.map(({ handle }) => handle));
  return near.length > 0 ? lettersOf(page, (handle) => handles.has(handle)) : [];
}

/** From the page to the space in which text at this angle runs from left to right. */
export function levelling(angle: number): Matrix {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [cos, -sin, sin, cos, OFFSET, OFFSET];
}

/** Letters of one direction that follow each other, each with its ink in their own space. */
export interface Row {
  angle: number;
  rect: Rect;
  letters: (Letter & { own: Rect })[];
}

export function rowsOf(letters: Letter[]): Row[] {
  return [...groupedBy(letters, ({ run }) => run.angle)].flatMap(([angle, alike]) => {
    const toOwn = levelling(angle);
    const rows: Row[] = [];
    for (const letter of alike) {
      const own = mapRect(toOwn, letter.rect);
      const row = rows.at(-1);
      const size = Math.max(row?.rect.h ?? 0, own.h, own.w);
      const gap = row ? own.x - row.rect.x - row.rect.w : Infinity;
      const rise = row ? Math.abs(own.y + own.h / 2 - row.rect.y - row.rect.h / 2) : 0;
      if (row && gap <= STEP.along * size && gap >= -STEP.back * size && rise <= STEP.across * size) {
        row.letters.push(Object.assign(letter, { own }));
        row.rect = boundingRect(row.rect, own);
      } else {
        rows.push({ angle, rect: own, letters: [Object.assign(letter, { own })] });
      }
    }
    return rows;
  });
}

function lineOf({ angle, rect, letters }: Row, page: number, reader: PageReader): PageLine {
  const line = reader.newLine(page, rect, inverse(levelling(angle)));
  const [characters, edges] = [[] as string[], [] as number[]];
  for (const { text, own, isSpaced } of letters) {
    if (isSpaced && characters.length > 0) {
      line.gaps.push(characters.push(' '));
      edges.push(edges.at(-1) ?? own.x, own.x);
    }
    // A ligature stands for several letters.
    for (const character of text >= '\ufb00' && text <= '\ufb06' ? text.normalize('NFKC') : text) {
      characters.push(character);
      edges.push(own.x, own.x + own.w);
    }
  }
  const middles = new Uint16Array(characters.length).map(
    (_, at) => ((edges[2 * at] ?? 0) + (edges[2 * at + 1] ?? 0)) / 2,
  );
  return Object.assign(line, {
    text: characters.join(''),
    middles,
    edges: new Float32Array(edges),
    confidence: 1,
  });
}

export function linesOf(rows: Row[], page: number, reader: PageReader): PageLine[] {
  return [...groupedBy(rows, ({ angle }) => angle).values()].flatMap((alike) =>
    linked(alike.map((row) => lineOf(row, page, reader))),
  );
}
