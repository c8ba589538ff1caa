import type { Range } from './ranges.ts';

/** In ticks. A range that spans more buckets than this is kept apart, and tried for every tick. */
const BUCKET = 16;
const MOST_BUCKETS = 256;

/** Answers which of many ranges of ticks hold a tick, without going through them all. */
export class RangeIndex<R extends Range> {
  readonly #buckets = new Map<number, R[]>();
  readonly #long: R[] = [];

  constructor(ranges: Iterable<R>) {
    for (const range of ranges) {
      const [first, last] = [Math.floor(range.start / BUCKET), Math.floor((range.end - 1) / BUCKET)];
      if (last - first > MOST_BUCKETS) this.#long.push(range);
      else
        for (let bucket = first; bucket <= last; bucket++) {
          const own = this.#buckets.get(bucket) ?? [];
          this.#buckets.set(bucket, own);
          own.push(range);
        }
    }
  }

  at(tick: number): R[] {
    const holds = ({ start, end }: R): boolean => start <= tick && tick < end;
    return [
      ...(this.#buckets.get(Math.floor(tick / BUCKET)) ?? []).filter(holds),
      ...this.#long.filter(holds),
    ];
  }
}
