/** Decides which lines are read. Reading takes a hundred times as long as following. */
import { roundedOut, type Rect } from '../../geometry/rect.ts';
import type { LineImage } from '../read/line-image.ts';
import { unreadLine } from '../read/text.ts';
import { unknownLength, type Line } from './line-memory.ts';
import { boundsOf } from './match.ts';
import { stretchesOf, type Track } from './track.ts';
import type { Stretch, TrackedLine } from './transcript.ts';

/** In line heights. About four characters that no other line shows are worth a reading. */
export const WORTH_READING = 2.5;
/** One character is, in the fullest view of a line that lasted this many seconds: it can end an address. */
const FULLEST = { length: 0.5, seconds: 0.1 };
/**
 * How much text that never stands still is read, in line heights of length: about two hundred long lines at once,
 * and four more each second. It bounds the time that a flood of output can take. The rest is covered.
 */
const ALLOWANCE = { most: 8000, perSecond: 160 };

function stretchesIn(tracks: Track[], ticks: number): Stretch[] {
  return tracks
    .flatMap(stretchesOf)
    .filter(({ stop }) => stop.kind !== 'faint')
    .map(({ start, end, stop }) => ({ start, end: Math.min(end, ticks), rect: roundedOut(boundsOf(stop)) }));
}

export class ReadingList {
  readonly #lines: TrackedLine[] = [];
  readonly #unread = { explained: [] as Track[][], skipped: [] as Track[][] };
  #allowance = ALLOWANCE.most;
  #tick = 0;

  constructor(
    private readonly ticksPerSecond: number,
    private readonly onRead: (line: TrackedLine, image: LineImage) => void,
  ) {}

  read(line: Line): void {
    const { tick, template, settled, tracks, image } = line;
    const tracked = { ...unreadLine(this.#lines.length, tick, template.home), settled, tracks };
    this.#lines.push(tracked);
    if (image) this.onRead(tracked, image);
    Object.assign(line, { state: 'read', image: undefined });
  }

  /** For a line that has not settled. `shown` is what lines that are read show when it first does. */
  decide(line: Line, shown: Rect[], tick: number): void {
    const gained = ((tick - this.#tick) / this.ticksPerSecond) * ALLOWANCE.perSecond;
    this.#allowance = Math.min(ALLOWANCE.most, this.#allowance + gained);
    this.#tick = tick;

    const { home } = line.template;
    const length = home.w / home.h;
    const unknown = unknownLength(home, [...shown, ...line.knownParts]);
    const lasted = (Math.min(tick, line.tracks[0]?.end ?? tick) - line.tick) / this.ticksPerSecond;
    const isFullest = !line.replaced && lasted >= FULLEST.seconds && length >= 2 * WORTH_READING;
    const isWanted = unknown >= (isFullest ? FULLEST.length : WORTH_READING);
    if (isWanted && this.#allowance >= length) {
      this.#allowance -= length;
      return this.read(line);
    }
    const state = isWanted ? 'skipped' : 'explained';
    Object.assign(line, { state, image: undefined });
    this.#unread[state].push(line.tracks);
  }

  /** Tracks that have not ended count up to `ticks`. */
  until(ticks: number): { lines: TrackedLine[]; explained: Stretch[]; skipped: Stretch[] } {
    const { explained, skipped } = this.#unread;
    return {
      lines: this.#lines,
      explained: stretchesIn(explained.flat(), ticks),
      skipped: stretchesIn(skipped.flat(), ticks),
    };
  }
}
