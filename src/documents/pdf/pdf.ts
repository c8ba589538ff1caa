import type { PageBox } from '../../edit/pages.ts';
import { mapRect, onto, type Matrix } from '../../geometry/matrix.ts';
import { roundedOut, wholeOf, type Rect, type Size } from '../../geometry/rect.ts';
import { canvasOf } from '../../media/picture/frames.ts';
import type { Contents } from '../../secrets/read/page-lines.ts';
import { drawCaption } from '../captions.ts';
import type { Pages } from '../pages.ts';
import type { PageReader } from '../reader.ts';
import { PdfFile } from './file.ts';
import type { PdfPage } from './page.ts';
import { Pdfium } from './pdfium.ts';
import { PdfReading } from './reading.ts';

export function drawPage(
  page: PdfPage,
  area: Rect,
  scale: number,
  boxes: PageBox[],
): OffscreenCanvasRenderingContext2D {
  const pixels = page.render(area, scale);
  const context = canvasOf(pixels);
  context.putImageData(pixels, 0, 0);
  for (const { rect, style, caption } of boxes) {
    const own = roundedOut(mapRect(onto(area, wholeOf(pixels)), rect));
    context.fillStyle = style.type === 'solid' ? style.color : '#000';
    context.fillRect(own.x, own.y, own.w, own.h);
    drawCaption(context, own, caption, style);
  }
  return context;
}

export class Pdf implements Pages {
  readonly sizes: Size[];
  readonly #reading = new PdfReading();

  private constructor(readonly file: PdfFile) {
    this.sizes = file.sizes;
  }

  static async open(file: Blob, password?: string): Promise<Pdf> {
    const [pdfium, bytes] = await Promise.all([Pdfium.load(), file.arrayBuffer()]);
    return new Pdf(PdfFile.open(pdfium, new Uint8Array(bytes), password));
  }

  draw(index: number, area: Rect, scale: number, boxes: PageBox[]): OffscreenCanvas {
    return this.file.withPage(index, (page) => drawPage(page, area, scale, boxes).canvas);
  }

  async read(index: number, reader: PageReader): Promise<Omit<Contents, 'faces'>> {
    const page = this.file.page(index);
    const { lines, pictures } = await this.#reading.read(page, reader).finally(() => page.close());
    const marked = (this.file.marked.get(index) ?? []).map((rect, number) => ({
      ...({ kind: 'marked', name: `mark ${index} ${number}`, page: index } as const),
      rect: mapRect(page.toPage, rect),
    }));
    return { lines, pictures: [...pictures, ...marked] };
  }

  toFile(index: number): Matrix {
    return this.file.withPage(index, (page) => page.toFile);
  }
}
