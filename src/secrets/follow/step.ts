/**
 * Moves tracks from one picture to the next, in either direction of time. A region moves as one, so the motion that
 * one track finds is tried on all the others, and only a few ever search.
 */
import { totalLength } from '../../geometry/ranges.ts';
import { boundingRect, contains, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { boundsOf, FAINTEST, matchAt, WHOLE_SHARE, type Match } from './match.ts';
import { afterMotion, motionBetween, offset, placed, SCALES, STILL, type Pose } from './pose.ts';
import { CONVINCING, PROMISING, Search, type Fit } from './search.ts';
import type { Head } from './track.ts';

/** How many of a picture's motions are tried on each track. */
const MOST_MOTIONS = 5;
/** After this many searches in vain, the picture is taken to show something else. */
const MOST_FAILURES = { search: 3, candidates: 16 };
/** Fewer units of length than this match in too many places to tell a motion. */
const TELLING_UNITS = 4;
/** An icon or a picture of this area is telling whatever its shape. */
const TELLING_PIXELS = 900;
/** Probes agree this well only at the right pose, which then needs no refining. */
const SPOT_ON = 0.93;
/** Under this, a pose is not near the right one. */
const HOPELESS = 0.25;
/** A track that keeps this share of what it showed has not moved, but was typed in or covered. */
const KEPT_SHARE = 0.5;
/** A part that has moved must show this share of the template, or this many units, to be more than a common word. */
const MOVED_PART = { share: 0.3, units: 6 };
/** In a cross-fade, text under other text agrees by this much until it is too faint to read. */
const TRACE = 0.15;
/** A trace that agrees this well is the thing itself, behind something or blurred. */
export const LASTING_TRACE = 0.6;
/** A line's rectangle is this much wider than its ink at any scale, and its height is this uncertain. */
const CANDIDATE = { fringe: 2, slack: 3, heightShare: 0.25 };

export interface Hints {
  /** Motions that the picture is known to have. */
  motions: Pose[];
  /** Lines of the picture that no whole match accounts for. */
  candidates(matches: Map<Head, Match>): Rect[];
}

interface Motion {
  pose: Pose;
  /** Around all that moved so, before and after. */
  region: Rect | undefined;
  votes: number;
}

function shownUnits({ subject, match }: Head): number {
  return match.kind === 'faint' ? 0 : totalLength(match.columns) / subject.template.unit;
}

function isTelling(head: Head): boolean {
  const { subject, match } = head;
  if (match.kind === 'faint') return false;
  const area = totalLength(match.columns) * (match.rows.end - match.rows.start);
  const isLarge = area >= TELLING_PIXELS && match.share >= KEPT_SHARE;
  return (
    isLarge ||
    (match.kind !== 'clipped' && totalLength(match.columns) >= TELLING_UNITS * subject.template.unit)
  );
}

export class Step {
  /** A track that has no match here is lost. */
  readonly matches = new Map<Head, Match>();
  readonly #motions: Motion[];

  constructor(
    private readonly picture: Grey,
    heads: Head[],
    hints: Hints,
  ) {
    this.#motions = hints.motions.map((pose) => ({ pose, region: undefined, votes: 0 }));
    const ranked = heads.toSorted((a, b) => shownUnits(b) - shownUnits(a));
    const open = (): Head[] => ranked.filter((head) => !this.matches.has(head));
    const lost = (): Head[] => open().filter((head) => isTelling(head) && !this.#stays(head));
    for (const head of ranked) this.#tryPoses(head, this.#posesOf(head));

    const searchEach = (searchers: Head[], most: number, search: (head: Head) => boolean): void => {
      let failures = 0;
      for (const head of searchers) {
        if (failures >= most) return;
        if (this.matches.has(head)) continue;
        if (!search(head)) failures++;
        else {
          const motion = motionBetween(head.match, this.matches.get(head) as Match);
          for (const other of open()) this.#tryPoses(other, [afterMotion(other.match, motion)]);
        }
      }
    };
    // The longest lines of a picture are often alike in their fate, so the searchers are taken from all over it.
    searchEach(spread(lost()), MOST_FAILURES.search, (head) => this.#search(head));
    const candidates = hints.candidates(this.matches);
    searchEach(spread(lost()), MOST_FAILURES.candidates, (head) => this.#tryCandidates(head, candidates));
    for (const head of open()) {
      const remnant = this.#remnantOf(head);
      if (remnant) this.matches.set(head, remnant);
    }
  }

  /** The motions that tracks have borne out, the commonest first. */
  get motions(): Pose[] {
    return this.#motions
      .filter(({ votes }) => votes > 0)
      .map(({ pose }) => pose)
      .slice(0, MOST_MOTIONS);
  }

  /** Whether a lost track has been carried out of view by a scroll. */
  hasScrolledOut(head: Head): boolean {
    const { match, motion } = head;
    const isInView = contains(padded(wholeOf(this.picture), -1), placed(boundsOf(match), motion));
    return match.kind === 'clipped' || !isInView || this.#isCarriedOut(head);
  }

  #isCarriedOut({ match }: Head): boolean {
    const before = boundsOf(match);
    return this.#motions.some(({ pose, region, votes }) => {
      if (!region || votes < 2 || pose.scale !== 1) return false;
      if (!meet(padded(region, 2 * before.h), before)) return false;
      const { x, y, w, h } = placed(before, pose);
      if (Math.abs(pose.y) < Math.abs(pose.x)) return pose.x < 0 ? x < region.x : x + w > region.x + region.w;
      return pose.y < 0 ? y < region.y : y + h > region.y + region.h;
    });
  }

  #searchOf({ subject: { template }, match }: Head): Search {
    const [start = 0, end = 0] = [match.columns[0]?.start, match.columns.at(-1)?.end];
    return new Search(template, this.picture, { start, end });
  }

  /** Where a track may be: where it was, where it was heading, and where the others went. */
  #posesOf({ subject, match, motion }: Head): Pose[] {
    const motions = [STILL, ...this.#motions.slice(0, MOST_MOTIONS).map(({ pose }) => pose), motion];
    return motions
      .map((each) => afterMotion(match, each))
      .filter(
        (pose, index, all) =>
          all.findIndex((other) => offset(pose, other, subject.template.width) < 0.3) === index,
      );
  }

  #match({ subject, match }: Head, pose: Pose): Match {
    return matchAt(subject.template, this.picture, pose, match.contrast);
  }

  #stays(head: Head): boolean {
    const search = this.#searchOf(head);
    return (
      search.fit(head.match).score >= HOPELESS &&
      this.#match(head, head.match).share >= KEPT_SHARE * head.match.share
    );
  }

  /** Takes a pose that shows as much as before, or that a search found, and notes its motion. */
  #accept(head: Head, fit: Fit, searched: boolean): boolean {
    if (fit.score < (searched ? CONVINCING : PROMISING)) return false;
    const match = this.#match(head, fit);
    const units = (match.share * head.subject.template.width) / head.subject.template.unit;
    const enough = searched && units >= TELLING_UNITS ? KEPT_SHARE : WHOLE_SHARE;
    if (match.kind === 'faint' || match.share < enough * head.match.share) return false;
    if (match.kind !== 'whole' && !isTelling(head)) return false;
    this.matches.set(head, match);
    const { width } = head.subject.template;
    if (offset(head.match, match, width) < 0.3) return true;
    let motion = this.#motions.find(({ pose }) => offset(afterMotion(head.match, pose), match, width) <= 1);
    if (!motion && !isTelling(head)) return true;
    if (!motion)
      this.#motions.push((motion = { pose: motionBetween(head.match, match), region: undefined, votes: 0 }));
    motion.votes++;
    motion.region = boundingRect(
      boundsOf(head.match),
      boundsOf(match),
      ...(motion.region ? [motion.region] : []),
    );
    this.#motions.sort((a, b) => b.votes - a.votes);
    return true;
  }

  #tryPoses(head: Head, poses: Pose[]): void {
    const search = this.#searchOf(head);
    const [best] = poses.map((pose) => search.fit(pose)).sort((a, b) => b.score - a.score);
    if (
      !best ||
      (best.score >= SPOT_ON && best.scale === head.match.scale && this.#accept(head, best, false))
    )
      return;
    if (best.score >= HOPELESS) this.#accept(head, search.refined(best, isTelling(head)), false);
  }

  #search(head: Head): boolean {
    if (this.#isCarriedOut(head)) return false;
    const search = this.#searchOf(head);
    const { match, motion } = head;
    const near = (): boolean => this.#accept(head, search.near(afterMotion(match, motion)), true);
    const along = (): boolean => this.#accept(head, search.alongAxes(match), true);
    return motion.scale === 1 ? along() || near() : near() || along();
  }

  /** The ends of a line give its scale, however far it has jumped. */
  #tryCandidates(head: Head, candidates: Rect[]): boolean {
    const { template } = head.subject;
    const search = new Search(template, this.picture);
    const { fringe, slack, heightShare } = CANDIDATE;
    const fits = candidates.flatMap(({ x, y, w, h }) => {
      const scale = (w - fringe) / (template.width - fringe);
      const height = template.height * scale;
      if (scale < SCALES.least || scale > SCALES.most || Math.abs(height - h) > slack + heightShare * h)
        return [];
      const left = x + (fringe / 2) * (1 - scale);
      return [0, 0.5, 1].map((share) => search.fit({ x: left, y: y + share * (h - height), scale }));
    });
    return fits
      .sort((a, b) => b.score - a.score)
      .slice(0, 3)
      .some((fit) => fit.score >= HOPELESS && this.#accept(head, search.refined(fit), true));
  }

  /** What still shows of a track that is not as it was: under an edge, half typed, behind something or fading. */
  #remnantOf(head: Head): Match | undefined {
    const { match: before, subject } = head;
    const { width, unit } = subject.template;
    const search = this.#searchOf(head);
    const matches = this.#posesOf(head).map((pose) => {
      const zoomed = pose.scale !== before.scale && search.fit(pose).score >= HOPELESS;
      return this.#match(head, zoomed ? search.refined(pose) : pose);
    });
    const isBelieved = (match: Match, index: number): boolean =>
      match.kind === 'part'
        ? index === 0 ||
          match.share >= Math.min(MOVED_PART.share * before.share, (MOVED_PART.units * unit) / width)
        : match.kind !== 'faint';
    const [shown] = matches.filter(isBelieved).sort((a, b) => b.share * b.score - a.share * a.score);
    const isFading = ({ contrast }: Match): boolean =>
      contrast * before.contrast > 0 &&
      Math.abs(contrast) >= FAINTEST &&
      Math.abs(contrast) < Math.abs(before.contrast);
    const [trace] = matches
      .filter(({ kind }) => kind === 'faint' && (before.kind === 'whole' || before.kind === 'faint'))
      .filter((match) => match.score >= LASTING_TRACE || (match.score >= TRACE && isFading(match)))
      .sort((a, b) => b.score - a.score);
    return (
      shown ?? (trace && (trace.score >= LASTING_TRACE || !this.hasScrolledOut(head)) ? trace : undefined)
    );
  }
}

/** The first, then the middle one, then those at the quarters, and so on. */
function spread<T>(items: T[]): T[] {
  const order = new Set<T>();
  for (let parts = 1; order.size < items.length; parts *= 2)
    for (let part = 0; part < parts; part++) order.add(items[Math.floor((part * items.length) / parts)] as T);
  return [...order];
}
