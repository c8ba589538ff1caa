/** Packets are stored out of order by less than this many seconds. A longer step back is another clock. */
const BACK_SECONDS = 0.5;
/** A gap this long in every stream at once is another clock too, and no pause. ffmpeg draws the line here as well. */
const AHEAD_SECONDS = 10;
/** The streams of one recording start within this many seconds of each other. */
const SKEW_SECONDS = 2;

interface Jump {
  streams: Set<number>;
  /** The first byte, and the first time, after it. */
  at: number;
  time: number;
  isBack: boolean;
}

/** Follows a file's packets, to find where its clock starts again. */
export class Restarts {
  readonly #last = new Map<number, number>();
  readonly #jumps: Jump[] = [];

  /** `at` is the packet's place in the file, or NaN where that is not known. */
  add(stream: number, time: number, at: number): void {
    if (Number.isNaN(at)) return;
    const step = time - (this.#last.get(stream) ?? time);
    this.#last.set(stream, time);
    if (step > -BACK_SECONDS && step < AHEAD_SECONDS) return;
    const open = this.#jumps.at(-1);
    if (open && !open.streams.has(stream) && Math.abs(open.time - time) < SKEW_SECONDS) {
      open.streams.add(stream);
      open.at = Math.min(open.at, at);
    } else {
      this.#jumps.push({ streams: new Set([stream]), at, time, isBack: step < 0 });
    }
  }

  /** The bytes at which every stream goes on by another clock. */
  joins(): number[] {
    return this.#jumps.filter(({ streams }) => streams.size === this.#last.size).map(({ at }) => at);
  }

  /** Whether any stream steps back in time. */
  get stepsBack(): boolean {
    return this.#jumps.some(({ isBack }) => isBack);
  }
}
