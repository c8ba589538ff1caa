/**
 * Unknown means covered. A failed match is no proof that a secret has gone. From where one is lost, the unread text in
 * the changing area is covered until the secret is placed again or all of that text is read, and likewise backwards from
 * where it first shows.
 */
import { RangeIndex } from '../../geometry/range-index.ts';
import { lastAtOrBefore } from '../../geometry/ranges.ts';
import {
  boundingRect,
  fused,
  intersection,
  meet,
  padded,
  roundedOut,
  wholeOf,
  without,
  type Rect,
} from '../../geometry/rect.ts';
import { boundsOf, rectsOf } from './match.ts';
import { FADING, greatestContrast, isWhole, type Placement } from './placements.ts';
import { afterMotion, motionBetween, placed } from './pose.ts';
import { stretchesOf } from './track.ts';
import { SETTLED_SECONDS, type Stretch, type TrackedLine, type Transcript } from './transcript.ts';

/** Changes within this many pixels of the changing area belong to it. */
const NEAR = 64;
/** An area that changes for longer than this many seconds is a video or a flood, whose text is read or skipped. */
const LONGEST_SECONDS = 4;
/** A secret is shown to be absent once all the text in the area has been accounted for, for this many seconds. */
const READ_SECONDS = 0.1;
/** The reader is right about a line when it is this sure, if that has stood still or shown on this many frames. */
const TRUSTED = { confidence: 0.85, ticks: 3 };
/** Up to this height in pixels, text can be too small for the reader and still not for the eye. */
const TINY = 9;
/** Lower or narrower ink shows no two characters. */
const LEGIBLE = { w: 9, h: 4 };
/** A track accounts for ink this many pixels around it. */
const FRINGE = 4;
/** The last place of a secret stays covered for this many seconds while it goes on changing, or after a fade. */
const HELD_SECONDS = { changing: 0.3, step: 0.1, faded: 0.1 };
/** A secret that shows this many line heights less than before has moved out of its track. */
const SHRUNK = 0.3;

/** A tick on which a secret is placed, next to one on which it is not, or less of it. */
export interface Loss {
  /** The first tick without it, going in the direction. */
  tick: number;
  direction: 1 | -1;
  last: Placement;
  /** The placement before that, which tells how it was moving. */
  earlier: Placement | null;
  /** Whether none of it is left. */
  total: boolean;
}

export function lossesAlong(placements: (Placement | null)[], ticks: number): Loss[] {
  return ([1, -1] as const).flatMap((direction) =>
    placements.flatMap((last, index): Loss[] => {
      if (!last) return [];
      const next = placements[index + direction];
      const tick = direction === 1 ? last.end : last.start - 1;
      if (tick < 0 || tick >= ticks) return [];
      if (next === undefined && last.track[direction === 1 ? 'scrollsOut' : 'scrollsIn']) return [];
      if (next && next.missing < last.missing + SHRUNK && (!next.unsure || last.unsure)) return [];
      return [{ tick, direction, last, earlier: placements[index - direction] ?? null, total: !next }];
    }),
  );
}

function isTrusted({ settled, confidence, rect, tracks }: TrackedLine): boolean {
  if (settled && rect.h > TINY) return true;
  const shown = tracks
    .flatMap(stretchesOf)
    .reduce((sum, { start, end, stop }) => sum + (stop.exact ? end - start : 0), 0);
  return confidence >= TRUSTED.confidence && shown >= TRUSTED.ticks;
}

export class Unknown {
  readonly #known: RangeIndex<Stretch>;
  readonly #unread: RangeIndex<Stretch>;
  readonly #tiny: RangeIndex<Stretch>;
  readonly #settledTicks: number;
  readonly #cache = new Map<number, Rect[]>();

  constructor(private readonly transcript: Transcript) {
    this.#settledTicks = Math.ceil(SETTLED_SECONDS * transcript.ticksPerSecond);
    const [known, unread, tiny]: [Stretch[], Stretch[], Stretch[]] = [[], [...transcript.unread], []];
    for (const line of transcript.lines) {
      const trusted = isTrusted(line);
      for (const { start, end, stop } of line.tracks.flatMap(stretchesOf)) {
        if (trusted)
          for (const rect of rectsOf(stop))
            known.push({ start, end, rect: roundedOut(padded(rect, FRINGE)) });
        else if (stop.kind !== 'faint')
          (end - start < this.#settledTicks ? unread : tiny).push({
            start,
            end,
            rect: roundedOut(boundsOf(stop)),
          });
      }
    }
    this.#known = new RangeIndex(known);
    this.#unread = new RangeIndex(unread);
    this.#tiny = new RangeIndex(tiny.filter(({ rect }) => rect.h <= TINY && rect.w >= 4 * rect.h));
  }

  /** What is left of some places at a tick when the text that was read is taken out, with a margin for its fringes. */
  unreadOf(rects: Rect[], tick: number): Rect[] {
    const known = rects.length > 0 ? this.#known.at(tick).map(({ rect }) => rect) : [];
    return rects
      .flatMap((rect) => without(rect, known))
      .filter(({ w, h }) => w >= LEGIBLE.w && h >= LEGIBLE.h)
      .map((rect) => intersection(padded(rect, FRINGE, FRINGE / 2), wholeOf(this.transcript.size)));
  }

  /** What to cover for one loss. `isPlaced` tells the ticks on which the secret has been found again. */
  coverOf(loss: Loss, isPlaced: (tick: number) => boolean): Stretch[] {
    const { direction, last } = loss;
    const { ticks, ticksPerSecond } = this.transcript;
    const line = placed({ x: 0, y: 0, w: last.region.width, h: last.region.unit }, last.stop);
    let area = [boundingRect(line, last.rect)];
    const covers = loss.total ? this.#held(loss) : [];
    const isIn = (rect: Rect): boolean => area.some((part) => meet(part, rect));
    let tick = loss.tick;
    for (let read = 0; read < READ_SECONDS * ticksPerSecond; tick += direction) {
      if (tick < 0 || tick >= ticks || isPlaced(tick)) return covers;
      if (Math.abs(tick - loss.tick) > LONGEST_SECONDS * ticksPerSecond) return covers;
      area = fused([...area, ...this.#joining(area, this.#changedAt(tick, direction))]);
      const unread = this.#unreadAt(tick).filter(isIn);
      read = unread.length > 0 ? 0 : read + 1;
      for (const rect of unread) covers.push({ start: tick, end: tick + 1, rect });
    }
    if (!loss.total) return covers;
    // One small line is a sliver or a caption. Several are a page that has been zoomed out.
    const tiny = this.#tiny.at(tick - direction).filter(({ rect }) => isIn(rect));
    const lasting = tiny.flatMap(({ start, end, rect }) =>
      this.unreadOf([rect], start).map((part) => ({ start, end, rect: part })),
    );
    return lasting.length > 1 ? [...covers, ...lasting] : covers;
  }

  #unreadAt(tick: number): Rect[] {
    const rects =
      this.#cache.get(tick) ??
      this.unreadOf(
        this.#unread
          .at(tick)
          .filter(({ start, end }) => end - start <= this.#settledTicks)
          .map(({ rect }) => rect),
        tick,
      );
    this.#cache.set(tick, rects);
    return rects;
  }

  /** The areas that change on the way to a tick. */
  #changedAt(tick: number, direction: 1 | -1): Rect[] {
    const { changes } = this.transcript;
    const wanted = direction === 1 ? tick : tick + 1;
    const change = changes[lastAtOrBefore(changes, wanted, (each) => each.tick)];
    return change?.tick === wanted ? change.areas : [];
  }

  /** The changes that are near an area, or near others that are. */
  #joining(area: Rect[], changed: Rect[]): Rect[] {
    const joined = new Set(area);
    for (const part of joined)
      for (const rect of changed) if (meet(padded(part, NEAR), rect)) joined.add(rect);
    return changed.filter((rect) => joined.has(rect));
  }

  /** What fades, or passes behind other text, leaves no ink of its own to cover. So its last course is kept covered. */
  #held({ tick, direction, last, earlier }: Loss): Stretch[] {
    const { ticks, ticksPerSecond, size } = this.transcript;
    const count = (seconds: number): number => Math.ceil(seconds * ticksPerSecond);
    const hasFaded =
      Math.abs(last.stop.contrast) < FADING * greatestContrast(last.track) && last.stop.kind !== 'part';
    let length = hasFaded ? count(HELD_SECONDS.faded) : 0;
    for (
      let ahead = 1, changed = 0;
      ahead <= count(HELD_SECONDS.changing) && ahead - changed <= count(HELD_SECONDS.step);
      ahead++
    ) {
      if (!this.#changedAt(tick + direction * ahead, direction).some((area) => meet(area, last.rect)))
        continue;
      changed = ahead;
      length = Math.max(length, ahead);
    }
    if (!isWhole(last) && !last.unsure && !hasFaded) length = 0;
    const isMoving = earlier && last.end - last.start === 1;
    const heading = isMoving ? afterMotion(last.stop, motionBetween(earlier.stop, last.stop)) : last.stop;
    const course = boundingRect(last.rect, placed(last.region.cover, heading));
    const rect = intersection(roundedOut(course), wholeOf(size));
    const [start, end] = direction === 1 ? [tick, tick + length] : [tick + 1 - length, tick + 1];
    return length > 0 ? [{ start: Math.max(0, start), end: Math.min(ticks, end), rect }] : [];
  }
}
