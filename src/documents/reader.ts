/** Reads the pixels of pages, with the reader and the finders that a recording's frames get. Each loads on first use. */
import { mapRect, type Matrix } from '../geometry/matrix.ts';
import { wholeOf, type Rect } from '../geometry/rect.ts';
import type { FindQrCodes } from '../media/measure/qr-codes.ts';
import { facesIn, type FindFaces } from '../secrets/faces/blazeface.ts';
import type { Lexicon } from '../secrets/kinds/lexicon.ts';
import { linkNeighbours } from '../secrets/layout/neighbours.ts';
import { lineImage, type LineImage } from '../secrets/read/line-image.ts';
import { findLines, looksLikeText } from '../secrets/read/lines.ts';
import type { Contents, PageLine } from '../secrets/read/page-lines.ts';
import { unreadLine, type TextLine } from '../secrets/read/text.ts';
import type { Grey } from '../secrets/screen/grey.ts';

/** Some pixels of a page, and how they lie on it. */
export interface Cutting {
  grey: Grey;
  toPage: Matrix;
}

/** Links lines that are measured in one space. */
export function linked(lines: PageLine[]): PageLine[] {
  linkNeighbours(
    lines.map((line) => ({ line, rect: line.rect })),
    () => true,
  );
  return lines;
}

export class PageReader {
  #lastId = 0;
  #findCodes: Promise<FindQrCodes> | undefined;
  #findFaces: Promise<FindFaces> | undefined;

  /** `recognise` fills in the readings of lines. */
  constructor(
    readonly lexicon: Lexicon,
    private readonly faces: boolean,
    private readonly recognise: (lines: [TextLine, LineImage][]) => Promise<void>,
  ) {}

  newLine(page: number, rect: Rect, toPage: Matrix): PageLine {
    return { ...unreadLine(++this.#lastId, page, rect), toPage };
  }

  async linesIn(page: number, { grey, toPage }: Cutting): Promise<PageLine[]> {
    const lines = findLines(grey, wholeOf(grey))
      .filter((rect) => looksLikeText(grey, rect))
      .map((rect) => this.newLine(page, rect, toPage));
    if (lines.length > 0) await this.recognise(lines.map((line) => [line, lineImage(grey, line.rect)]));
    return linked(lines.filter(({ text }) => text));
  }

  async picturesIn(page: number, { grey, toPage }: Cutting): Promise<Contents['pictures']> {
    this.#findCodes ??= import('../media/measure/qr-codes.ts').then(({ openQrFinder }) => openQrFinder());
    if (this.faces)
      this.#findFaces ??= import('../media/measure/faces.ts').then(({ openFaceFinder }) => openFaceFinder());
    const codes = await (await this.#findCodes)(grey);
    const faces = this.#findFaces ? await facesIn(await this.#findFaces, grey) : [];
    return [
      ...codes.map(({ rect, text }) => ({ kind: 'qr' as const, name: text, rect })),
      ...faces.map((rect) => ({ kind: 'face' as const, name: `face ${++this.#lastId}`, rect })),
    ].map((picture) => ({ ...picture, page, rect: mapRect(toPage, picture.rect) }));
  }
}
