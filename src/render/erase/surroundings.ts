import type { Rect, Size } from '../../geometry/rect.ts';
import type { Yuv } from '../colour.ts';
import type { Plane, Planes } from '../planes.ts';

/** Stands for a step to or from a pixel that is hidden, or outside the picture. */
export const NO_STEP = 256;

/** A first pixel, and the move to each next one. */
export interface Walk {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Codec noise moves the brightness of a flat colour by about this much. */
export const NOISE = 2;

/** A patch that has one colour on this share of its pixels is a flat ground, with or without text. */
export const FLAT_SHARE = 0.4;

/** A colour, and the share of the pixels looked at that have it. */
export interface Ground {
  colour: Yuv;
  share: number;
}

/** A patch is judged by about this many of its pixels at most. More would cost time and say the same. */
const MOST_SAMPLES = 48;

/** One byte for each pixel, all zero between uses. It is kept, since a new one for each frame is slow. */
let marks = new Uint8Array();

/** A picture without what is under some boxes. An erase reads through this alone, so it cannot see what it hides. */
export class Surroundings {
  readonly size: Size;
  readonly #data: Uint8Array;
  readonly #starts: [number, number, number];
  /** How many samples have each brightness, with a spare place at each end. */
  readonly #counts = new Uint16Array(258);
  /** The brightness of each sample, and where in its plane the sample's colour is. */
  readonly #shades: number[] = [];
  readonly #blocks: number[] = [];
  #samples = 0;

  private constructor(planes: Planes) {
    this.size = planes.size;
    this.#data = planes.data;
    this.#starts = [0, planes.channel(1).start, planes.channel(2).start];
  }

  /** The boxes have even coordinates, so that no colour sample is partly hidden. */
  static lend(planes: Planes, hidden: readonly Rect[], use: (surroundings: Surroundings) => void): void {
    const { width, height } = planes.size;
    if (marks.length < width * height) marks = new Uint8Array(width * height);
    const mark = (value: number): void => {
      for (const { x, y, w, h } of hidden)
        for (let at = y * width + x; at < (y + h) * width; at += width) marks.fill(value, at, at + w);
    };
    mark(1);
    try {
      use(new Surroundings(planes));
    } finally {
      mark(0);
    }
  }

  shows(x: number, y: number): boolean {
    const { width, height } = this.size;
    return x >= 0 && y >= 0 && x < width && y < height && marks[y * width + x] === 0;
  }

  /**
   * Walks along a row or a column from a pixel, and gives each sample of a plane less the one before it in a row
   * (`sideways`) or in a column. It gives `NO_STEP` where either is out of sight.
   */
  steps(plane: Plane, { x, y, dx, dy }: Walk, sideways: boolean, count: number, into: Int16Array): void {
    const { width, height } = this.size;
    const data = this.#data;
    const hidden = marks;
    const shift = plane === 0 ? 0 : 1;
    const start = this.#starts[plane];
    const stride = width >> shift;
    const [left, top] = sideways ? [1, 0] : [0, 1];
    const back = sideways ? 1 : stride;
    const markBack = sideways ? 1 : width;
    for (let index = 0; index < count; index++, x += dx, y += dy) {
      const mark = y * width + x;
      if (
        x < left ||
        y < top ||
        x >= width ||
        y >= height ||
        hidden[mark] === 1 ||
        hidden[mark - markBack] === 1
      ) {
        into[index] = NO_STEP;
        continue;
      }
      const at = start + (y >> shift) * stride + (x >> shift);
      into[index] = (data[at] as number) - (data[at - back] as number);
    }
  }

  /** The commonest colour of some patches. Text has many shades, so this is its ground even where it is dense. */
  ground(...patches: Rect[]): Ground | null {
    this.#sample(patches);
    const counts = this.#counts;
    let commonest = 0;
    let most = 0;
    for (let index = 0; index < this.#samples; index++) {
      const shade = this.#shades[index] as number;
      const count =
        (counts[shade] as number) + 2 * (counts[shade + 1] as number) + (counts[shade + 2] as number);
      if (count <= most) continue;
      commonest = shade;
      most = count;
    }
    return this.#near(commonest);
  }

  /** The colour of middle brightness, which suits a patch that has no one colour. */
  median(patch: Rect): Yuv | null {
    this.#sample([patch]);
    let shade = -1;
    for (let passed = 0; passed < this.#samples / 2;) passed += this.#counts[++shade + 1] as number;
    return this.#near(shade)?.colour ?? null;
  }

  #sample(patches: Rect[]): void {
    const { width, height } = this.size;
    const counts = this.#counts.fill(0);
    let samples = 0;
    for (const { x, y, w, h } of patches) {
      // Slanted runs through the patch, so that every row and every column has its say.
      const stride = Math.ceil((w * h) / MOST_SAMPLES) | 1;
      const [left, right] = [Math.max(0, x), Math.min(width, x + w)];
      for (let row = Math.max(0, y); row < Math.min(height, y + h); row++) {
        for (let column = left + ((2 * (row - y)) % stride); column < right; column += stride) {
          if (marks[row * width + column] === 1) continue;
          const shade = this.#data[row * width + column] as number;
          (counts[shade + 1] as number)++;
          this.#shades[samples] = shade;
          this.#blocks[samples++] = (row >> 1) * (width >> 1) + (column >> 1);
        }
      }
    }
    this.#samples = samples;
  }

  /** The samples that have about this brightness. */
  #near(shade: number): Ground | null {
    let count = 0;
    let u = 0;
    let v = 0;
    for (let index = 0; index < this.#samples; index++) {
      if (Math.abs((this.#shades[index] as number) - shade) > NOISE) continue;
      const block = this.#blocks[index] as number;
      count++;
      u += this.#data[this.#starts[1] + block] as number;
      v += this.#data[this.#starts[2] + block] as number;
    }
    if (count === 0) return null;
    return { colour: [shade, Math.round(u / count), Math.round(v / count)], share: count / this.#samples };
  }
}
