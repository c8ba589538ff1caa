import { hidingLayers } from '../../edit/layers.ts';
import { LIMITS } from '../../edit/limits.ts';
import { onPage, type PageBox } from '../../edit/pages.ts';
import { IDENTITY, type Matrix } from '../../geometry/matrix.ts';
import { coverOf, evenSize } from '../../geometry/picture.ts';
import { roundedOut, type Rect, type Size } from '../../geometry/rect.ts';
import type { ImageFormat } from '../../media/description.ts';
import { canvasOf } from '../../media/picture/frames.ts';
import { Refusal } from '../../media/probe/refusals.ts';
import { paintShot } from '../../render/paint.ts';
import { showsMask } from '../../secrets/check/mask-detail.ts';
import type { Contents } from '../../secrets/read/page-lines.ts';
import { drawCaption } from '../captions.ts';
import { bareJpeg, jpegSize } from '../jpeg.ts';
import { greyOf, type Pages, type Redacted } from '../pages.ts';
import type { PageReader } from '../reader.ts';
import { chunksOf, pngOf, pngSize, samplesOf, type Samples } from './png.ts';

/** High enough that text in a screenshot keeps its edges. */
const QUALITY = 0.95;

function checkSize(size: Size | null): void {
  const { width = 0, height = 0 } = size ?? {};
  if (Math.max(width, height) <= LIMITS.imageSide && width * height <= LIMITS.imagePixels) return;
  throw new Refusal(
    `has ${width}×${height} pixels. The limit is ${LIMITS.imagePixels / 1e6} million, and ${LIMITS.imageSide.toLocaleString('en')} to a side.`,
  );
}

/** The picture with its boxes, on white and with even sides, as the masks need it. */
function masked(picture: ImageBitmap, boxes: PageBox[]): OffscreenCanvasRenderingContext2D {
  const context = canvasOf(evenSize(picture));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.drawImage(picture, 0, 0);
  const masks = boxes.flatMap(({ id, rect, style }) => {
    const cover = coverOf(rect, picture);
    return cover ? [{ id, rect: cover, style }] : [];
  });
  paintShot(context, { tick: 0, layers: hidingLayers(masks), badge: null });
  for (const { rect, caption, style } of boxes) drawCaption(context, rect, caption, style);
  return context;
}

function pixelsOf(picture: ImageBitmap): ImageData {
  const context = canvasOf(picture);
  context.drawImage(picture, 0, 0);
  return context.getImageData(0, 0, picture.width, picture.height);
}

/** Puts the boxes, and nothing around them, on a picture's samples. They are opaque. */
function hide(samples: Samples, picture: ImageBitmap, boxes: PageBox[]): void {
  const context = masked(picture, boxes);
  const gain = samples.data instanceof Uint16Array ? 257 : 1;
  for (const box of boxes) {
    const rect = onPage(roundedOut(box.rect), samples);
    if (!rect) continue;
    const { data } = context.getImageData(rect.x, rect.y, rect.w, rect.h);
    for (let row = 0; row < rect.h; row++) {
      const line = Uint16Array.from(
        data.subarray(4 * row * rect.w, 4 * (row + 1) * rect.w),
        (value) => value * gain,
      );
      samples.data.set(line, 4 * ((rect.y + row) * samples.width + rect.x));
    }
  }
}

/** Reads the finished file back, and names each box under which it has detail. A blur and a label have their own. */
async function leaksIn(file: Blob, boxes: PageBox[]): Promise<string[]> {
  const grey = greyOf(pixelsOf(await createImageBitmap(file)));
  return boxes.flatMap((box) => {
    const others = boxes.filter((other) => other !== box).map(({ rect }) => roundedOut(rect));
    const expected = { rect: roundedOut(box.rect), slope: 0, ruled: box.style.type === 'erase' };
    const isFlat = box.style.type === 'blur' || box.caption || showsMask(grey, expected, others);
    return isFlat ? [] : [`Detail shows under ${box.id}.`];
  });
}

/** A PNG, JPEG or WebP picture, upright by its EXIF tag. */
export class Screenshot implements Pages {
  readonly sizes: Size[];

  private constructor(
    private readonly file: Blob,
    private readonly bytes: Uint8Array,
    private readonly format: ImageFormat,
    private readonly picture: ImageBitmap,
  ) {
    this.sizes = [{ width: picture.width, height: picture.height }];
  }

  static async open(file: Blob, format: ImageFormat): Promise<Screenshot> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    checkSize({ png: pngSize, jpeg: jpegSize, webp: () => null }[format](bytes));
    const isCutShort = format === 'png' && chunksOf(bytes).at(-1)?.type !== 'IEND';
    const picture = isCutShort ? null : await createImageBitmap(file).catch(() => null);
    if (!picture)
      throw new Refusal(`is a damaged ${format.toUpperCase()} picture, or was not copied completely.`);
    checkSize(picture);
    return new Screenshot(file, bytes, format, picture);
  }

  draw(_page: number, { x, y, w, h }: Rect, scale: number, boxes: PageBox[]): OffscreenCanvas {
    const context = canvasOf({ width: Math.ceil(w * scale), height: Math.ceil(h * scale) });
    context.imageSmoothingQuality = 'high';
    context.drawImage(
      masked(this.picture, boxes).canvas,
      x,
      y,
      w,
      h,
      0,
      0,
      context.canvas.width,
      context.canvas.height,
    );
    return context.canvas;
  }

  async read(page: number, reader: PageReader): Promise<Omit<Contents, 'faces'>> {
    const cutting = { grey: greyOf(pixelsOf(this.picture)), toPage: IDENTITY };
    const [lines, pictures] = await Promise.all([
      reader.linesIn(page, cutting),
      reader.picturesIn(page, cutting),
    ]);
    return { lines, pictures };
  }

  toFile(): Matrix {
    return [1, 0, 0, -1, 0, this.picture.height];
  }

  async redacted(boxes: PageBox[], format: ImageFormat): Promise<Redacted> {
    const file = await (format === 'png' && this.format === 'png'
      ? this.#rewritten(boxes)
      : this.#encoded(boxes, format));
    const notices = [
      ...(file.type === `image/${format}`
        ? []
        : [`This browser cannot write ${format.toUpperCase()}, so the file is a PNG.`]),
      ...(this.#isAnimated ? ['The picture is animated. Only its first frame was kept.'] : []),
    ];
    return { file, notices, leaks: await leaksIn(file, boxes) };
  }

  get #isAnimated(): boolean {
    return this.format === 'png'
      ? chunksOf(this.bytes).some(({ type }) => type === 'acTL')
      : this.#webpHas('ANIM');
  }

  #webpHas(chunk: string): boolean {
    return (
      this.format === 'webp' && new TextDecoder('latin1').decode(this.bytes.subarray(0, 4096)).includes(chunk)
    );
  }

  async #rewritten(boxes: PageBox[]): Promise<Blob> {
    const stored = await createImageBitmap(this.file, { colorSpaceConversion: 'none' });
    const samples = samplesOf(this.bytes) ?? pixelsOf(stored);
    hide(samples, stored, boxes);
    return pngOf(samples, this.bytes);
  }

  async #encoded(boxes: PageBox[], format: ImageFormat): Promise<Blob> {
    const pixels = pixelsOf(this.picture);
    hide(pixels, this.picture, boxes);
    const context = canvasOf(this.picture);
    context.putImageData(pixels, 0, 0);
    if (format === 'jpeg') {
      Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
      context.fillRect(0, 0, pixels.width, pixels.height);
    }
    const file = await context.canvas.convertToBlob({
      type: `image/${format}`,
      quality: this.#webpHas('VP8L') ? 1 : QUALITY,
    });
    // Safari writes an EXIF block of its own.
    return format === 'jpeg' ? new Blob([bareJpeg(new Uint8Array(await file.arrayBuffer()))], file) : file;
  }
}
