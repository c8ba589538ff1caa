/** Judges how much of a template a picture shows at a pose. */
import { unite, type Range } from '../../geometry/ranges.ts';
import type { Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { placed, type Pose } from './pose.ts';
import { agreementOf, contrastOf, gainAt, runOf, runsOf, type Run, type Sums } from './runs.ts';
import type { Level, Template } from './template.ts';

/** With this share of its weight a template is whole: the pointer hides less. */
export const WHOLE_SHARE = 0.85;
/** Other text seldom agrees this well over several characters, and never over a whole line. */
const SURE = { run: 0.68, line: 0.8 };
/** A run that weighs less than this many units, about two characters, can be chance. */
const SHORTEST_RUN = 1.3;
/** A gap of less than this many units between runs is noise, or the edge of a selection. */
const BRIDGED_GAP = 0.8;
/** What has less than this share of its contrast is gone. */
export const FAINTEST = 0.05;
/** An edge that hides less than this share of the weight makes no difference. */
const CLIPPED_SHARE = 0.15;
/** The rows that show under an edge must agree along this share of their length. */
const SLIVER_SHARE = 0.6;
/** They must have strokes in this many units of it, with this share of the most. A lone corner or stem is any line's. */
const SPREAD = { units: 3, share: 0.1 };
/** Where the other rows keep this share of the contrast, no edge hides them: other text lies over them, as in a cross-fade. */
const BEHIND_TEXT = 0.6;
/** After a run, less than this share of the template's weight is nothing, or a caret. */
const EMPTY_REST = 0.3;
/** How many units after a run are looked at for that. */
const REST_LENGTH = 3;

/**
 * A plain match: each `cell` of a unit agrees by `score` and keeps a share of its `weight`, unless it is nearly `empty`.
 * From a height of so many `rows`, half of them will do.
 */
const PLAIN = { cell: 0.6, score: 0.8, weight: 0.4, empty: 0.15, rows: 9 };

export interface Match extends Pose {
  /** `clipped`: its upper or lower rows, at an edge. `part`: some of its columns. `faint`: a trace of it. */
  kind: 'whole' | 'clipped' | 'part' | 'faint';
  /** The columns and the rows of the template that show. */
  columns: Range[];
  rows: Range;
  /** The share of the template's weight that shows, and how well that agrees, from 0 to 1. */
  share: number;
  score: number;
  /** As a share of the template's. It is negative where light and dark have changed places. */
  contrast: number;
  /** Whether not even one character differs. */
  exact: boolean;
  /** Whether nothing follows the last columns that show, as in a line that is being typed. */
  ends: boolean;
}

/** The places in the picture that a match accounts for. */
export function rectsOf(match: Match): Rect[] {
  if (match.kind === 'faint') return [];
  const { start: y, end: bottom } = match.rows;
  return match.columns.map(({ start, end }) => placed({ x: start, y, w: end - start, h: bottom - y }, match));
}

export function boundsOf(match: Match): Rect {
  const [x = 0, right = 0] = [match.columns[0]?.start, match.columns.at(-1)?.end];
  return placed({ x, y: match.rows.start, w: right - x, h: match.rows.end - match.rows.start }, match);
}

let scratch = new Float32Array(0);

/** The picture's slopes under each pixel of a level. Outside the picture there are none. Valid until the next call. */
function slopesUnder(
  level: Level,
  { data, width, height }: Grey,
  pose: Pose,
  columns: Range = { start: 0, end: level.width },
): Float32Array {
  const size = level.width * level.height;
  if (scratch.length < size) scratch = new Float32Array(2 * size);
  const slopes = scratch.fill(0, 0, size);
  const [stepX, stepY] = [level.stepX * pose.scale, level.stepY * pose.scale];
  const originX = pose.x + stepX / 2 - 0.5;
  const aligned = stepX === 1 && stepY === 1 && Number.isInteger(pose.x) && Number.isInteger(pose.y);
  const first = Math.max(columns.start, Math.ceil(-originX / stepX) + 1);
  const end = Math.min(columns.end, Math.floor((width - (aligned ? 1 : 1.001) - originX) / stepX));
  for (let row = 0; row < level.height; row++) {
    const y = pose.y + (row + 0.5) * stepY - 0.5;
    if (y < 0 || y > height - 1) continue;
    const [to, upper, lower, down] = [row * level.width, Math.floor(y) * width, Math.ceil(y) * width, y % 1];
    if (aligned) {
      for (let column = first, at = upper + pose.x + first; column < end; column++, at++)
        slopes[to + column] = (data[at + 1] as number) - (data[at - 1] as number);
      continue;
    }
    for (let column = first - 1, left = 0, middle = 0; column <= end; column++) {
      const x = originX + column * stepX;
      const at = x | 0;
      const a = (data[upper + at] as number) * (1 - down) + (data[lower + at] as number) * down;
      const b = (data[upper + at + 1] as number) * (1 - down) + (data[lower + at + 1] as number) * down;
      const right = a + (b - a) * (x - at);
      if (column > first) slopes[to + column - 1] = right - left;
      left = middle;
      middle = right;
    }
  }
  return slopes;
}

const buffers = { columns: new Float64Array(0), rows: new Float64Array(0) };

/** Valid until the next call for the same direction. */
function newSums(direction: keyof typeof buffers, length: number): Sums {
  if (buffers[direction].length < 3 * length) buffers[direction] = new Float64Array(6 * length);
  const part = (index: number): Float64Array =>
    buffers[direction].subarray(index * length, (index + 1) * length);
  return { model: part(0), picture: part(1), shared: part(2) };
}

function columnSums(
  { slopes, width }: Level,
  under: Float32Array,
  rows: Range,
  columns: Range = { start: 0, end: width },
): Sums {
  const sums = newSums('columns', width);
  for (let column = columns.start; column < columns.end; column++) {
    let model = 0;
    let picture = 0;
    let shared = 0;
    for (let at = rows.start * width + column; at < rows.end * width; at += width) {
      const own = slopes[at] as number;
      const other = under[at] as number;
      model += own * own;
      picture += other * other;
      shared += own * other;
    }
    sums.model[column] = model;
    sums.picture[column] = picture;
    sums.shared[column] = shared;
  }
  return sums;
}

function rowSums({ slopes, width, height }: Level, under: Float32Array): Sums {
  const sums = newSums('rows', height);
  for (let row = 0; row < height; row++) {
    let model = 0;
    let picture = 0;
    let shared = 0;
    for (let at = row * width; at < (row + 1) * width; at++) {
      const own = slopes[at] as number;
      const other = under[at] as number;
      model += own * own;
      picture += other * other;
      shared += own * other;
    }
    sums.model[row] = model;
    sums.picture[row] = picture;
    sums.shared[row] = shared;
  }
  return sums;
}

/** The rows from the top or from the bottom that gain most from being taken as shown. */
function bandOf(sums: Sums, contrast: number): Range | undefined {
  const count = sums.model.length;
  let [band, most, fromTop, fromBottom]: [Range | undefined, number, number, number] = [undefined, 0, 0, 0];
  for (let rows = 1; rows < count; rows++) {
    fromTop += gainAt(sums, rows - 1, contrast);
    fromBottom += gainAt(sums, count - rows, contrast);
    if (fromTop > most) [band, most] = [{ start: 0, end: rows }, fromTop];
    if (fromBottom > most) [band, most] = [{ start: count - rows, end: count }, fromBottom];
  }
  return band;
}

/** How well some columns of a template agree with a picture, however few they are. */
export function agreementOver(
  template: Template,
  picture: Grey,
  pose: Pose,
  { start, end }: Range,
): Pick<Match, 'score' | 'contrast'> {
  const level = template.levelAt(pose.scale);
  const columns = {
    start: Math.max(0, Math.ceil(start / level.stepX)),
    end: Math.min(level.width, Math.floor(end / level.stepX)),
  };
  const under = slopesUnder(level, picture, pose, columns);
  const sums = columnSums(level, under, { start: 0, end: level.height }, columns);
  const run = runOf(sums, columns.start, columns.end);
  return { score: agreementOf(run), contrast: run.shared / (run.model || 1) };
}

function isSpread(sums: Sums, unit: number): boolean {
  const { length } = sums.model;
  const weights = Array.from(
    { length: Math.ceil(length / unit) },
    (_, at) => runOf(sums, at * unit, Math.min(length, (at + 1) * unit)).model,
  );
  const least = SPREAD.share * Math.max(...weights);
  return weights.filter((weight) => weight > least).length >= Math.min(SPREAD.units, weights.length / 2);
}

const weightOf = (runs: Run[]): number => runs.reduce((sum, { model }) => sum + model, 0);

/**
 * The usual case, which needs no closer look: on whole pixels, every character agrees well. Every other row tells that.
 */
function plainMatch(
  { slopes, width, height }: Level,
  unit: number,
  picture: Grey,
  { x, y, scale }: Pose,
): Match | undefined {
  if (scale !== 1 || !Number.isInteger(x) || !Number.isInteger(y)) return undefined;
  if (x < 1 || y < 0 || x + width >= picture.width || y + height > picture.height) return undefined;
  const { data } = picture;
  const [cell, stride] = [Math.ceil(PLAIN.cell * unit), height >= PLAIN.rows ? 2 : 1];
  const all = { start: 0, end: width, model: 0, picture: 0, shared: 0 };
  let misfit = 0;
  for (let left = 0; left < width; left += cell) {
    const count = Math.min(cell, width - left);
    let model = 0;
    let seen = 0;
    let shared = 0;
    for (let row = stride - 1; row < height; row += stride) {
      for (
        let own = row * width + left, end = own + count, at = (y + row) * picture.width + x + left;
        own < end;
        own++, at++
      ) {
        const slope = slopes[own] as number;
        const other = (data[at + 1] as number) - (data[at - 1] as number);
        model += slope * slope;
        seen += other * other;
        shared += slope * other;
      }
    }
    if (shared < PLAIN.score * Math.sqrt(model * seen) || seen < PLAIN.weight * model)
      misfit = Math.max(misfit, model, seen);
    all.model += model;
    all.picture += seen;
    all.shared += shared;
  }
  const score = agreementOf(all);
  if (score < PLAIN.score || misfit > (PLAIN.empty * all.model * cell) / width) return undefined;
  const [columns, rows] = [[{ start: 0, end: width }], { start: 0, end: height }];
  const contrast = Math.sqrt(all.picture / all.model);
  return { x, y, scale, kind: 'whole', columns, rows, share: 1, score, contrast, exact: true, ends: true };
}

/** `usualContrast` is what it had when it was last seen. A match of kind `faint` may be nothing at all. */
export function matchAt(template: Template, picture: Grey, pose: Pose, usualContrast = 1): Match {
  const level = template.levelAt(pose.scale);
  const { width, height, stepX, stepY } = level;
  const unit = Math.max(3, Math.round(template.unit / stepX));
  const plain = plainMatch(level, unit, picture, pose);
  if (plain) return plain;
  const under = slopesUnder(level, picture, pose);

  const judge = (rows: Range): Match & { weight: number } => {
    const sums = columnSums(level, under, rows);
    const all = runOf(sums, 0, width);
    const contrast = contrastOf(sums, unit) ?? Math.abs(usualContrast);
    const isEnd = ({ end }: Run): boolean => {
      const rest = runOf(sums, end, Math.min(width, end + REST_LENGTH * unit));
      return rest.picture <= EMPTY_REST * rest.model * contrast * contrast;
    };
    const found = contrast < FAINTEST ? [] : runsOf(sums, contrast, unit);
    const least = Math.min((SHORTEST_RUN * all.model * unit) / width, WHOLE_SHARE * all.model);
    const isBegun = (run: Run): boolean =>
      run.start < unit / 2 && run.shared * usualContrast > 0 && isEnd(run);
    const runs =
      agreementOf(all) >= SURE.line
        ? found
        : found.filter((run) => agreementOf(run) >= SURE.run && (run.model >= least || isBegun(run)));
    const share = weightOf(runs) / (all.model || 1);
    const last = runs.at(-1);
    const shown = last ? unite(runs, BRIDGED_GAP * unit) : [all];
    const sign = Math.sign(runs.reduce((sum, { shared }) => sum + shared, 0)) || 1;
    return {
      x: pose.x,
      y: pose.y,
      scale: pose.scale,
      kind: !last ? 'faint' : share >= WHOLE_SHARE ? 'whole' : 'part',
      columns: shown.map(({ start, end }) => ({ start: start * stepX, end: end * stepX })),
      rows: { start: rows.start * stepY, end: rows.end * stepY },
      share,
      score: agreementOf(...(last ? runs : [all])),
      contrast: last ? sign * contrast : all.shared / (all.model || 1),
      exact: runs.length === 1 && last?.model === all.model,
      ends: last !== undefined && isEnd(last),
      weight: all.model,
    };
  };

  const { weight, ...full } = judge({ start: 0, end: height });
  if (full.kind === 'whole' && full.score >= SURE.line) return full;
  const rows = rowSums(level, under);
  const band = bandOf(rows, usualContrast);
  if (!band || runOf(rows, band.start, band.end).model > (1 - CLIPPED_SHARE) * weight) return full;
  const { weight: bandWeight, ...sliver } = judge(band);
  if (sliver.share < SLIVER_SHARE || (full.kind !== 'faint' && sliver.score <= full.score)) return full;
  if (!isSpread(columnSums(level, under, band), unit)) return full;
  const share = (sliver.share * bandWeight) / weight;
  const rest = band.start === 0 ? runOf(rows, band.end, height) : runOf(rows, 0, band.start);
  const isBehindText = rest.shared / rest.model / sliver.contrast >= BEHIND_TEXT;
  return {
    ...sliver,
    share,
    exact: false,
    ...(isBehindText ? { kind: 'part', rows: full.rows } : { kind: 'clipped' }),
  };
}
