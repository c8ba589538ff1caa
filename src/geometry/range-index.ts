import type { Range } from './ranges.ts';

/**
 * Finds the ranges of ticks that meet another, without looking at the rest. Each is filed in bins of the least power of
 * two that is as long as itself, so it is in two bins at most, however long it is.
 */
export class RangeIndex<R extends Range> {
  /** For each size of bin, the places in `ranges` that each bin holds. */
  readonly #sizes = new Map<number, Map<number, number[]>>();

  constructor(private readonly ranges: readonly R[]) {
    for (const [place, { start, end }] of ranges.entries()) {
      const last = Math.min(end, Number.MAX_SAFE_INTEGER) - 1;
      const size = 2 ** Math.ceil(Math.log2(Math.max(1, last + 1 - start)));
      const bins = this.#sizes.get(size) ?? new Map<number, number[]>();
      this.#sizes.set(size, bins);
      for (let bin = Math.floor(start / size); bin * size <= last; bin++)
        if (!bins.get(bin)?.push(place)) bins.set(bin, [place]);
    }
  }

  /** In the order in which they were given. */
  meeting({ start, end }: Range): R[] {
    const places: number[] = [];
    for (const [size, bins] of this.#sizes) {
      for (let bin = Math.floor(start / size); bin * size < end; bin++) {
        for (const place of bins.get(bin) ?? []) {
          const range = this.ranges[place] as R;
          const from = Math.max(start, range.start);
          if (from < Math.min(end, range.end) && Math.floor(from / size) === bin) places.push(place);
        }
      }
    }
    return places.sort((a, b) => a - b).map((place) => this.ranges[place] as R);
  }

  at(tick: number): R[] {
    return this.meeting({ start: tick, end: tick + 1 });
  }
}
