import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stopAt } from '../../../src/secrets/follow/appearance.ts';
import { Follower } from '../../../src/secrets/follow/follower.ts';
import { makeTarget } from '../../../src/secrets/follow/target.ts';
import { contains, intersection, padded, type Rect } from '../../../src/geometry/rect.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { withAccepted, withDismissed, withFindings } from '../../../src/edit/finding-changes.ts';
import type { Found } from '../../../src/edit/findings.ts';
import { rectOnTick, sightingOf } from '../../../src/edit/sighting.ts';
import { withRestMoved } from '../../../src/ui/redactions/paths.ts';
import { Dice } from '../../browser/secrets/made-up.ts';
import '../../support/seed.ts';

const [WIDTH, HEIGHT] = [320, 240];
const RATE = { num: 30, den: 1 };
const PANE = { x: 0, y: 30, w: WIDTH, h: 180 };
const WORD = { w: 120, h: 14 };

/** A frame with a word of random strokes at each place, cut off by the pane. The first is the one to follow. */
function frameOf(places: ({ x: number; y: number } | null)[], typed = WORD.w) {
  const data = new Uint8Array(WIDTH * HEIGHT).fill(230);
  for (const [index, place] of places.entries()) {
    const dice = new Dice(index + 1);
    for (let x = 0; place && x < (index === 0 ? typed : WORD.w); x += 2)
      for (let y = 0; y < WORD.h; y += 2) {
        const dot = intersection({ x: place.x + x, y: place.y + y, w: 2, h: 2 }, PANE);
        if (dice.next() > 0.4) continue;
        for (let row = dot.y; row < dot.y + dot.h; row++)
          data.fill(30, row * WIDTH + dot.x, row * WIDTH + dot.x + dot.w);
      }
  }
  return { data, width: WIDTH, height: HEIGHT };
}

function appearancesIn(frames: ReturnType<typeof frameOf>[], first = frameOf([{ x: 50, y: 100 }])) {
  const home = padded({ x: 50, y: 100, ...WORD }, 2);
  const target = makeTarget(first, home, home)!;
  const follower = new Follower([{ target, during: { start: 0, end: frames.length } }], 30);
  frames.forEach((frame, tick) => follower.show(frame, tick));
  return follower.finish(frames.length)[0]!;
}

it('content is covered on every frame that shows three rows of it, however it scrolls', () => {
  const steps = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -40, max: 40 })), {
    minLength: 5,
    maxLength: 25,
  });
  fc.assert(
    fc.property(steps, fc.boolean(), (moves, backwards) => {
      const tops = moves.reduce((all, move) => [...all, all.at(-1)! + move], [100]);
      if (backwards) tops.reverse();
      const frames = tops.map((y) => frameOf([0, 22, -22].map((offset) => ({ x: 50, y: y + offset }))));
      const sightings = appearancesIn(frames).map((each) => sightingOf(each, RATE));
      for (const [tick, y] of tops.entries()) {
        const shown = intersection({ x: 50, y, ...WORD }, PANE);
        const masks = sightings
          .filter(({ start, end }) => (tick + 0.5) / 30 > start && (tick + 0.5) / 30 < end)
          .map((each) => rectOnTick(each, tick, RATE));
        if (shown.h >= 3)
          expect(
            masks.some((mask) => contains(mask, shown)),
            `tick ${tick}`,
          ).toBe(true);
        if (y < -30 || y > 270) expect(masks).toEqual([]);
      }
    }),
    { numRuns: 60 },
  );
});

it('typed content is covered from its first character, and again where it comes back', () => {
  const typing = [0, 0, 10, 20, 40, 60, 90, 120].map((typed) => frameOf([{ x: 50, y: 100 }], typed));
  const other = Array(20).fill(frameOf([null, { x: 50, y: 100 }]));
  const appearances = appearancesIn([...typing, ...other, frameOf([{ x: 170, y: 40 }])]);
  expect(appearances.map(({ stops, end }) => [stops[0].tick, end])).toEqual([
    [2, 8],
    [28, 29],
  ]);
  expect(stopAt(appearances[1]!, 28)!.rect).toEqual(padded({ x: 170, y: 40, ...WORD }, 2));
});

it('typed content is not taken for a word nearby that it starts with', () => {
  const word = frameOf([{ x: 50, y: 50 }], 50).data;
  const frames = [0, 10, 20, 40, 60, 90, 120].map((typed) => {
    const frame = frameOf([{ x: 50, y: 100 }], typed);
    return { ...frame, data: frame.data.map((value, at) => Math.min(value, word[at]!)) };
  });
  const appearances = appearancesIn(frames);
  for (let tick = 1; tick < frames.length; tick++)
    expect(appearances.map((each) => stopAt(each, tick)?.rect.y)).toContain(98);
});

it('content that had the pointer on it is still covered where it jumps under an edge', () => {
  const pointed = frameOf([{ x: 50, y: 100 }]);
  for (let row = 107; row < 116; row++)
    for (let x = 90; x < 106; x++) pointed.data[row * WIDTH + x] = x & 2 ? 0 : 255;
  const frames = [pointed, ...[100, 25].map((y) => frameOf([{ x: 50, y }]))];
  const masks = appearancesIn(frames, pointed).flatMap((each) => stopAt(each, 2)?.rect ?? []);
  expect(masks.some((mask) => contains(mask, intersection({ x: 50, y: 25, ...WORD }, PANE)))).toBe(true);
});

it('a flat area cannot be followed', () => {
  expect(makeTarget(frameOf([]), PANE, PANE)).toBeNull();
});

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
  const reviewed = withAccepted(withDismissed(listed, [listed.findings[0]!], true), [listed.findings[1]!]);
  expect(reviewed.redactions).toMatchObject([{ origin: 'found', style: { type: 'erase' } }]);
  expect(withFindings(reviewed, found, RATE)).toBe(reviewed);
  const blurred = reviewed.redactions.map((each) => ({ ...each, style: newEdit().defaults.style }));
  expect(withFindings({ ...reviewed, redactions: blurred }, found, RATE).findings).toHaveLength(2);
});
