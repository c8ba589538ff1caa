import { expect, it } from 'vitest';
import { newEdit } from '../../../src/edit/edit.ts';
import { withAccepted, withFindings, withShown } from '../../../src/edit/finding-changes.ts';
import { unreviewed, type Found } from '../../../src/edit/findings.ts';
import { sourcesOf, withMended, type Leak } from '../../../src/edit/leaks.ts';
import type { Rect } from '../../../src/geometry/rect.ts';
import { withRestMoved } from '../../../src/ui/redactions/paths.ts';
import { RATE } from './frames.ts';

const at = (y: number): Rect => ({ x: 10, y, w: 100, h: 20 });

it('a correction moves one rest of a followed path, and no other frame', () => {
  const path = [0, 1, 2, 3, 4].map((time) => ({ time, rect: at([0, 10, 10, 20, 20][time]!) }));
  const corrected = withRestMoved(path as never, { time: 1.5, rect: at(12) });
  expect(corrected.map(({ rect }) => rect.y)).toEqual([0, 12, 12, 20, 20]);
});

it('a second scan lists nothing that is hidden or dismissed, but a key under a blur', () => {
  const found = [0, 50].map((y): Found => {
    const place = { time: 0, rect: at(y) };
    return {
      kind: 'key',
      hint: 'ab…',
      clearest: place,
      sightings: [{ start: 0, end: 1, path: [place], unsure: [] }],
    };
  });
  const listed = withFindings(newEdit(), found, RATE);
  const reviewed = withAccepted(withShown(listed, [listed.findings[0]!]), [listed.findings[1]!]);
  expect(reviewed.redactions).toMatchObject([{ origin: 'found', style: { type: 'erase' } }]);
  expect(withFindings(reviewed, found, RATE)).toBe(reviewed);
  const blurred = reviewed.redactions.map((each) => ({ ...each, style: newEdit().defaults.style }));
  expect(withFindings({ ...reviewed, redactions: blurred }, found, RATE).findings).toHaveLength(3);
});

const sightingAt = (y: number, start: number, end: number) => ({
  start,
  end,
  path: [{ time: start, rect: at(y) }],
  unsure: [],
});
const leakAt = (y: number, start: number, end: number) =>
  ({ cause: 'legible', title: 'IBAN', sourceTime: start, sighting: sightingAt(y, start, end) }) as Leak;

it('mending erases each leak, and adds nothing for a mask that only the file lacks', () => {
  const missing = { cause: 'missing-mask', title: 'Box', sourceTime: 3 } as Leak;
  expect(withMended(newEdit(), [leakAt(50, 1, 2), missing], RATE).redactions).toMatchObject([
    { label: 'IBAN', style: { type: 'erase' }, start: 1, end: 2, path: [{ rect: at(50) }] },
  ]);
});

it('mending a finding that waits for review hides all of its sightings, and no other finding', () => {
  const found = [0, 50].map((y) => ({
    kind: 'key',
    hint: 'ab…',
    clearest: { time: 0, rect: at(y) },
    sightings: [sightingAt(y, 0, 2), sightingAt(y, 5, 6)],
  })) as Found[];
  const mended = withMended(withFindings(newEdit(), found, RATE), [leakAt(50, 1, 2)], RATE);
  expect(unreviewed(mended).map(({ clearest }) => clearest.rect.y)).toEqual([0]);
  expect(mended.redactions.map(({ start, path }) => [start, path[0].rect.y])).toEqual([
    [0, 50],
    [5, 50],
  ]);
});

it('a followed box that states no source is looked for as on its longest sure rest', () => {
  const path = [0, 1, 2, 6, 7, 9].map((time, index) => ({ time, rect: at(10 * (index >> 1)) }));
  const box = { id: 'a', label: '', start: 0, end: 9, path, followed: { unsure: [{ start: 2, end: 6 }] } };
  const fixed = { ...box, id: 'b', followed: undefined };
  expect(sourcesOf({ ...newEdit(), redactions: [box, fixed] as never })).toEqual([
    { id: 'a', time: 8, rect: at(20) },
  ]);
});
