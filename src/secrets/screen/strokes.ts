/**
 * Pictures are compared by their slope: the difference between a pixel's left and right neighbours. It ignores the
 * background's brightness, underlines and the edges of panes, and each row can be compared alone.
 */
import type { Rect } from '../../geometry/rect.ts';
import type { Grey } from './grey.ts';

/** A slope this steep is the side of a stroke. */
export const STROKE = 32;

/** How part of a model compares with what lies under it. */
export interface Agreement {
  /** The sums of the squared slopes, and of their products. */
  model: number;
  picture: number;
  shared: number;
}

/** Compares `part` of a model that is laid on a picture at (x, y). Outside the picture there is nothing. */
export function agreementAt(model: Grey, part: Rect, picture: Grey, x: number, y: number): Agreement {
  const [own, under] = [model.data, picture.data];
  const [left, right] = [Math.max(1, part.x), Math.min(model.width - 1, part.x + part.w)];
  const [from, to] = [1 - x, picture.width - 1 - x];
  let [modelSum, pictureSum, shared] = [0, 0, 0];
  for (let row = Math.max(0, part.y); row < Math.min(model.height, part.y + part.h); row++) {
    const inside = y + row >= 0 && y + row < picture.height;
    const ownRow = row * model.width;
    const underRow = (y + row) * picture.width + x;
    for (let column = left; column < right; column++) {
      const slope = (own[ownRow + column + 1] as number) - (own[ownRow + column - 1] as number);
      modelSum += slope * slope;
      if (!inside || column < from || column >= to) continue;
      const other = (under[underRow + column + 1] as number) - (under[underRow + column - 1] as number);
      pictureSum += other * other;
      shared += slope * other;
    }
  }
  return { model: modelSum, picture: pictureSum, shared };
}

/** What has faded to less than this share of its contrast is gone. */
const FAINTEST = 0.08;

function isBlank({ model, picture }: Agreement): boolean {
  return picture <= FAINTEST * FAINTEST * model;
}

/** 1 for the same strokes at any contrast, and about 0 for unrelated ones. */
export function likeness(agreement: Agreement): number {
  const { model, picture, shared } = agreement;
  return model === 0 || isBlank(agreement) ? 0 : shared / Math.sqrt(model * picture);
}

/** How many pixels of part of a picture are on the side of a stroke. */
export function strokesIn({ data, width, height }: Grey, { x, y, w, h }: Rect, least = STROKE): number {
  let count = 0;
  for (let row = Math.max(0, y); row < Math.min(height, y + h); row++) {
    for (let at = row * width + Math.max(1, x); at < row * width + Math.min(width - 1, x + w); at++)
      if (Math.abs((data[at + 1] as number) - (data[at - 1] as number)) >= least) count++;
  }
  return count;
}

/**
 * Divides part of a picture into cells of about this size, from left to right. It leaves out those that hold only
 * a dot or a dash, since noise decides how they compare.
 */
export function inkedCells(picture: Grey, part: Rect, across: number, down: number): Rect[] {
  const edges = (start: number, length: number, size: number): number[] => {
    const count = Math.max(1, Math.round(length / size));
    return Array.from({ length: count + 1 }, (_, index) => start + Math.round((index * length) / count));
  };
  const [columns, rows] = [edges(part.x, part.w, across), edges(part.y, part.h, down)];
  const cells = columns.slice(1).flatMap((right, column) =>
    rows.slice(1).map((bottom, row) => {
      const [x = 0, y = 0] = [columns[column], rows[row]];
      const rect = { x, y, w: right - x, h: bottom - y };
      return { rect, weight: agreementAt(picture, rect, picture, 0, 0).model };
    }),
  );
  const weights = cells.map(({ weight }) => weight);
  // Weighting each by itself gives the usual weight of the inked cells, however many are empty.
  const usual =
    weights.reduce((sum, weight) => sum + weight * weight, 0) / weights.reduce((a, b) => a + b, 1);
  return cells.filter(({ weight }) => weight > 0.15 * usual).map(({ rect }) => rect);
}

/** The smallest part of a rectangle that holds all its strokes. */
export function inkBounds(picture: Grey, rect: Rect, stroke: number): Rect {
  let { x, y, w, h } = rect;
  const empty = (part: Rect): boolean => strokesIn(picture, part, stroke) === 0;
  for (; h > 1 && empty({ x, y, w, h: 1 }); h--) y++;
  while (h > 1 && empty({ x, y: y + h - 1, w, h: 1 })) h--;
  for (; w > 1 && empty({ x, y, w: 1, h }); w--) x++;
  while (w > 1 && empty({ x: x + w - 1, y, w: 1, h })) w--;
  return { x, y, w, h };
}
