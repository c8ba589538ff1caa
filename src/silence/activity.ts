import { grow, runsWhere, unite, type Range } from '../geometry/ranges.ts';

/** The picture is compared in a grid of cells, each this many pixels of a reduced grey copy across. */
const CELL = 8;
/** A pixel has changed when it moves by more than compression noise does. */
const PIXEL_STEP = 20;
/** Changes no further apart than this are one stretch of work, such as typing. */
const PAUSE_SECONDS = 0.8;
/** A lone change, such as a clock's next minute, is not work. */
const SHORTEST_SECONDS = 0.5;
const MARGIN_SECONDS = 0.2;
/** How often the screen is looked at. */
export const LOOKS_PER_SECOND = 4;

/** The cells in which two grey pictures differ. */
export function changedCells(before: Uint8Array, after: Uint8Array, width: number): Uint16Array {
  const columns = Math.ceil(width / CELL);
  const changed = new Set<number>();
  for (let index = 0; index < after.length; index++) {
    if (Math.abs((after[index] ?? 0) - (before[index] ?? 0)) <= PIXEL_STEP) continue;
    changed.add(Math.floor(index / width / CELL) * columns + Math.floor((index % width) / CELL));
  }
  return Uint16Array.from(changed);
}

/**
 * For each look, how many cells show work. Cells that keep changing in the same place for much of the
 * recording (a camera bubble, a timer, a waiting caret) are left out, or the screen would never be at rest.
 */
export function activityOf(looks: readonly Uint16Array[]): Float32Array<ArrayBuffer> {
  const changes = new Map<number, number>();
  for (const cells of looks) for (const cell of cells) changes.set(cell, (changes.get(cell) ?? 0) + 1);
  const restless = Math.max(looks.length * 0.35, 3 * LOOKS_PER_SECOND);
  return Float32Array.from(
    looks,
    (cells) => cells.filter((cell) => (changes.get(cell) ?? 0) < restless).length,
  );
}

/** The seconds in which the screen is busy. Look `n` is compared with look `n - 1`. */
export function busyRanges(activity: Float32Array): Range[] {
  const changes = runsWhere(activity, (cells) => cells > 0).map(({ start, end }) => ({
    start: (start - 1) / LOOKS_PER_SECOND,
    end: (end - 1) / LOOKS_PER_SECOND,
  }));
  const work = unite(changes, PAUSE_SECONDS).filter(({ start, end }) => end - start >= SHORTEST_SECONDS);
  return grow(work, MARGIN_SECONDS, MARGIN_SECONDS);
}
