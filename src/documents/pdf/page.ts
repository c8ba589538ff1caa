import { chained, inverse, mapRect, onto, type Matrix } from '../../geometry/matrix.ts';
import { contains, meet, padded, roundedOut, wholeOf, type Rect, type Size } from '../../geometry/rect.ts';
import type { Grey } from '../../secrets/screen/grey.ts';
import { greyOf } from '../pages.ts';
import type { Cutting } from '../reader.ts';
import type { Pdfium } from './pdfium.ts';

const FLAGS = { annotations: 1, rgba: 0x10, littleCache: 0x200 };
const BITMAP = { grey: 1, colour: 4 };
/** The name of a layer's mark, in UTF-16. */
const OC = 0x0043004f;
const KINDS = [undefined, 'text', 'path', 'image', 'shading', 'form'] as const;
/** A path that reaches this many pixels out of a box is still in it. */
const OVERHANG = 2;
/** A larger picture is read at a smaller scale. */
const MOST_PIXELS = 16e6;

/** From PDF space, with y upward, to a space that is upright and has y downward, for each quarter turn of a page. */
const TURNS: Matrix[] = [
  [1, 0, 0, -1, 0, 0],
  [0, 1, 1, 0, 0, 0],
  [-1, 0, 0, 1, 0, 0],
  [0, -1, -1, 0, 0, 0],
];

/** Something that a page draws. */
export interface Drawn {
  handle: number;
  kind: (typeof KINDS)[number];
  /** On the page. */
  rect: Rect;
  /** From the space of the form that it is in to the page. */
  toPage: Matrix;
  /** The handle of that form. */
  form?: number;
}

/** A loaded page. All places are in its pixels, upright and from the top left, unless they say otherwise. */
export class PdfPage {
  readonly toPage: Matrix;
  readonly quarterTurns: number;
  #objects: Drawn[] | undefined;

  constructor(
    readonly pdfium: Pdfium,
    private readonly document: number,
    readonly handle: number,
    readonly index: number,
    readonly size: Size,
  ) {
    const { api } = pdfium;
    const [left = 0, top = 0, right = 0, bottom = 0] = pdfium.out('HEAPF32', 4, (at) =>
      api.FPDF_GetPageBoundingBox(handle, at),
    );
    this.quarterTurns = api.FPDFPage_GetRotation(handle);
    const turn = TURNS[this.quarterTurns] as Matrix;
    this.toPage = chained(
      turn,
      onto(mapRect(turn, { x: left, y: bottom, w: right - left, h: top - bottom }), wholeOf(size)),
    );
  }

  get toFile(): Matrix {
    return inverse(this.toPage);
  }

  /** In the order in which they are drawn, with what is inside forms. */
  get objects(): Drawn[] {
    const { api } = this.pdfium;
    const drawn = (handle: number, toPage: Matrix, form?: number): Drawn[] => {
      const kind = KINDS[api.FPDFPageObj_GetType(handle)];
      const [left = 0, bottom = 0, right = 0, top = 0] = this.pdfium.out('HEAPF32', 4, (at) =>
        api.FPDFPageObj_GetBounds(handle, at, at + 4, at + 8, at + 12),
      );
      const own = {
        handle,
        kind,
        toPage,
        form,
        rect: mapRect(toPage, { x: left, y: bottom, w: right - left, h: top - bottom }),
      };
      if (kind !== 'form') return [own];
      const inner = chained(this.#matrixOf(handle), toPage);
      const children = Array.from({ length: api.FPDFFormObj_CountObjects(handle) }, (_, at) =>
        api.FPDFFormObj_GetObject(handle, at),
      );
      return [own, ...children.flatMap((child) => drawn(child, inner, handle))];
    };
    return (this.#objects ??= Array.from({ length: api.FPDFPage_CountObjects(this.handle) }, (_, at) =>
      drawn(api.FPDFPage_GetObject(this.handle, at), this.toPage),
    ).flat());
  }

  /** Red, green, blue and alpha. */
  fillOf({ handle }: Drawn): number[] {
    return this.pdfium.out('HEAP32', 4, (at) =>
      this.pdfium.api.FPDFPageObj_GetFillColor(handle, at, at + 4, at + 8, at + 12),
    );
  }

  /** Whether its clipping paths are upright rectangles that leave all of it. */
  isUnclipped({ handle, rect, toPage }: Drawn): boolean {
    const { api } = this.pdfium;
    const clip = api.FPDFPageObj_GetClipPath(handle);
    return Array.from({ length: api.FPDFClipPath_CountPaths(clip) }).every((_, path) => {
      const count = api.FPDFClipPath_CountPathSegments(clip, path);
      if (count < 4 || count > 5) return false;
      const points = Array.from({ length: count }, (_, at) =>
        this.pdfium.out('HEAPF32', 2, (to) =>
          api.FPDFPathSegment_GetPoint(api.FPDFClipPath_GetPathSegment(clip, path, at), to, to + 4),
        ),
      );
      const [xs, ys] = [0, 1].map((axis) => [...new Set(points.map((point) => point[axis] as number))]) as [
        number[],
        number[],
      ];
      const [x, y] = [Math.min(...xs), Math.min(...ys)];
      const inside = mapRect(toPage, { x, y, w: Math.max(...xs) - x, h: Math.max(...ys) - y });
      return (
        xs.length === 2 && ys.length === 2 && new Set(points.map(String)).size === 4 && contains(inside, rect)
      );
    });
  }

  /** Whether it is in a layer, which can be off. */
  isInLayer({ handle }: Drawn): boolean {
    const { api } = this.pdfium;
    return Array.from({ length: api.FPDFPageObj_CountMarks(handle) }).some((_, index) => {
      const [name, end] = this.pdfium.out('HEAP32', 2, (at) =>
        api.FPDFPageObjMark_GetName(api.FPDFPageObj_GetMark(handle, index), at, 8, at + 8),
      );
      return name === OC && end === 0;
    });
  }

  typeSizeOf({ handle, toPage }: Drawn): number {
    const [size = 0] = this.pdfium.out('HEAPF32', 1, (at) =>
      this.pdfium.api.FPDFTextObj_GetFontSize(handle, at),
    );
    const [, , across, down] = chained(this.#matrixOf(handle), toPage);
    return size * Math.hypot(across, down);
  }

  isFilledPath({ kind, handle }: Drawn): boolean {
    return (
      kind === 'path' &&
      this.pdfium.out('HEAP32', 1, (at) => this.pdfium.api.FPDFPath_GetDrawMode(handle, at, at + 4))[0] !== 0
    );
  }

  /** On white. */
  render(area = wholeOf(this.size), scale = 1, flags = 0): ImageData {
    return this.pdfium.take(this.#bitmap(BITMAP.colour, area, scale, flags | FLAGS.rgba));
  }

  grey(area = wholeOf(this.size), scale = 1): Grey {
    return this.pdfium.takeGrey(this.#bitmap(BITMAP.grey, area, scale, 0));
  }

  drawAnnotations(): void {
    this.render({ x: 0, y: 0, w: 1, h: 1 }, 1, FLAGS.annotations);
  }

  /** Part of the page, without some of its objects. */
  cutting(area: Rect, wantedScale: number, leftOut: Drawn[] = []): Cutting {
    const part = roundedOut(area);
    const scale = Math.min(wantedScale, Math.sqrt(MOST_PIXELS / (part.w * part.h)));
    const activate = (on: boolean): void =>
      leftOut.forEach(({ handle }) => this.pdfium.api.FPDFPageObj_SetIsActive(handle, on));
    activate(false);
    const grey = this.grey(part, scale);
    activate(true);
    return { grey, toPage: [1 / scale, 0, 0, 1 / scale, part.x, part.y] };
  }

  /** How many of an image's own pixels lie along one of the page's. */
  densityOf({ handle, rect }: Drawn): number {
    const [width = 0, height = 0] = this.pdfium.out('HEAP32', 2, (at) =>
      this.pdfium.api.FPDFImageObj_GetImagePixelSize(handle, at, at + 4),
    );
    return Math.sqrt((width * height) / (rect.w * rect.h));
  }

  /** All of an image, upright and in its own detail, whatever crops or covers it. Null for one that lies at a slant. */
  imageOf(image: Drawn): Cutting | null {
    const { api } = this.pdfium;
    const { handle, rect } = image;
    const own = this.#matrixOf(handle);
    const [a, b, c, d] = chained(own, image.toPage);
    if (Math.min(Math.abs(a) + Math.abs(d), Math.abs(b) + Math.abs(c)) > 0.5) return null;
    const scale = Math.min(this.densityOf(image), Math.sqrt(MOST_PIXELS / (rect.w * rect.h)));
    const place = (matrix: Matrix): boolean =>
      this.pdfium.withFloats(matrix, (at) => api.FPDFPageObj_SetMatrix(handle, at));
    // PDFium draws it at the size of its matrix, with y upward.
    const [across, up, right, down] = [a, -b, c, -d].map((value) => Math.round(value * scale)) as [
      number,
      number,
      number,
      number,
    ];
    place([across, up, right, down, Math.max(0, -across - right), Math.max(0, -up - down)]);
    const bitmap = api.FPDFImageObj_GetRenderedBitmap(this.document, this.handle, handle);
    place(own);
    if (!bitmap) return null;
    const grey = greyOf(this.pdfium.take(bitmap));
    return { grey, toPage: onto(wholeOf(grey), rect) };
  }

  /** The outlines, underlines and other paths that belong to what is in these places. */
  pathsIn(areas: Rect[]): Drawn[] {
    const around = areas.map((area) => padded(area, OVERHANG));
    return this.objects.filter(
      ({ kind, rect }) =>
        kind === 'path' && areas.some((area, at) => meet(area, rect) && contains(around[at] as Rect, rect)),
    );
  }

  /** Takes out the letters, pixels and outlines in these places. Whether it did so has to be proven. */
  remove(areas: Rect[]): void {
    const { api } = this.pdfium;
    for (const { handle, form } of this.pathsIn(areas))
      if (form ? api.FPDFFormObj_RemoveObject(form, handle) : api.FPDFPage_RemoveObject(this.handle, handle))
        api.FPDFPageObj_Destroy(handle);
    this.#objects = undefined;
    const corners = areas.flatMap((area) => {
      const { x, y, w, h } = mapRect(this.toFile, area);
      return [x, y + h, x + w, y + h, x, y, x + w, y];
    });
    this.pdfium.withFloats(corners, (at) =>
      api.EPDFText_RedactInQuads(this.handle, at, areas.length, true, false),
    );
    api.FPDFPage_GenerateContent(this.handle);
  }

  close(): void {
    this.pdfium.api.FPDF_ClosePage(this.handle);
  }

  #bitmap(format: number, area: Rect, scale: number, flags: number): number {
    const { api } = this.pdfium;
    const [width = 1, height = 1] = [area.w, area.h].map((side) => Math.max(1, Math.ceil(side * scale)));
    const bitmap = api.FPDFBitmap_CreateEx(width, height, format, 0, 0);
    if (!bitmap) throw new Error(`Page ${this.index + 1} is too large to draw.`);
    const at = api.FPDFBitmap_GetBuffer(bitmap);
    this.pdfium.heaps.HEAPU8.fill(255, at, at + height * api.FPDFBitmap_GetStride(bitmap));
    const [x = 0, y = 0, w = 0, h = 0] = [-area.x, -area.y, this.size.width, this.size.height].map((value) =>
      Math.round(value * scale),
    );
    api.FPDF_RenderPageBitmap(bitmap, this.handle, x, y, w, h, 0, flags | FLAGS.littleCache);
    return bitmap;
  }

  #matrixOf(handle: number): Matrix {
    return this.pdfium.out('HEAPF32', 6, (at) =>
      this.pdfium.api.FPDFPageObj_GetMatrix(handle, at),
    ) as unknown as Matrix;
  }
}
