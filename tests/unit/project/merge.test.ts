import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withOverride, withTrim } from '../../../src/edit/changes.ts';
import { newEdit, type Edit } from '../../../src/edit/edit.ts';
import { mergeEdits, withRedactionsOf } from '../../../src/project/merge.ts';
import { withBox } from './support.ts';

const base = withBox(withBox(newEdit(), 1, 2), 3, 4);
const ending = (edit: Edit, index: number, end: number): Edit => ({
  ...edit,
  redactions: edit.redactions.map((each, at) => (at === index ? { ...each, end } : each)),
});
const without = (edit: Edit, index: number): Edit => ({
  ...edit,
  redactions: edit.redactions.toSpliced(index, 1),
});
const ends = (edit: Edit) => edit.redactions.map(({ end }) => end);

test('changes to different things are all kept', () => {
  const mine = withOverride(withTrim(ending(base, 0, 9), { mode: 'cut' }), { start: 1, end: 2 }, 'cut');
  const theirs = withOverride(withTrim(without(base, 1), { silentSpeed: 4 }), { start: 5, end: 6 }, 'keep');
  const merged = mergeEdits(base, { ...mine, splits: [1] }, { ...theirs, splits: [2] });
  expect(merged).toMatchObject({ trim: { mode: 'cut', silentSpeed: 4 }, splits: [1, 2] });
  expect(merged.overrides).toHaveLength(2);
  expect(ends(merged)).toEqual([9]);
});

test('a change outlives a deletion, and two changes to one redaction both stay', () => {
  expect(ends(mergeEdits(base, without(base, 0), ending(base, 0, 9)))).toEqual([4, 9]);
  expect(ends(mergeEdits(base, ending(base, 0, 8), ending(base, 0, 9)))).toEqual([8, 4, 9]);
});

test('no redaction that either side added or changed is lost, ids stay unique, and merging again adds nothing', () => {
  const step = fc.tuple(
    fc.constantFrom('add', 'change', 'remove'),
    fc.nat(3),
    fc.integer({ min: 5, max: 12 }),
  );
  const edits = fc
    .array(step, { maxLength: 5 })
    .map((steps) =>
      steps.reduce(
        (edit, [kind, index, end]) =>
          kind === 'add'
            ? withBox(edit, 0, end)
            : kind === 'change'
              ? ending(edit, index, end)
              : without(edit, index),
        base,
      ),
    );
  fc.assert(
    fc.property(edits, edits, (mine, theirs) => {
      const merged = mergeEdits(base, mine, theirs);
      for (const made of [...mine.redactions, ...theirs.redactions].filter(({ end }) => end >= 5)) {
        expect(merged.redactions).toContainEqual({ ...made, id: expect.any(String) });
      }
      expect(new Set(merged.redactions.map(({ id }) => id)).size).toBe(merged.redactions.length);
      expect(mergeEdits(base, merged, theirs)).toEqual(merged);
    }),
  );
});

test('imported redactions join those that are there, without doubling any', () => {
  expect(withRedactionsOf(base, base)).toBe(base);
  expect(withRedactionsOf(base, withBox(newEdit(), 6, 7)).redactions).toMatchObject([
    { end: 2 },
    { end: 4 },
    { id: 'redaction_003', end: 7 },
  ]);
});
