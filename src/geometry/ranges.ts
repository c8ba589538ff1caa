/** A half-open stretch, [start, end), of seconds or of ticks. */
export interface Range {
  start: number;
  end: number;
}

/** Sorts ranges and joins those that overlap or lie within `gap` of each other. Empty ones are dropped. */
export function unite(ranges: readonly Range[], gap = 0): Range[] {
  const united: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (end <= start) continue;
    const last = united.at(-1);
    if (last && start - last.end <= gap) last.end = Math.max(last.end, end);
    else united.push({ start, end });
  }
  return united;
}

/** The parts of the ranges that lie inside `limit`. */
export function clip<R extends Range>(ranges: readonly R[], limit: Range): R[] {
  return ranges
    .map((range) => ({
      ...range,
      start: Math.max(range.start, limit.start),
      end: Math.min(range.end, limit.end),
    }))
    .filter(({ start, end }) => end > start);
}

/** The parts of `limit` that none of the ranges covers. */
export function invert(ranges: readonly Range[], limit: Range): Range[] {
  const gaps: Range[] = [];
  let at = limit.start;
  for (const { start, end } of unite(clip(ranges, limit))) {
    if (start > at) gaps.push({ start: at, end: start });
    at = end;
  }
  if (at < limit.end) gaps.push({ start: at, end: limit.end });
  return gaps;
}

export function grow(ranges: readonly Range[], before: number, after: number): Range[] {
  return unite(ranges.map(({ start, end }) => ({ start: start - before, end: end + after })));
}

export function totalLength(ranges: readonly Range[]): number {
  return ranges.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The runs of indexes whose value passes the test. */
export function runsWhere(
  values: ArrayLike<number>,
  test: (value: number, index: number) => boolean,
): Range[] {
  const runs: Range[] = [];
  let start = -1;
  for (let index = 0; index <= values.length; index++) {
    const passes = index < values.length && test(values[index] ?? 0, index);
    if (passes && start < 0) start = index;
    if (!passes && start >= 0) {
      runs.push({ start, end: index });
      start = -1;
    }
  }
  return runs;
}

/** The index of the last item whose key is at most `value`, or -1. The items are sorted by that key. */
export function lastAtOrBefore<T>(items: readonly T[], value: number, key: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(items[middle] as T) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
