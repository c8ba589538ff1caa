import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withNewRedaction } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { withAccepted, withFindings } from '../../../src/edit/finding-changes.ts';
import type { Found } from '../../../src/edit/findings.ts';
import type { Path } from '../../../src/edit/redaction.ts';
import { asCover, isHeld, liesUnder, rectOnTick } from '../../../src/edit/sighting.ts';
import { check } from '../../../src/project/format/fault.ts';
import { jsonFile, parseJsonObject } from '../../../src/project/format/json.ts';
import { EditSchema } from '../../../src/project/format/schema.ts';

const RATE = { num: 30, den: 1 };

/** 200 values that show 15 times each and move on every frame, 100 at a time. */
const FOUND = Array.from({ length: 200 }, (_, value): Found => {
  const sightings = Array.from({ length: 15 }, (_, turn) => {
    const start = 2 * turn + (value % 2);
    const [x, y] = [250 * ((value >> 1) % 5), 33 * Math.floor(value / 10)];
    const path = Array.from({ length: 30 }, (_, frame) => ({
      time: start + frame / 30,
      rect: { x, y: y + frame, w: 200, h: 18 },
    }));
    return { start, end: start + 1, path: path as Path, unsure: [] };
  });
  return { kind: 'key', hint: 'gh…', clearest: sightings[0]!.path[0], sightings };
});

const listed = withFindings(newEdit(), FOUND, RATE);
const hidden = withAccepted(listed, listed.findings);

test('thousands of sightings get an id each, and another scan adds nothing', () => {
  expect(new Set(hidden.redactions.map(({ id }) => id)).size).toBe(3000);
  expect(hidden.lastId).toBe(3200);
  expect(withFindings(listed, FOUND, RATE)).toBe(listed);
  expect(withFindings(hidden, FOUND, RATE)).toBe(hidden);
});

test('a long file has a line for each redaction, and reads back the same', async () => {
  const document = { redactions: hidden.redactions, none: [], absent: undefined, lastId: 1 };
  const text = await jsonFile(document, 'long.json').text();
  expect(text.split('\n').filter((line) => line.startsWith('    {'))).toHaveLength(3000);
  expect(JSON.stringify(parseJsonObject(text, 'long.json')) === JSON.stringify(document)).toBe(true);
});

test('a changed redaction is checked again, and a faulty one every time', () => {
  const edit = withNewRedaction(newEdit(), FOUND[0]!.sightings[0]!);
  expect(check(EditSchema, edit, 'The edit')).toEqual(check(EditSchema, edit, 'The edit'));
  const faulty = { ...edit, redactions: [{ ...edit.redactions[0]!, end: NaN }] };
  for (let turn = 0; turn < 2; turn++)
    expect(() => check(EditSchema, faulty, 'The edit')).toThrow('redactions[0].end');
});

test('a route lies under others exactly if one of them holds it on each frame', () => {
  const upTo = (max: number, min = 0) => fc.integer({ min, max });
  const route = (side: fc.Arbitrary<number>, length: fc.Arbitrary<number>) => {
    const rect = fc.record({ x: upTo(30), y: upTo(30), w: side, h: side });
    return fc.tuple(upTo(3), length, rect, rect).map(([first, length, from, to]) => {
      const [start, end] = [first / 30, (first + length) / 30];
      const path: Path = [
        { time: start, rect: from },
        { time: end, rect: to },
      ];
      return { start, end, path, ticks: Array.from({ length }, (_, at) => first + at) };
    });
  };
  fc.assert(
    fc.property(
      route(upTo(12, 2), upTo(5, 1)),
      fc.array(route(upTo(60, 2), upTo(8, 1)), { size: 'medium' }),
      (own, others) => {
        const held = own.ticks.every((tick) => isHeld(rectOnTick(own, tick, RATE), tick, others, RATE));
        const covers = others.map((other) => asCover(other, other.path));
        expect(liesUnder(own, covers, RATE)).toBe(held);
      },
    ),
  );
});
