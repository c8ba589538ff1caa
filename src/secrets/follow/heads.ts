import { meet, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { boundsOf, type Match } from './match.ts';
import { motionBetween, placed, type Pose } from './pose.ts';
import { LostTracks } from './slivers.ts';
import { Step, type Hints } from './step.ts';
import { coincide, isSame, newHead, type Head, type Subject } from './track.ts';

/** The tracks that are being followed, forwards or backwards in time. */
export class Heads<S extends Subject> {
  readonly all = new Set<Head<S>>();
  readonly #lost = new LostTracks<S>();

  constructor(private readonly direction: 1 | -1) {}

  /** Starts a track, unless the subject has one there already. */
  start(subject: S, match: Match, tick: number): Head<S> | undefined {
    if (this.has(subject, match)) return undefined;
    const head = newHead(subject, match, tick);
    if (this.direction === -1) head.track.end = tick + 1;
    this.all.add(head);
    return head;
  }

  has(subject: S, pose: Pose, besides?: Head<S>): boolean {
    for (const head of this.all)
      if (head.subject === subject && head !== besides && coincide(subject.template, head.match, pose))
        return true;
    return false;
  }

  /** Ends a track at the change of a tick. */
  end(head: Head<S>, tick: number): void {
    this.all.delete(head);
    if (this.direction === 1) head.track.end = tick;
    else head.track.stops[0].tick = tick;
  }

  touchedBy(areas: Rect[]): Head<S>[] {
    return [...this.all].filter(({ subject, match }) => {
      const rect = padded(placed(wholeOf(subject.template), match), 1);
      return areas.some((area) => meet(area, rect));
    });
  }

  /**
   * Takes tracks across the change of a tick. `picture` is the other side of it. Returns the motions, and where the
   * tracks were that are lost or were cut off by an edge.
   */
  advance(touched: Head<S>[], picture: Grey, tick: number, hints: Hints): { motions: Pose[]; left: Rect[] } {
    const step = new Step(picture, touched, hints);
    const left: Rect[] = [];
    for (const head of touched) {
      const match = step.matches.get(head);
      const isGone = !match || match.kind === 'faint';
      if (head.match.kind === 'clipped' || (isGone && head.match.kind === 'whole'))
        left.push(roundedOut(boundsOf(head.match)));
      if (match) {
        this.#carryOn(head, match, tick);
        continue;
      }
      head.track[this.direction === 1 ? 'scrollsOut' : 'scrollsIn'] = step.hasScrolledOut(head);
      this.end(head, tick);
      this.#lost.add(head, this.direction);
    }
    for (const head of touched)
      if (head.subject.tracks.length > 1 && this.all.has(head) && this.has(head.subject, head.match, head))
        this.end(head, tick);
    return { motions: step.motions, left };
  }

  /** Starts tracks for the lost subjects that peep out among some ink. */
  startSlivers(picture: Grey, ink: Rect[], tick: number): Head<S>[] {
    if (ink.length === 0) return [];
    return this.#lost
      .sliversIn(picture, ink)
      .flatMap(({ subject, match }) => this.start(subject, match, tick) ?? []);
  }

  #carryOn(head: Head<S>, match: Match, tick: number): void {
    const { stops } = head.track;
    head.motion = motionBetween(head.match, match);
    head.match = match;
    if (isSame(stops.at(this.direction === 1 ? -1 : 0) ?? match, match)) return;
    head.since = tick;
    if (this.direction === 1) return void stops.push({ ...match, tick });
    stops[0].tick = tick;
    stops.unshift({ ...match, tick: tick - 1 });
  }
}
