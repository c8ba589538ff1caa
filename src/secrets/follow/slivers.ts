/** Finds lost tracks again where only a few of their rows peep out from under an edge. */
import { boundingRect, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { matchAt, type Match } from './match.ts';
import type { Level, Probe } from './template.ts';
import type { Head, Subject } from './track.ts';

/** How many lost tracks are remembered: several screens of text. */
const MOST_LOST = 300;
/** Rows with strokes in fewer of these parts hold a corner or a stem, which any line can have. */
const PROBES = { parts: 28, fewest: 4 };
/** A probe passes with this share of its slope, and one in so many may fail. */
const PASS = { slope: 0.4, oneIn: 6 };
/** Ink is placed to within this many pixels. */
const SLACK = 5;
/** With nothing leading to it, a sliver must agree this well, over this many rows. */
const BELIEVED = { score: 0.8, rows: 2 };

type Edge = 'top' | 'bottom';

/** The steepest slope in each part of the length of some rows. */
function probesOf({ slopes, width, stepX, stepY }: Level, top: number, bottom: number): Probe[] {
  const probes = Array.from({ length: PROBES.parts }, (_, part) => {
    const probe = { x: 0, y: 0, slope: 0, down: false };
    for (let y = top; y < bottom; y++) {
      for (
        let x = Math.floor((part * width) / PROBES.parts);
        x < ((part + 1) * width) / PROBES.parts - 1;
        x++
      ) {
        const slope = slopes[y * width + x] as number;
        if (Math.abs(slope) > Math.abs(probe.slope))
          Object.assign(probe, { x: (x + 0.5) * stepX, y: (y + 0.5) * stepY, slope });
      }
    }
    return probe;
  }).sort((a, b) => Math.abs(b.slope) - Math.abs(a.slope));
  return probes.filter(({ slope }) => Math.abs(slope) > PASS.slope * Math.abs(probes[0]?.slope ?? 0));
}

const edgeProbes = new WeakMap<Level, [Edge, Probe[]][]>();

/** The outermost strokes can be the pointer's, if it lay on the template, so the outer half is tried too. */
function edgesOf(level: Level): [Edge, Probe[]][] {
  const { height } = level;
  const depths = [3, Math.ceil(Math.min(height, 32) / 2)].map((rows) => Math.min(rows, height));
  const edges =
    edgeProbes.get(level) ??
    depths.flatMap((rows): [Edge, Probe[]][] => [
      ['top', probesOf(level, 0, rows)],
      ['bottom', probesOf(level, height - rows, height)],
    ]);
  edgeProbes.set(level, edges);
  return edges;
}

function passes(
  probes: Probe[],
  { data, width, height }: Grey,
  { x, scale, contrast }: Match,
  y: number,
): boolean {
  let misses = 0;
  for (let index = 0; index < probes.length; index++) {
    const probe = probes[index] as Probe;
    const row = Math.floor(y + probe.y * scale);
    const at = row * width + Math.floor(x + probe.x * scale);
    const reach = Math.max(1, Math.round(scale));
    const slope = row < 0 || row >= height ? 0 : (data[at + reach] ?? 0) - (data[at - reach] ?? 0);
    if (
      slope / (probe.slope * contrast) < PASS.slope &&
      ++misses > Math.min(index + PASS.oneIn, probes.length) / PASS.oneIn
    )
      return false;
  }
  return probes.length >= PROBES.fewest;
}

/** The tips of a line's letters lie far apart, so pieces of ink on the same rows are taken together. */
function rowsOf(ink: Rect[]): Rect[] {
  const rows = new Map<string, Rect>();
  for (const rect of ink) {
    const key = `${rect.y} ${rect.h}`;
    rows.set(key, boundingRect(rect, rows.get(key) ?? rect));
  }
  return [...rows.values()];
}

export class LostTracks<S extends Subject> {
  /** The oldest first. */
  readonly #last = new Map<S, Match>();

  add({ subject, track }: Head<S>, direction: 1 | -1): void {
    const stops = track.stops.filter(({ kind }) => kind === 'whole' || kind === 'clipped');
    const match = stops.at(direction === 1 ? -1 : 0);
    if (!match) return;
    this.#last.delete(subject);
    this.#last.set(subject, match);
    for (const oldest of this.#last.keys()) {
      if (this.#last.size <= MOST_LOST) break;
      this.#last.delete(oldest);
    }
  }

  /** The slivers among some ink. A scroll keeps a line in its column, so only that is searched. */
  sliversIn(picture: Grey, ink: Rect[]): { subject: S; match: Match }[] {
    const rows = rowsOf(ink);
    return [...this.#last].flatMap(([subject, last]) => {
      const { template } = subject;
      const [w, h] = [template.width * last.scale, template.height * last.scale];
      const matches: Match[] = [];
      const tried = new Set<number>();
      for (const row of rows) {
        if (row.h > h + SLACK || row.x >= last.x + w || row.x + row.w <= last.x) continue;
        for (const [edge, probes] of edgesOf(template.levelAt(last.scale))) {
          const depth = Math.min(h, template.unit * last.scale) / 2;
          const from = Math.round(edge === 'top' ? row.y - depth : row.y + row.h - h - SLACK);
          for (let y = from; y <= from + depth + SLACK; y++) {
            if (!passes(probes, picture, last, y) || tried.has(y)) continue;
            tried.add(y);
            matches.push(matchAt(template, picture, { ...last, y }, last.contrast));
          }
        }
      }
      const [match] = matches
        .filter(({ kind }) => kind === 'clipped' || kind === 'whole')
        .filter(({ score, rows }) => score >= BELIEVED.score && rows.end - rows.start >= BELIEVED.rows)
        .sort((a, b) => b.score * b.share - a.score * a.share);
      return match ? [{ subject, match }] : [];
    });
  }
}
