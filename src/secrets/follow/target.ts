import { intersection, moved, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../screen/grey.ts';
import { agreementAt, inkBounds, inkedCells, likeness, STROKE } from '../screen/strokes.ts';

/** No weaker slope can be searched for. */
export const WEAKEST_SLOPE = 14;
/** Up to this height, content is taken as one line. */
const ONE_ROW = 56;

export type Edge = 'top' | 'bottom';

/** A pixel of a target, and its slope. */
export interface Probe {
  x: number;
  y: number;
  slope: number;
}

/** Content to be followed. Its position is that of the top left of `pixels`. */
export interface Target {
  pixels: Grey;
  /** What a mask covers, relative to that position. */
  cover: Rect;
  /** Where it was taken from. */
  home: Rect;
  /** The slope that counts as a stroke in it. */
  stroke: number;
  cells: Rect[];
  oneRow: boolean;
  /** The weight of the strokes in a row just outside it. */
  beside: Record<Edge, number>;
  /** Probes of several parts, each enough to find it by. The steepest of a part comes first. */
  pieces: Probe[][];
}

export function slopeAt({ data, width }: Grey, x: number, y: number): number {
  return (data[y * width + x + 1] as number) - (data[y * width + x - 1] as number);
}

export function steepestIn(pixels: Grey, { x, y, w, h }: Rect): Probe {
  let best = { x, y, slope: 0 };
  for (let row = y; row < y + h; row++) {
    for (let column = Math.max(1, x); column < Math.min(pixels.width - 1, x + w); column++) {
      const slope = slopeAt(pixels, column, row);
      if (Math.abs(slope) > Math.abs(best.slope)) best = { x: column, y: row, slope };
    }
  }
  return best;
}

export function weightBeside(picture: Grey, { x, y, w, h }: Rect, edge: Edge): number {
  return agreementAt(picture, { x, y: edge === 'top' ? y - 3 : y + h + 1, w, h: 2 }, picture, 0, 0).model / 2;
}

function grid({ x, y, w, h }: Rect, columns: number, rows: number): Rect[] {
  const at = (start: number, length: number, share: number): number => start + Math.round(length * share);
  return Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const [left, top] = [at(x, w, column / columns), at(y, h, row / rows)];
    return {
      x: left,
      y: top,
      w: at(x, w, (column + 1) / columns) - left,
      h: at(y, h, (row + 1) / rows) - top,
    };
  });
}

function probesOf(pixels: Grey, part: Rect, stroke: number): Probe[] {
  const rows = Math.max(1, Math.round(Math.min(part.h / 3, 4)));
  const probes = grid(part, Math.min(Math.ceil(36 / rows), Math.ceil(part.w / 3)), rows)
    .map((block) => steepestIn(pixels, block))
    .filter(({ slope }) => Math.abs(slope) >= stroke)
    .sort((a, b) => Math.abs(b.slope) - Math.abs(a.slope));
  return probes.slice(0, 24);
}

/** Null where the content is too plain to be told from its surroundings, such as a flat colour or a border. */
export function makeTarget(picture: Grey, content: Rect, cover: Rect): Target | null {
  const inside = intersection(content, padded(wholeOf(picture), -1, 0));
  const steepest = Math.abs(steepestIn(picture, inside).slope);
  if (steepest < 2 * WEAKEST_SLOPE) return null;
  const stroke = Math.min(Math.max(STROKE, steepest / 4), steepest / 2);
  const home = padded(inkBounds(picture, inside, stroke), 1, 0);
  const pixels = cropOf(picture, home);
  const whole = wholeOf(pixels);
  const { w, h } = whole;
  const inner = { ...whole, h: h - 4 };
  if (h > 16 && likeness(agreementAt(pixels, inner, pixels, 0, 4)) > 0.995) return null;

  const oneRow = h <= ONE_ROW;
  const cells = inkedCells(pixels, whole, oneRow ? Math.max(6, 0.7 * h) : 24, oneRow ? h : 24);
  const [end, band] = [Math.min(w, oneRow ? 3 * h : 72), Math.ceil(Math.min(h / 2, 32))];
  const parts = [
    { ...whole, w: end },
    { ...whole, x: w - end, w: end },
    { ...whole, h: band },
    { ...whole, y: h - band, h: band },
    ...(oneRow ? [whole] : grid(whole, 2, 2)),
  ];
  const pieces = parts.map((part) => probesOf(pixels, part, stroke)).filter((probes) => probes.length >= 6);
  if (pieces.length === 0) return null;
  const beside = { top: weightBeside(picture, home, 'top'), bottom: weightBeside(picture, home, 'bottom') };
  return { pixels, cover: moved(cover, -home.x, -home.y), home, stroke, cells, oneRow, beside, pieces };
}
