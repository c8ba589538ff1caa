/** Finds where a picture has strokes that nothing accounts for, whether or not they make a line of text. */
import { fused, intersection, meet, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from './grey.ts';
import { STROKE } from './strokes.ts';

const BLOCK = 4;
/** The slope of the faintest text that the eye can read. */
const FAINT_STROKE = 14;
/** Ink this many blocks apart in a row is one piece, as the words of a line are. */
const WORD_GAP = 3;
/** A slope that is there again this many rows away belongs to a border or a scroll bar. */
const BORDER_ROWS = [5, 11, 19, 29, 41, 53];
/** Around text, this share of the pixels lies within two bins of this many levels. */
const PAPER = { share: 0.35, spread: 8, samples: 200 };

export interface Ink extends Rect {
  /** Whether it is strong enough to find lines in. */
  strong: boolean;
}

/** Whether a slope goes on as it is, upwards or downwards, for further than a letter's stem does. */
function isBorder({ data, width }: Grey, at: number): boolean {
  const slopeAt = (place: number): number => (data[place + 1] ?? 0) - (data[place - 1] ?? 0);
  const own = slopeAt(at);
  const goesOn = (step: number): boolean =>
    BORDER_ROWS.every((rows) => slopeAt(at + rows * step) / own > 0.5);
  return goesOn(width) || goesOn(-width);
}

function steepestIn(picture: Grey, x: number, y: number): number {
  const { data, width, height } = picture;
  const left = Math.max(1, x);
  const right = Math.min(width - 1, x + BLOCK);
  let steepest = 0;
  for (let row = y; row < y + BLOCK && row < height; row += 2) {
    for (let at = row * width + left; at < row * width + right; at++) {
      const slope = Math.abs((data[at + 1] as number) - (data[at - 1] as number));
      if (slope < FAINT_STROKE || slope <= steepest || isBorder(picture, at)) continue;
      if (slope >= STROKE) return slope;
      steepest = slope;
    }
  }
  return steepest;
}

/** Whether enough of a place has one brightness for it to be text, and not a photo. */
export function isOnPaper({ data, width, height }: Grey, { x, y, w, h }: Rect): boolean {
  const counts = new Uint16Array(256 / PAPER.spread + 1);
  for (let sample = 0; sample < PAPER.samples; sample++) {
    // The golden ratio spreads the samples evenly, and in step with no row of text.
    const column = Math.min(width - 1, x + Math.floor(w * ((sample * 0.618034) % 1)));
    const row = Math.min(height - 1, y + Math.floor((h * sample) / PAPER.samples));
    const bin = Math.floor((data[row * width + column] as number) / PAPER.spread);
    (counts[bin] as number)++;
    (counts[bin + 1] as number)++;
  }
  return Math.max(...counts) >= PAPER.share * PAPER.samples;
}

function inkOfArea(picture: Grey, area: Rect, known: Rect[]): Ink[] {
  const [left, top] = [Math.floor(area.x / BLOCK), Math.floor(area.y / BLOCK)];
  const columns = Math.ceil((area.x + area.w) / BLOCK) - left;
  const rows = Math.ceil((area.y + area.h) / BLOCK) - top;
  const skipped = new Uint8Array(columns * rows);
  for (const { x, y, w, h } of known.filter((rect) => meet(rect, area))) {
    const from = Math.max(0, Math.floor(x / BLOCK) - left);
    const to = Math.min(columns, Math.ceil((x + w) / BLOCK) - left);
    const last = Math.min(rows, Math.ceil((y + h) / BLOCK) - top);
    for (let row = Math.max(0, Math.floor(y / BLOCK) - top); row < last; row++)
      skipped.fill(1, row * columns + from, row * columns + to);
  }

  const pieces = new Set<Ink>();
  let above: Ink[] = [];
  for (let row = 0; row < rows; row++) {
    const runs: Ink[] = [];
    for (let column = 0; column < columns; column++) {
      if (skipped[row * columns + column]) continue;
      const x = (left + column) * BLOCK;
      const y = (top + row) * BLOCK;
      const steepest = steepestIn(picture, x, y);
      if (steepest < FAINT_STROKE) continue;
      let run = runs.at(-1);
      if (!run || x - run.x - run.w > WORD_GAP * BLOCK)
        runs.push((run = { x, y, w: 0, h: BLOCK, strong: false }));
      run.w = x + BLOCK - run.x;
      run.strong ||= steepest >= STROKE;
    }
    for (const run of runs) {
      for (const piece of above.filter(({ x, w }) => x < run.x + run.w && run.x < x + w)) {
        const [x, y] = [Math.min(run.x, piece.x), Math.min(run.y, piece.y)];
        const w = Math.max(run.x + run.w, piece.x + piece.w) - x;
        Object.assign(run, { x, y, w, h: run.y + run.h - y, strong: run.strong || piece.strong });
        pieces.delete(piece);
      }
      above = above.filter((piece) => pieces.has(piece));
      pieces.add(run);
    }
    above = runs;
  }
  return [...pieces];
}

/** The ink in some areas, apart from what lies under the known rectangles. */
export function inkIn(picture: Grey, areas: Rect[], known: Rect[]): Ink[] {
  return fused(areas).flatMap((area) => inkOfArea(picture, intersection(area, wholeOf(picture)), known));
}
