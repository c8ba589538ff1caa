/** Looks for a template's pose by a few of its probes, which is far quicker than matching all of it. */
import { lastAtOrBefore, type Range } from '../../geometry/ranges.ts';
import type { Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { FAINTEST } from './match.ts';
import { SCALES, type Pose } from './pose.ts';
import type { Level, Probe, Template } from './template.ts';

/** How many probes judge a pose, and how many rule one out. */
const PROBES = { usual: 56, quick: 14 };
/** With fewer of them inside the picture, nothing can be said. */
const FEWEST_INSIDE = 6;
/** By chance, probes agree by about 0.15, and on other text of the same font by up to 0.5. */
export const PROMISING = 0.55;
export const CONVINCING = 0.75;
/** A refined pose must be this much stronger than the one that was expected, or else noise would move it. */
const WORTH_MOVING = 1.05;
/** The steps of refining, in pixels. */
const STEPS = [1, 0.5, 0.25];
const MOST_MOVES = 6;
/** A piece of this many units still fits where the scale is a few percent off. */
const PIECE_UNITS = 4;
/** How far from its expected place a piece is looked for, in pixels, and at which multiples of its scale. */
const NEAR = { reach: 20, scales: [1, 0.95, 1.05] };

/** In a search of a whole area, a probe passes with this share of its slope, and this many fits are enough. */
const SHARE_OF_SLOPE = 0.35;
const MOST_FITS = 400;

export interface Fit extends Pose {
  /** How well the probes agree, from 0 to 1. */
  score: number;
  /** Their slope in the picture, as a share of their own. It peaks more sharply than the score. */
  strength: number;
}

function valueAt({ data, width }: Grey, x: number, y: number): number {
  const column = x | 0;
  const row = y | 0;
  const at = row * width + column;
  const across = x - column;
  const upper = (data[at] as number) * (1 - across) + (data[at + 1] as number) * across;
  if (y === row) return upper;
  const lower = (data[at + width] as number) * (1 - across) + (data[at + width + 1] as number) * across;
  return upper + (lower - upper) * (y - row);
}

function fitOf(level: Level, picture: Grey, pose: Pose, part: Range, most: number): Fit {
  const { x, y, scale } = pose;
  const across = level.stepX * scale;
  const down = level.stepY * scale;
  const stride = Math.max(1, (part.end - part.start) / most);
  let count = 0;
  let model = 0;
  let seen = 0;
  let shared = 0;
  for (let index = part.start; index < part.end; index += stride) {
    const probe = level.probes[index | 0] as Probe;
    const column = x + probe.x * scale - 0.5;
    const row = y + probe.y * scale - 0.5;
    if (
      column < across ||
      row < down ||
      column + across >= picture.width - 1 ||
      row + down >= picture.height - 1
    )
      continue;
    const slope = probe.down
      ? valueAt(picture, column, row + down) - valueAt(picture, column, row - down)
      : valueAt(picture, column + across, row) - valueAt(picture, column - across, row);
    count++;
    model += probe.slope * probe.slope;
    seen += slope * slope;
    shared += slope * probe.slope;
  }
  const strength = count < FEWEST_INSIDE ? 0 : Math.abs(shared) / model;
  return {
    x,
    y,
    scale,
    strength,
    score: strength < FAINTEST ? 0 : Math.abs(shared) / Math.sqrt(model * seen),
  };
}

/** Tries poses for some columns of a template in one picture. */
export class Search {
  constructor(
    private readonly template: Template,
    private readonly picture: Grey,
    private readonly columns: Range = { start: 0, end: template.width },
  ) {}

  #probesAt(scale: number): [Level, Range] {
    const level = this.template.levelAt(scale);
    const after = (x: number): number => lastAtOrBefore(level.probes, x, (probe) => probe.x) + 1;
    return [level, { start: after(this.columns.start), end: after(this.columns.end) }];
  }

  #within(start: number, end: number): Search {
    const { columns } = this;
    return new Search(this.template, this.picture, {
      start: Math.max(columns.start, start),
      end: Math.min(columns.end, end),
    });
  }

  fit(pose: Pose): Fit {
    const [level, part] = this.#probesAt(pose.scale);
    return fitOf(level, this.picture, pose, part, PROBES.usual);
  }

  /** The best pose within a few pixels of one. It keeps to that one, or to whole pixels, where those do as well. */
  refined(pose: Pose, scaling = true): Fit {
    const [level, part] = this.#probesAt(pose.scale);
    const fit = (x: number, y: number, scale: number): Fit =>
      fitOf(level, this.picture, { x, y, scale }, part, PROBES.usual);
    const { start, end } = this.columns;
    const [middle, waist] = [(start + end) / 2, this.template.height / 2];
    const first = fit(pose.x, pose.y, pose.scale);
    let best = first;
    for (const fraction of STEPS) {
      const step = fraction * Math.max(1, 0.7 * pose.scale);
      const growth = step / Math.max((end - start) / 2, waist);
      for (let moves = 0, from: Fit | undefined; from !== best && moves < MOST_MOVES; moves++) {
        const { x, y, scale } = (from = best);
        for (const sign of [1, -1]) {
          const tries = [fit(x + sign * step, y, scale), fit(x, y + sign * step, scale)];
          const grown = sign * growth;
          if (scaling) tries.push(fit(x - grown * middle, y - grown * waist, scale + grown));
          for (const next of tries) if (next.strength > best.strength && next.scale > 0) best = next;
        }
      }
    }
    if (best.scale < SCALES.least || best.scale > SCALES.most) return { ...best, score: 0 };
    const unscaled = best.x + (best.scale - 1) * middle;
    const snapped = fit(Math.round(unscaled), Math.round(best.y + (best.scale - 1) * waist), 1);
    const plain = Math.abs(best.scale - 1) * (end - start) < 2 ? [first, snapped] : [first];
    return plain.find(({ strength }) => strength * WORTH_MOVING >= best.strength) ?? best;
  }

  /** From a pose that is right for some columns to one that is right for all, taking in more of them each time. */
  grownFrom(pose: Pose, { start, end }: Range): Fit {
    const part = this.#within(start, end);
    const fit = part.refined(pose);
    if (fit.score < PROMISING) return { ...fit, score: 0 };
    if (start <= this.columns.start && end >= this.columns.end) return fit;
    const more = (end - start) / 2;
    const wider = this.grownFrom(fit, { start: start - more, end: end + more });
    return wider.score > 0 ? wider : fit;
  }

  /** The best pose with its corner in an area. `pose` gives the scale, and the fraction of a pixel. */
  bestIn(pose: Pose, { x, y, w, h }: Rect): Fit {
    const [level, part] = this.#probesAt(pose.scale);
    const step = Math.max(1, Math.floor(pose.scale));
    const at = { ...pose };
    let best = { ...pose, score: 0, strength: 0 };
    for (let down = Math.floor(y - pose.y); down < y + h - pose.y; down += step) {
      for (let across = Math.floor(x - pose.x); across < x + w - pose.x; across += step) {
        at.x = pose.x + across;
        at.y = pose.y + down;
        if (fitOf(level, this.picture, at, part, PROBES.quick).score < PROMISING) continue;
        const fit = fitOf(level, this.picture, at, part, PROBES.usual);
        if (fit.score > best.score) best = fit;
      }
    }
    return best;
  }

  /** Each pose of the template's own size and contrast that puts its steepest probe in an area. */
  allIn({ x, y, w, h }: Rect): Fit[] {
    const { data, width, height } = this.picture;
    const [level, part] = this.#probesAt(1);
    const steepest = level.probes
      .toSorted((a, b) => Math.abs(b.slope) - Math.abs(a.slope))
      .slice(0, PROBES.quick);
    const [first] = steepest;
    if (!first) return [];
    const offsets = Int32Array.from(steepest, (probe) => (probe.y - first.y) * width + probe.x - first.x);
    const steps = Int32Array.from(steepest, (probe) => (probe.down ? width : 1));
    const least = Float32Array.from(steepest, ({ slope }) => SHARE_OF_SLOPE * slope * slope);
    const slopes = Int32Array.from(steepest, ({ slope }) => slope);
    const fits: Fit[] = [];
    for (let row = Math.max(0, y); row < Math.min(height, y + h) && fits.length < MOST_FITS; row++) {
      for (let column = Math.max(0, x); column < Math.min(width, x + w); column++) {
        // The first probe must pass, and of the others three in four.
        let index = 0;
        let misses = 0;
        for (; index < offsets.length && 4 * misses <= index; index++) {
          const at = row * width + column + (offsets[index] as number);
          const step = steps[index] as number;
          const slope =
            at < step || at + step >= data.length
              ? 0
              : (data[at + step] as number) - (data[at - step] as number);
          if (slope * (slopes[index] as number) < (least[index] as number)) misses++;
        }
        if (4 * misses > index) continue;
        const pose = { x: column + 0.5 - first.x, y: row + 0.5 - first.y, scale: 1 };
        const fit = fitOf(level, this.picture, pose, part, PROBES.usual);
        if (fit.score >= PROMISING) fits.push(fit);
      }
    }
    return fits.sort((a, b) => b.score - a.score);
  }

  /** Straight up, down, left or right of a pose, as after a scroll. */
  alongAxes(pose: Pose): Fit {
    const [w, h] = [this.template.width * pose.scale, this.template.height * pose.scale];
    const scrolled = this.bestIn(pose, { x: pose.x, y: -h / 2, w: 1, h: this.picture.height });
    const best =
      scrolled.score >= CONVINCING
        ? scrolled
        : this.bestIn(pose, { x: -w / 2, y: pose.y, w: this.picture.width, h: 1 });
    return best.score < PROMISING ? best : this.refined(best, false);
  }

  /** Near a pose, in any direction and at a slightly different scale, as in a zoom or a drag. */
  near(pose: Pose): Fit {
    const { start, end } = this.columns;
    const [middle, half] = [(start + end) / 2, (PIECE_UNITS * this.template.unit) / 2];
    const piece = this.#within(middle - half, middle + half);
    const reach = NEAR.reach * Math.max(1, pose.scale);
    let best = { ...pose, score: 0, strength: 0 };
    for (const factor of NEAR.scales) {
      const scale = pose.scale * factor;
      const x = pose.x + (pose.scale - scale) * middle;
      const fit = piece.bestIn(
        { x, y: pose.y, scale },
        { x: x - reach, y: pose.y - reach, w: 2 * reach, h: 2 * reach },
      );
      if (fit.score > best.score) best = fit;
      if (best.score >= CONVINCING) break;
    }
    return best.score < PROMISING ? best : this.grownFrom(best, piece.columns);
  }
}
