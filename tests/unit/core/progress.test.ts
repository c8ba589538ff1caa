import { afterEach, expect, it, vi } from 'vitest';
import { trackProgress, type Progress } from '../../../src/jobs/job.ts';
import { shareDone } from '../../../src/jobs/scan/work-left.ts';

afterEach(() => vi.restoreAllMocks());

it('the time left is near the truth and never leaps, though the work comes in bursts', () => {
  const clock = vi.spyOn(performance, 'now');
  const told: Progress[] = [];
  const report = trackProgress((progress) => told.push(progress));
  for (let quarter = 1; quarter < 400; quarter++) {
    clock.mockReturnValue(250 * quarter);
    // Two seconds at double the pace, then two at none.
    report('Reading', (16 * Math.floor(quarter / 16) + 2 * Math.min(8, quarter % 16)) / 400);
  }
  const left = told.slice(60).map(({ secondsLeft }) => secondsLeft!);
  for (const [index, seconds] of left.entries()) {
    const truth = 100 - (index + 61) / 4;
    expect(Math.abs(seconds - truth)).toBeLessThan(2 + truth / 4);
    expect(Math.abs(seconds - (left[index - 1] ?? seconds))).toBeLessThan(1);
  }
});

it('a scan is not done while lines wait to be read', () => {
  const work = { seconds: { done: 10, all: 10 }, decoded: 600, changed: 100 };
  const [waiting, read] = [500, 5000].map((done) =>
    shareDone({ ...work, lines: { first: 500, given: 5000, done } }),
  );
  expect(waiting).toBeLessThan(0.5);
  expect(read).toBe(1);
});
