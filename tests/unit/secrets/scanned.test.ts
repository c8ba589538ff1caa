import fc from 'fast-check';
import { expect, it } from 'vitest';
import { newAppEdit, type Edit } from '../../../src/edit/edit.ts';
import { withAccepted, withoutBox, withShown } from '../../../src/edit/finding-changes.ts';
import { hiddenIds, type Found } from '../../../src/edit/findings.ts';
import { withScanned } from '../../../src/edit/scanned.ts';
import { countsOf, isClear, summaryOf, type Outcome } from '../../../src/edit/summary.ts';
import { Ledger, termsOf } from '../../../src/jobs/check/ledger.ts';
import { NOTHING } from '../../../src/secrets/kinds/own-words.ts';
import { RATE } from './frames.ts';

function found(row: number, end: number, kind: Found['kind'] = 'email'): Found {
  const place = { time: 0, rect: { x: 10, y: 50 * row, w: 100, h: 20 } };
  return {
    kind,
    hint: `${row}…`,
    clearest: place,
    sightings: [{ start: 0, end, path: [place], unsure: [], source: place }],
  };
}

const rowsOf = ({ redactions }: Edit) => redactions.map(({ path }) => path[0].rect.y / 50).sort();

it('whatever the user does while a scan goes on, each thing is listed once, and hidden unless it was shown', () => {
  const step = fc.tuple(fc.constantFrom('scan', 'show', 'hide', 'delete'), fc.nat(4));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
      const upTo = (count: number) =>
        Array.from({ length: Math.min(5, count) }, (_, row) => found(row, count));
      const shown = new Set<number>();
      let [edit, scans] = [newAppEdit(), 0];
      for (const [action, row] of steps) {
        const finding = edit.findings.find(({ hint }) => hint === `${row}…`);
        const box = edit.redactions.find((each) => each.finding === finding?.id);
        if (action === 'scan') edit = withScanned(edit, upTo(++scans), RATE, false);
        else if (finding && action === 'hide') {
          edit = withAccepted(edit, [finding]);
          shown.delete(row);
        } else if (finding) {
          edit = box && action === 'delete' ? withoutBox(edit, box) : withShown(edit, [finding]);
          shown.add(row);
        }
      }
      const done = withScanned(edit, upTo(30), RATE, true);
      expect(done.findings).toHaveLength(5);
      expect(rowsOf(done)).toEqual([0, 1, 2, 3, 4].filter((row) => !shown.has(row)));
      expect(done.redactions.every(({ end }) => end === 30)).toBe(true);
      expect(countsOf(done, true)).toEqual({ hidden: 5 - shown.size, visible: shown.size });
      expect(withScanned(done, upTo(30), RATE, true)).toBe(done);
    }),
    { seed: 1 },
  );
});

it('what was shown as an address is hidden again when it turns out to be a key', () => {
  const early = withScanned(newAppEdit(), [found(0, 1)], RATE, false);
  const late = withScanned(withShown(early, early.findings), [found(0, 2, 'key')], RATE, true);
  expect(hiddenIds(late).size).toBe(1);
});

it('a summary claims no more than was checked', () => {
  const usual: Outcome = {
    ...{ lengths: { before: 120, after: 74 }, hidden: 7, visible: 2 },
    ...{ searched: 'all', checked: true, mended: 0, leaks: 0 },
  };
  expect(summaryOf(usual)).toEqual(['2:00 became 1:14, 7 things hidden, 2 left visible by you, checked.']);
  expect(isClear({ ...usual, visible: 0 })).toBe(true);
  for (const change of [{ searched: 'none' }, { searched: 'part' }, { leaks: 1 }] as const) {
    const outcome = { ...usual, visible: 0, ...change };
    expect(isClear(outcome)).toBe(false);
    expect(summaryOf(outcome)).toHaveLength(2);
    expect(summaryOf(outcome)[0]).not.toContain(', checked');
  }
});

it('a chunk is checked again when it is made again, or when more is looked for', () => {
  const one = withScanned(newAppEdit(), [found(0, 1)], RATE, true);
  const two = withScanned(one, [found(0, 1), found(1, 1)], RATE, true);
  const shown = withShown(two, two.findings.slice(1));
  const chunks = [...'abc'].map((stamp, index) => ({ stamp, start: 10 * index, end: 10 * index + 10 }));
  const all = { start: 0, end: 30 };
  const dueAfter = (passed: Edit, now: Edit, made = chunks) => {
    const ledger = new Ledger();
    ledger.note(chunks, all, termsOf(passed, NOTHING), []);
    return ledger.due(made, termsOf(now, NOTHING), 100).stretches;
  };
  expect(dueAfter(one, one)).toEqual([]);
  expect(dueAfter(two, shown)).toEqual([]);
  expect(dueAfter(one, one, chunks.with(1, { ...chunks[1]!, stamp: 'new' }))).toEqual([
    { start: 10, end: 20 },
  ]);
  expect(dueAfter(one, two)).toEqual([all]);
  expect(dueAfter(shown, one)).toEqual([all]);
});
