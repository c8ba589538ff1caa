import { snapshotOf } from '../../secrets/follow/partial.ts';
import { withLayout } from '../../secrets/follow/shown-lines.ts';
import type { TrackedLine, Transcript } from '../../secrets/follow/transcript.ts';
import type { Readers } from './readers.ts';

/** Snapshots are at least this many milliseconds apart, and take no more than one part in so many of the time. */
const PACE = { apart: 1000, parts: 10 };
/** Searching a line takes at most about this long. What a snapshot takes beyond that is waiting for other work. */
const MS_PER_LINE = 1;
/** Reading lags behind following, so several snapshots can wait for their lines. Each takes memory. */
const MOST_WAITING = 6;

/** Takes copies of a transcript while it is being made, and hands each on once its lines are read. */
export class Snapshots {
  #due = { taking: 0, using: 0 };
  #waiting = 0;
  #using: Promise<void> | undefined;
  #isClosed = false;

  constructor(private readonly use: (snapshot: Transcript) => Promise<void>) {}

  offer(soFar: () => Transcript, readers: Readers): void {
    const started = performance.now();
    if (started < this.#due.taking || this.#waiting >= MOST_WAITING) return;
    const live = soFar();
    const snapshot = snapshotOf(live);
    this.#due.taking = this.#after(started);
    this.#waiting++;
    void readers.haveRead().then((isRead) => {
      this.#waiting--;
      if (!isRead || this.#isClosed || this.#using || performance.now() < this.#due.using) return;
      const lines = snapshot.lines.map(({ tracks, below, beside, under }, index) => ({
        ...(live.lines[index] as TrackedLine),
        ...{ tracks, below, beside, under },
      }));
      this.#using = this.#hand({ ...snapshot, lines });
    });
  }

  /** Waits for the one that is in use. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#using;
  }

  #after(started: number): number {
    return performance.now() + Math.max(PACE.apart, PACE.parts * (performance.now() - started));
  }

  async #hand(snapshot: Transcript): Promise<void> {
    const started = performance.now();
    // The whole result follows, and a fault that matters shows there.
    await this.use(withLayout(snapshot)).catch(() => undefined);
    this.#due.using = this.#after(
      performance.now() - Math.min(performance.now() - started, snapshot.lines.length * MS_PER_LINE),
    );
    this.#using = undefined;
  }
}
