import { wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, paste, type Grey } from '../screen/grey.ts';
import { bytesOf, type Patch } from '../screen/screen.ts';
import type { Box } from './boxes.ts';
import { Heads } from './heads.ts';
import type { Line } from './line-memory.ts';
import { rectsOf } from './match.ts';
import { reversed, STILL, type Pose } from './pose.ts';
import { coincide, stopAt, type Head } from './track.ts';

/** About six seconds of a 1080p page that scrolls, and a minute of anything calmer. */
export const MOST_KEPT = { bytes: 192e6, seconds: 60 };

export type Followed = Line | Box;

/** What happened at one tick. */
export interface Moment {
  tick: number;
  areas: Rect[];
  /** The patches that bring back the picture before. */
  undo: Patch[];
  motions: Pose[];
  /** Where lines and ink were that are not there any more. */
  left: Rect[];
  /** The tracks that began, until they have been traced back. */
  begun: Head<Followed>[];
}

/** Whether another track of the same subject has this one's place just before a tick. */
function meetsItself({ subject, track, match }: Head, tick: number): boolean {
  return subject.tracks.some((other) => {
    const stop = other !== track && stopAt(other, tick - 1);
    return stop && stop.kind === match.kind && coincide(subject.template, stop, match);
  });
}

/** The latest changes of the screen, within a fixed amount of memory, so that they can be played backwards. */
export class History {
  readonly #moments: Moment[] = [];
  #bytes = 0;
  /** From when the picture stood that the oldest moment undoes to. */
  #since: number;

  /** `first` is the first tick that was seen. */
  constructor(
    private readonly ticksPerSecond: number,
    private readonly first: number,
  ) {
    this.#since = first;
  }

  add(moment: Moment): void {
    this.#moments.push(moment);
    this.#bytes += bytesOf(moment.undo);
  }

  /**
   * Content is noticed once it is clear. This finds the frames before that, on which it slid in, faded in or was
   * typed. `isWanted` is asked about each track that began, latest first, with what the traced ones show at its start.
   */
  traceBack(now: Grey, isWanted: (subject: Followed, shown: () => Rect[]) => boolean): void {
    const heads = new Heads<Followed>(-1);
    const earliest = this.#moments.findIndex(({ begun }) => begun.length > 0);
    const picture = earliest < 0 ? now : cropOf(now, wholeOf(now));
    const shown = (): Rect[] =>
      [...heads.all].flatMap(({ subject, match }) => ('state' in subject ? rectsOf(match) : []));
    for (let index = this.#moments.length - 1; index >= 0 && earliest >= 0; index--) {
      const { tick, areas, undo, motions, left, begun } = this.#moments[index] as Moment;
      for (const { subject, track } of begun.splice(0))
        if (isWanted(subject, shown))
          heads.all.add({ subject, track, match: track.stops[0], motion: STILL, since: tick });
      if (tick === this.first) break;
      for (const { rect, pixels } of undo) paste(picture, pixels, rect.x, rect.y);
      const touched = heads.touchedBy(areas);
      if (touched.length > 0)
        heads.advance(touched, picture, tick, { motions: motions.map(reversed), candidates: () => left });
      const slivers = heads.startSlivers(picture, left, tick - 1);
      for (const head of touched)
        if (heads.all.has(head) && meetsItself(head, tick)) heads.end(head, tick - 1);
      for (const head of slivers) if (meetsItself(head, tick)) heads.end(head, tick);
    }
    for (const head of heads.all) heads.end(head, this.#since);
    this.#trim();
  }

  #trim(): void {
    const oldest = (this.#moments.at(-1)?.tick ?? 0) - MOST_KEPT.seconds * this.ticksPerSecond;
    let count = 0;
    for (const { tick, undo } of this.#moments) {
      // The other half is for what comes before the next trace.
      if (tick >= oldest && this.#bytes <= MOST_KEPT.bytes / 2) break;
      this.#bytes -= bytesOf(undo);
      this.#since = tick;
      count++;
    }
    this.#moments.splice(0, count);
  }
}
