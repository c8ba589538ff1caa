import type { PageBox } from '../edit/pages.ts';
import type { Matrix } from '../geometry/matrix.ts';
import type { Rect, Size } from '../geometry/rect.ts';
import type { Contents } from '../secrets/read/page-lines.ts';
import type { Grey } from '../secrets/screen/grey.ts';
import type { PageReader } from './reader.ts';

/** An open screenshot or PDF. */
export interface Pages {
  readonly sizes: Size[];
  /** Part of a page, with these of its boxes on it, at `scale` times its size. */
  draw(page: number, area: Rect, scale: number, boxes: PageBox[]): OffscreenCanvas;
  read(page: number, reader: PageReader): Promise<Omit<Contents, 'faces'>>;
  /** From a page's pixels to the file's own space, whose origin is at the bottom left. */
  toFile(page: number): Matrix;
}

/** A file with its boxes taken out. `leaks` say what the check of it found. */
export interface Redacted {
  file: Blob;
  notices: string[];
  leaks: string[];
}

/** What is transparent counts as this bright, so that both dark and light text show on it. */
const BACKDROP = 140;

export function greyOf({ data, width, height }: Size & { data: Uint8Array | Uint8ClampedArray }): Grey {
  const grey = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < grey.length; at++, from += 4) {
    const luma =
      (54 * (data[from] as number) + 183 * (data[from + 1] as number) + 19 * (data[from + 2] as number)) >> 8;
    const alpha = data[from + 3] as number;
    grey[at] = alpha === 255 ? luma : BACKDROP + (((luma - BACKDROP) * alpha) >> 8);
  }
  return { data: grey, width, height };
}
