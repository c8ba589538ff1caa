import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACTIONS, newEdit, type Edit } from '../../../src/edit/edit.ts';
import { divide } from '../../../src/edit/parts.ts';
import { secondsOf } from '../../../src/geometry/time.ts';
import { withDecision, withEdgeMoved, withSplitToggled } from '../../../src/ui/timeline/part-changes.ts';

const clock = { rate: { num: 30000, den: 1001 }, ticks: 120 };
const partsOf = (edit: Edit) => divide(edit, {}, clock).parts;
const fates = (edit: Edit) =>
  partsOf(edit).flatMap(({ start, end, action }) => Array(end - start).fill(action));

const tick = fc.integer({ min: 0, max: clock.ticks });
const range = fc
  .uniqueArray(tick, { minLength: 2, maxLength: 2 })
  .map((ends) => ({ start: Math.min(...ends), end: Math.max(...ends) }));
const decision = fc.tuple(range, fc.constantFrom(...ACTIONS));
const edits = fc
  .tuple(fc.array(decision, { maxLength: 4 }), range, fc.array(tick, { maxLength: 2 }))
  .map(([decisions, bounds, splits]) => {
    const decided = decisions.reduce(
      (edit, [ticks, action]) => withDecision(edit, ticks, action, clock),
      newEdit(),
    );
    return {
      ...splits.reduce((edit, split) => withSplitToggled(edit, split, clock), decided),
      bounds: { start: secondsOf(bounds.start, clock.rate), end: secondsOf(bounds.end, clock.rate) },
    };
  });

test('a decision changes its own ticks and no others, also outside the start and the end', () => {
  fc.assert(
    fc.property(edits, decision, (edit, [ticks, action]) => {
      expect(fates(withDecision(edit, ticks, action, clock))).toEqual(
        fates(edit).fill(action, ticks.start, ticks.end),
      );
    }),
  );
});

test('a moved edge gives the ticks that it passes to the part that grows, or moves the start or the end', () => {
  fc.assert(
    fc.property(edits, fc.nat(), tick, (edit, choice, to) => {
      const parts = partsOf(edit);
      fc.pre(parts.length > 1);
      const index = choice % (parts.length - 1);
      const [left, right] = [parts[index]!, parts[index + 1]!];
      const stop = Math.max(left.start, Math.min(right.end, to));
      const wanted = fates(edit).fill(left.action, left.start, stop).fill(right.action, stop, right.end);
      const moved = withEdgeMoved(edit, [left, right], to, clock);
      const bound = (['start', 'end'] as const).find(
        (end) => edit.bounds[end] === secondsOf(left.end, clock.rate),
      );
      if (bound) expect(moved.bounds).toEqual({ ...edit.bounds, [bound]: secondsOf(stop, clock.rate) });
      else expect(fates(moved)).toEqual(wanted);
    }),
    { numRuns: 1000 },
  );
});

test('splitting twice at one tick joins the part again', () => {
  const split = withSplitToggled(newEdit(), 50, clock);
  expect(partsOf(split).map(({ start }) => start)).toEqual([0, 50]);
  expect(partsOf(withSplitToggled(split, 50, clock))).toHaveLength(1);
});
