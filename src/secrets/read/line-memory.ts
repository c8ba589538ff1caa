import { padded, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../screen/grey.ts';
import { agreementAt, inkedCells, likeness } from '../screen/strokes.ts';
import { marginsOf, underscoreDepth } from './lines.ts';

const ALIKE = 0.7;
const MOST_BYTES = 24e6;
const NEARBY = [0, -1, 1].flatMap((down) => [0, -1, 1].map((across) => [across, down] as const));

/** The pixels of a line, by which it is recognised wherever it has moved. */
export class LineImage {
  /** The line with its margins. */
  readonly pixels: Grey;
  /** Where the line is in `pixels`. */
  readonly inner: Rect;
  readonly #cells: Rect[];

  constructor(picture: Grey, line: Rect) {
    const [x, y] = marginsOf(line);
    const around = padded(line, x, y);
    this.pixels = cropOf(picture, {
      ...around,
      h: y + line.h + Math.max(y, underscoreDepth(picture, line) + 1),
    });
    this.inner = { ...line, x, y };
    this.#cells = inkedCells(this.pixels, this.inner, Math.max(7, line.h), line.h);
  }

  /** Whether a picture shows the line with its corner at (x, y), but for a number of cells. */
  showsAt(picture: Grey, x: number, y: number, misses = 0): boolean {
    const [left, top] = [x - this.inner.x, y - this.inner.y];
    let spare = Math.min(misses, Math.floor(this.#cells.length / 3));
    return this.#cells.every(
      (cell) => likeness(agreementAt(this.pixels, cell, picture, left, top)) >= ALIKE || spare-- > 0,
    );
  }

  /** Noise can move the edges of a line's rectangle by a pixel or two. A higher line is a fuller view of it. */
  is(picture: Grey, { x, y, w, h }: Rect): boolean {
    if (Math.abs(w - this.inner.w) > 4 || this.inner.h - h > 3) return false;
    if (h - this.inner.h > Math.min(3, Math.max(1, 0.2 * this.inner.h))) return false;
    return NEARBY.some(([across, down]) => this.showsAt(picture, x + across, y + down));
  }
}

/** The lines that were seen most lately, up to a fixed amount of memory. */
export class LineMemory<Entry extends { image: LineImage }> {
  /** The oldest first. */
  readonly #entries = new Set<Entry>();
  #bytes = 0;

  recall(picture: Grey, line: Rect): Entry | undefined {
    const found = [...this.#entries].findLast(({ image }) => image.is(picture, line));
    if (found) this.remember(found);
    return found;
  }

  remember(entry: Entry): void {
    this.forget(entry);
    this.#entries.add(entry);
    this.#bytes += entry.image.pixels.data.length;
    for (const oldest of this.#entries) {
      if (this.#bytes <= MOST_BYTES) break;
      this.forget(oldest);
    }
  }

  forget(entry: Entry): void {
    if (this.#entries.delete(entry)) this.#bytes -= entry.image.pixels.data.length;
  }
}
