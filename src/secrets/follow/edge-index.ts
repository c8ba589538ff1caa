/**
 * Finds templates anywhere and at any scale, as a scanner finds a bar code: along a row, the proportions between the
 * edges of the letters do not change with their size. A picture is gone through once, however many templates there are.
 */
import { intersection, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { agreementOver, matchAt, type Match } from './match.ts';
import { offset, SCALES } from './pose.ts';
import { Search } from './search.ts';
import type { Template } from './template.ts';

/** A key is made of this many edges of one direction: about five characters. */
const KEY_EDGES = 8;
/** The inner edges are placed in this many steps between the outer two. */
const KEY_STEPS = 22;
/** An edge is a run of steps of brightness of at least this size. */
const LEAST_STEP = 3;
/** It must rise by this much, and by this share of its neighbours, or else it is a codec's ripple. */
const LEAST_RISE = { levels: 12, share: 0.3 };
/** Strokes merge as text shrinks, depending on where they fall between pixels, so a template is indexed at each of these scales. */
const INDEXED_SCALES = [
  ...Array.from({ length: 20 }, (_, step) => 0.29 * 1.045 ** step),
  0.72,
  0.78,
  0.85,
  0.92,
  1,
  1.15,
  1.4,
  2,
];
/** A key counts within this factor of its own scale. Those of the full size and above count for all larger ones. */
const SCALE_FACTOR = 1.35;
/** A block is indexed by at most this many of its rows at each scale. */
const MOST_ROWS = 24;
const ROW_STEP = 2;
/** A key that more places than this share, as that of evenly spaced stems, tells nothing and is met everywhere. */
const MOST_PLACES = 12;
/** Entries that are this many pixels apart are one. */
const SAME = { x: 1.5, y: 0.6 };
/** A key's probes must agree this well, and then all of its pixels, for its pose to be refined. Most keys are met by chance. */
const WORTH_REFINING = { probes: 0.55, pixels: 0.68 };
/** Columns are told apart by this part of a pixel, so that other text seldom has the same. */
const FINE = 4;
/** This many take about 20 MB. */
const MOST_IN_VAIN = 500_000;

/** Where a key lies in a template. */
interface Entry<T> {
  owner: T;
  /** The least and the greatest scale at which it has this key. */
  least: number;
  most: number;
  start: number;
  end: number;
  y: number;
}

function isSamePlace<T>(a: Entry<T>, b: Entry<T>): boolean {
  return a.owner === b.owner && Math.abs(a.start - b.start) < SAME.x;
}

/** Calls back with each key of part of a row, and the places of its outer edges. */
function keysOfRow(
  { data, width }: Grey,
  y: number,
  from: number,
  to: number,
  onKey: (key: number, start: number, end: number) => void,
): void {
  const places: number[] = [];
  const rises: number[] = [];
  let rise = 0;
  let moment = 0;
  for (let x = from + 1, at = y * width + x; x <= to; x++, at++) {
    const step = x < to ? (data[at] as number) - (data[at - 1] as number) : 0;
    const counts = step >= LEAST_STEP || step <= -LEAST_STEP;
    if (rise !== 0 && (!counts || step * rise < 0)) {
      if (Math.abs(rise) >= LEAST_RISE.levels) {
        places.push(moment / rise);
        rises.push(rise);
      }
      rise = moment = 0;
    }
    if (!counts) continue;
    rise += step;
    moment += step * x;
  }
  if (places.length < KEY_EDGES) return;
  for (const sign of [1, -1]) {
    const edges = places.filter((_, index) => {
      let most = 0;
      for (let other = Math.max(0, index - 2); other < Math.min(rises.length, index + 3); other++)
        most = Math.max(most, Math.abs(rises[other] as number));
      return sign * (rises[index] as number) >= LEAST_RISE.share * most;
    });
    for (let first = 0; first + KEY_EDGES <= edges.length; first++) {
      const start = edges[first] as number;
      const end = edges[first + KEY_EDGES - 1] as number;
      let key = 0;
      for (let inner = first + 1; inner < first + KEY_EDGES - 1; inner++)
        key =
          (Math.imul(key, 31) +
            Math.floor((KEY_STEPS * ((edges[inner] as number) - start)) / (end - start) + 0.3)) &
          0x3fffffff;
      onKey(key, start, end);
    }
  }
}

export class EdgeIndex<T extends { template: Template }> {
  readonly #entries = new Map<number, Entry<T>[]>();
  /** Keys that were met in vain, with their columns. A page that scrolls brings the same ones on every frame. */
  readonly #inVain = new Set<number>();

  constructor(owners: T[]) {
    for (const owner of owners) for (const scale of INDEXED_SCALES) this.#add(owner, scale);
    for (const [key, entries] of this.#entries) {
      const places = entries.filter(
        (entry, index) => entries.findIndex((other) => isSamePlace(entry, other)) === index,
      );
      if (places.length > MOST_PLACES) this.#entries.delete(key);
    }
  }

  #add(owner: T, scale: number): void {
    const { template } = owner;
    const pixels = template.pixelsAt(scale);
    const [stepX, stepY] = [template.width / (pixels.width - 2), template.height / (pixels.height - 2)];
    const stride = Math.max(1, scale, pixels.height / MOST_ROWS);
    for (let row = 1; row < pixels.height - 1; row += stride) {
      keysOfRow(pixels, Math.floor(row), 0, pixels.width, (key, start, end) => {
        const entries = this.#entries.get(key) ?? [];
        const y = (Math.floor(row) - 0.5) * stepY;
        const entry = {
          owner,
          least: scale,
          most: scale,
          start: (start - 1) * stepX,
          end: (end - 1) * stepX,
          y,
        };
        const twin = entries.find((other) => isSamePlace(entry, other) && Math.abs(other.y - y) < SAME.y);
        if (twin) twin.most = scale;
        else if (entries.length < MOST_PLACES * MOST_ROWS) entries.push(entry);
        this.#entries.set(key, entries);
      });
    }
  }

  /** Each place in some areas that shows all of a template, or a good part of it. */
  matchesIn(picture: Grey, areas: Rect[]): { owner: T; match: Match }[] {
    const found: { owner: T; match: Match }[] = [];
    const tried = new Map<T, Match[]>();
    /** Returns whether the pixels under the key are those of the entry. */
    const tryEntry = (entry: Entry<T>, row: number, start: number, end: number): boolean => {
      const scale = (end - start) / (entry.end - entry.start);
      const most = entry.most < 1 ? entry.most * SCALE_FACTOR : SCALES.most;
      if (scale < Math.max(SCALES.least, entry.least / SCALE_FACTOR) || scale > most) return false;
      const { owner } = entry;
      const { template } = owner;
      const pose = { x: start - entry.start * scale, y: row + 0.5 - entry.y * scale, scale };
      const isKnown = (other: Match): boolean =>
        other.columns.some((run) => run.start < entry.end && entry.start < run.end) &&
        Math.abs(other.x + entry.start * other.scale - start) < 2 * Math.max(1, scale) &&
        Math.abs(other.y - pose.y) < (template.height * scale) / 2;
      if (tried.get(owner)?.some(isKnown)) return true;
      if (new Search(template, picture, entry).fit(pose).score < WORTH_REFINING.probes) return false;
      if (agreementOver(template, picture, pose, entry).score < WORTH_REFINING.pixels) return false;
      const fit = new Search(template, picture).grownFrom(pose, entry);
      if (fit.score === 0) return true;
      const match = matchAt(template, picture, fit);
      if (match.kind === 'faint') return true;
      tried.set(owner, [...(tried.get(owner) ?? []), match]);
      const twin = found.find(
        (other) => other.owner === owner && offset(other.match, match, template.width) < 2,
      );
      if (!twin) found.push({ owner, match });
      else if (match.share * match.score > twin.match.share * twin.match.score) twin.match = match;
      return true;
    };
    for (const area of this.#entries.size > 0 ? areas : []) {
      const { x, y, w, h } = intersection(area, wholeOf(picture));
      for (let row = y; row < y + h; row += ROW_STEP) {
        keysOfRow(picture, row, x, x + w, (key, start, end) => {
          const entries = this.#entries.get(key);
          if (!entries) return;
          const place = Math.round(FINE * start) * FINE * picture.width + Math.round(FINE * end);
          const hash = (Math.imul(key, 0x9e3779b1) ^ place) & 0x3fffffff;
          if (this.#inVain.has(hash)) return;
          if (entries.filter((entry) => tryEntry(entry, row, start, end)).length > 0) return;
          if (this.#inVain.size >= MOST_IN_VAIN) this.#inVain.clear();
          this.#inVain.add(hash);
        });
      }
    }
    return found;
  }
}
