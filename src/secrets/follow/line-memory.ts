import { invert, totalLength } from '../../geometry/ranges.ts';
import { roundedOut, type Rect } from '../../geometry/rect.ts';
import type { LineImage } from '../read/line-image.ts';
import type { Grey } from '../screen/grey.ts';
import { strokesIn } from '../screen/strokes.ts';
import { boundsOf, matchAt, type Match } from './match.ts';
import { CONVINCING, Search } from './search.ts';
import type { Subject } from './track.ts';

/** A template takes about five bytes for each pixel. */
const MOST_PIXELS = 10e6;
/** Noise can move the sides of a line's rectangle by this many pixels. */
const SLACK = { w: 4, h: 3 };

/** A line of text, from when it is first seen. */
export interface Line extends Subject {
  tick: number;
  /** Dropped once it is read, or need not be. */
  image: LineImage | undefined;
  settled: boolean;
  /** `explained`: other lines show all that it does. `skipped`: there was no time to read it. */
  state: 'new' | 'read' | 'explained' | 'skipped';
  /** What lines that are read showed of it when it came. */
  knownParts: Rect[];
  /** Whether a later line shows all of it, as the next step of typing does. */
  replaced: boolean;
}

/** The lines that were seen most lately, so that one that comes back is not read again. */
export class LineMemory {
  /** The oldest first. */
  readonly #lines = new Set<Line>();
  readonly #byWidth = new Map<number, Set<Line>>();
  #pixels = 0;

  recall(
    picture: Grey,
    rect: Rect,
    accepts: (line: Line, match: Match) => boolean,
  ): { line: Line; match: Match } | undefined {
    for (let width = rect.w - SLACK.w; width <= rect.w + SLACK.w; width++) {
      for (const line of this.#byWidth.get(width) ?? []) {
        const { template } = line;
        // A higher line is a fuller view of it.
        if (
          template.height - rect.h > SLACK.h ||
          rect.h - template.height > Math.min(SLACK.h, Math.max(1, 0.2 * template.height))
        )
          continue;
        const search = new Search(template, picture);
        const fit = search.bestIn(
          { x: rect.x, y: rect.y, scale: 1 },
          { x: rect.x - 1, y: rect.y - 1, w: 3, h: 3 },
        );
        const match = fit.score >= CONVINCING && matchAt(template, picture, search.refined(fit, false));
        if (!match || match.kind !== 'whole' || isCutOff(picture, match) || !accepts(line, match)) continue;
        this.remember(line);
        return { line, match };
      }
    }
    return undefined;
  }

  remember(line: Line): void {
    const { width, height } = line.template;
    this.forget(line);
    this.#lines.add(line);
    this.#byWidth.set(width, (this.#byWidth.get(width) ?? new Set()).add(line));
    this.#pixels += width * height;
    for (const oldest of this.#lines) {
      if (this.#pixels <= MOST_PIXELS) break;
      this.forget(oldest);
    }
  }

  forget(line: Line): void {
    const { width, height } = line.template;
    if (!this.#lines.delete(line)) return;
    this.#byWidth.get(width)?.delete(line);
    this.#pixels -= width * height;
  }
}

/** A part must hold this share of a line's height to show its characters. */
const HELD_ROWS = 0.7;

/** How much of a line's length, in line heights, none of the parts shows. */
export function unknownLength({ x, y, w, h }: Rect, parts: Rect[]): number {
  const beside = parts
    .filter((part) => Math.min(y + h, part.y + part.h + 1) - Math.max(y, part.y - 1) >= HELD_ROWS * h)
    .map((part) => ({ start: part.x - 1, end: part.x + part.w + 1 }));
  return totalLength(invert(beside, { start: x, end: x + w })) / h;
}

/** Rows beyond a part's own hold more of its letters if they have strokes along this share of it. Tails and the pointer take less. */
const CUT = { share: 0.6, cells: 3 };

/** Whether a match holds only the upper or lower rows of a line, because its template was taken while an edge hid the rest. */
export function isCutOff(picture: Grey, match: Match): boolean {
  const { x, y, w, h } = roundedOut(boundsOf(match));
  // Between pixels, and at another size, strokes spread into the next row.
  const fringe = match.scale === 1 && Number.isInteger(match.y) ? 0 : Math.ceil(match.scale);
  const cells = Math.ceil(w / h);
  return (
    match.kind === 'whole' &&
    [y - 1 - fringe, y + h + fringe].some((row) => {
      const inked = Array.from({ length: cells }, (_, at) =>
        strokesIn(picture, { x: x + at * h, y: row, w: h, h: 1 }),
      );
      return inked.filter((count) => count > 0).length >= Math.max(CUT.cells, CUT.share * cells);
    })
  );
}
