/** Tells which columns of a template a picture shows. */
import type { Range } from '../../geometry/ranges.ts';

/** For each column or row, the sums of the squared slopes of the template and of the picture, and of their products. */
export interface Sums {
  model: Float64Array;
  picture: Float64Array;
  shared: Float64Array;
}

/** Other letters of one font agree by about 0.2, and the same letters under heavy compression by about 0.8. */
const BREAK_EVEN = 0.55;
/** What starting or ending a run costs, in the weight of one unit of the template. One other letter outweighs two. */
const SWITCH_COST = 0.07;
/** A stretch of one unit that agrees this well tells the picture's contrast. */
const TELLS_CONTRAST = 0.7;
/** A column with less than this share of the usual weight is empty. */
const EMPTY_COLUMN = 0.1;

export interface Run extends Range {
  /** Its sums. `shared` is negative where light and dark have changed places. */
  model: number;
  picture: number;
  shared: number;
}

export function runOf(sums: Sums, start: number, end: number): Run {
  const run = { start, end, model: 0, picture: 0, shared: 0 };
  for (let at = start; at < end; at++) {
    run.model += sums.model[at] as number;
    run.picture += sums.picture[at] as number;
    run.shared += sums.shared[at] as number;
  }
  return run;
}

/** From 0 for unrelated strokes to 1 for the same, at any contrast and in either polarity. */
export function agreementOf(...runs: Run[]): number {
  const shared = runs.reduce((sum, run) => sum + Math.abs(run.shared), 0);
  return shared / (runs.reduce((sum, run) => sum + Math.sqrt(run.model * run.picture), 0) || 1);
}

/** The picture's contrast as a share of the template's, going by the parts that agree. */
export function contrastOf(sums: Sums, unit: number): number | undefined {
  let [weight, logs] = [0, 0];
  for (let start = 0; start < sums.model.length; start += unit) {
    const part = runOf(sums, start, Math.min(sums.model.length, start + unit));
    if (agreementOf(part) < TELLS_CONTRAST) continue;
    weight += part.model;
    logs += part.model * Math.log(part.picture / part.model);
  }
  return weight > 0 ? Math.exp(logs / weight / 2) : undefined;
}

/** What a column or a row gains from being taken as shown. `contrast` is negative for the opposite polarity. */
export function gainAt({ model, picture, shared }: Sums, at: number, contrast: number): number {
  const mean = ((model[at] as number) + (picture[at] as number) / (contrast * contrast)) / 2;
  return (shared[at] as number) / contrast - BREAK_EVEN * mean;
}

function bestOf(first: number, second: number, third: number): number {
  return first >= second && first >= third ? 0 : second >= third ? 1 : 2;
}

/** The likeliest division of the columns into shown, shown inverted (as under a selection) and not shown. */
export function runsOf(sums: Sums, contrast: number, unit: number): Run[] {
  const count = sums.model.length;
  const usual = runOf(sums, 0, count).model / count;
  const cost = SWITCH_COST * usual * unit;
  // Viterbi. For each column: the best state before it, and a bit for each state that was entered from that one.
  const steps = new Uint8Array(count);
  let absent = 0;
  let upright = 0;
  let inverted = 0;
  for (let at = 0; at < count; at++) {
    const entered = Math.max(absent, upright, inverted) - cost;
    steps[at] =
      (bestOf(absent, upright, inverted) << 3) |
      Number(entered > absent) |
      (Number(entered > upright) << 1) |
      (Number(entered > inverted) << 2);
    absent = Math.max(absent, entered);
    upright = Math.max(upright, entered) + gainAt(sums, at, contrast);
    inverted = Math.max(inverted, entered) + gainAt(sums, at, -contrast);
  }

  const runs: Run[] = [];
  const isEmpty = (at: number): boolean => (sums.model[at] as number) < EMPTY_COLUMN * usual;
  for (let at = count - 1, end = count, state = bestOf(absent, upright, inverted); at >= 0; at--) {
    const step = steps[at] as number;
    if (at > 0 && !(step & (1 << state))) continue;
    let start = at;
    while (start > 0 && start < end && isEmpty(start)) start++;
    while (end < count && end > start && isEmpty(end - 1)) end--;
    if (state !== 0 && end > start) runs.unshift(runOf(sums, start, end));
    [end, state] = [at, step >> 3];
  }
  return runs;
}
