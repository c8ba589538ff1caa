import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rectOnTick, sightingOf } from '../../../src/edit/sighting.ts';
import { areaOf, contains, intersection, padded, wholeOf, type Rect } from '../../../src/geometry/rect.ts';
import type { Appearance } from '../../../src/secrets/follow/appearance.ts';
import { locateBoxes } from '../../../src/secrets/follow/locate-boxes.ts';
import { locateSkipped } from '../../../src/secrets/follow/locate.ts';
import { templateOfBox } from '../../../src/secrets/follow/template.ts';
import { findLines } from '../../../src/secrets/read/lines.ts';
import type { Grey } from '../../../src/secrets/screen/grey.ts';
import '../../support/seed.ts';
import { blended, fill, frameOf, PANE, PAPER, RATE, SIZE, transcriptOf, WORD, zoomed } from './frames.ts';

const HOME = { x: 50, y: 100, ...WORD };
/** How many pixels of ink one character has. */
const CHARACTER_PIXELS = 45;
const PAGE = frameOf([0, 22, -22].map((offset) => ({ x: 50, y: 100 + offset })));

/** Follows a box that is drawn around `HOME` at a tick. */
function appearancesIn(frames: Grey[], tick = 0) {
  const rect = padded(HOME, 2);
  const template = templateOfBox(frames[tick]!, rect)!;
  const transcript = transcriptOf(frames, [{ template, tick, tracks: [] }]);
  return locateBoxes(transcript, [{ rect, tick, home: template.home }])[0]!.appearances;
}

/** The masks that an export would have. */
function masksAt(appearances: Appearance[], tick: number) {
  const time = (tick + 0.5) / RATE.num;
  return appearances
    .map((each) => sightingOf(each, RATE))
    .filter(({ start, end }) => time > start && time < end)
    .map((each) => rectOnTick(each, tick, RATE));
}

function expectCovered(appearances: Appearance[], tick: number, shown: Rect) {
  const masks = masksAt(appearances, tick);
  expect(
    masks.some((mask) => contains(mask, shown)),
    `${JSON.stringify(shown)} under ${JSON.stringify(masks)} at tick ${tick}`,
  ).toBe(true);
}

const held = (frame: Grey, ticks = 12) => Array<Grey>(ticks).fill(frame);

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
      const appearances = appearancesIn(frames, backwards ? frames.length - 1 : 0);
      for (const [tick, y] of tops.entries()) {
        const shown = intersection({ ...HOME, y }, PANE);
        if (shown.h >= 3) expectCovered(appearances, tick, shown);
        if (y < -30 || y > 270) expect(masksAt(appearances, tick)).toEqual([]);
      }
    }),
    { numRuns: 60 },
  );
}, 120_000);

it('content is covered on every frame of a zoom, smooth or in steps, and little else once it rests', () => {
  const scale = fc.double({ min: 0.4, max: 2.4, noNaN: true });
  const centre = fc.record({ x: fc.integer({ min: 80, max: 130 }), y: fc.integer({ min: 90, max: 130 }) });
  fc.assert(
    fc.property(scale, fc.constantFrom(1, 3, 12), centre, fc.boolean(), (last, steps, about, backwards) => {
      const moving = Array.from({ length: steps }, (_, step) => last ** ((step + 1) / steps));
      const scales = [...Array(12).fill(1), ...moving, ...Array(24).fill(last)];
      if (backwards) scales.reverse();
      const frames = scales.map((each) => zoomed(PAGE, each, about));
      const appearances = appearancesIn(frames, backwards ? frames.length - 1 : 0);
      const shownAt = (each: number) => {
        const [x, y] = [about.x + (HOME.x - about.x) * each, about.y + (HOME.y - about.y) * each];
        return intersection({ x, y, w: HOME.w * each, h: HOME.h * each }, wholeOf(SIZE));
      };
      for (const [tick, each] of scales.entries())
        expectCovered(appearances, tick, padded(shownAt(each), -1));
      const covered = masksAt(appearances, backwards ? 0 : frames.length - 1).map(areaOf);
      expect(covered.reduce((a, b) => a + b)).toBeLessThan(2.5 * areaOf(shownAt(last)));
    }),
    { numRuns: 25 },
  );
}, 120_000);

describe('content is covered while it can be seen', () => {
  const blank = frameOf([]);
  const other = frameOf(
    [0, 22, -22].map((offset) => ({ x: 44, y: 101 + offset })),
    WORD.w,
    10,
  );
  const inverted = { ...PAGE, data: PAGE.data.map((value) => 255 - value) };
  const dimmed = { ...PAGE, data: PAGE.data.map((value) => value * 0.25) };
  const shares = Array.from({ length: 10 }, (_, step) => step / 10);

  it.each([
    ['in a fade', blank],
    ['in a cross-fade', other],
  ])('%s, either way, and not long after', (_, to) => {
    const frames = [...held(PAGE), ...shares.map((share) => blended(PAGE, to, share)), ...held(to, 40)];
    const last = frames.length - 1;
    const [forwards, backwards] = [appearancesIn(frames), appearancesIn(frames.toReversed(), last)];
    // A tenth of its contrast is too faint to read.
    for (let tick = 0; tick < 21; tick++) {
      expectCovered(forwards, tick, HOME);
      expectCovered(backwards, last - tick, HOME);
    }
    expect([masksAt(forwards, last), masksAt(backwards, 0)]).toEqual([[], []]);
  });

  it.each([
    ['in another theme', inverted],
    ['when it is dimmed', dimmed],
  ])('%s', (_, to) => {
    const frames = [...held(PAGE), ...held(to, 30), ...held(PAGE)];
    const appearances = appearancesIn(frames);
    for (const tick of frames.keys()) expectCovered(appearances, tick, HOME);
    expect(appearances).toHaveLength(1);
  });
});

it('typed content is covered from its first character, and again where it comes back', () => {
  const lengths = [0, 0, 10, 20, 40, 60, 90, 120];
  const other = held(frameOf([null, HOME]), 40);
  const frames = [...lengths.map((typed) => frameOf([HOME], typed)), ...other, frameOf([{ x: 170, y: 40 }])];
  const appearances = appearancesIn(frames, 7);
  for (let tick = 2; tick < 8; tick++) expectCovered(appearances, tick, { ...HOME, w: lengths[tick]! });
  expect([0, 28].flatMap((tick) => masksAt(appearances, tick))).toEqual([]);
  expect(masksAt(appearances, 48)).toEqual([padded({ x: 170, y: 40, ...WORD }, 2)]);
});

it('typed content is not taken for a word nearby that it starts with', () => {
  const word = frameOf([{ x: 50, y: 50 }], 50).data;
  const lengths = [0, 10, 20, 40, 60, 90, 120];
  const frames = lengths.map((typed) => {
    const frame = frameOf([HOME], typed);
    return { ...frame, data: frame.data.map((value, at) => Math.min(value, word[at]!)) };
  });
  const appearances = appearancesIn(frames, 6);
  for (let tick = 1; tick < frames.length; tick++)
    expectCovered(appearances, tick, { ...HOME, w: lengths[tick]! });
});

it('content that had the pointer on it is still covered where it jumps under an edge', () => {
  const pointed = frameOf([HOME]);
  for (let x = 90; x < 106; x += 2) fill(pointed, { x, y: 107, w: 2, h: 9 }, x & 2 ? 0 : 255);
  const appearances = appearancesIn([pointed, ...[100, 25].map((y) => frameOf([{ x: 50, y }]))]);
  expectCovered(appearances, 2, intersection({ ...HOME, y: 25 }, PANE));
});

it('a line that was read under an edge is read again once all of it shows', () => {
  const bottom = PANE.y + PANE.h;
  const heights: number[] = [];
  const frames = [bottom - 10, bottom - 30].flatMap((y) => held(frameOf([{ x: 50, y }])));
  transcriptOf(frames, [], ({ rect, settled }) => settled && heights.push(rect.h));
  expect(heights).toEqual([10, WORD.h]);
});

it('the side of a field is no part of the line in it', () => {
  const frame = frameOf([HOME]);
  fill(frame, { x: HOME.x - 8, y: HOME.y - 6, w: 1, h: WORD.h + 12 }, 150);
  expect(findLines(frame, HOME).map(({ y, h }) => [y, h])).toEqual([[HOME.y, HOME.h]]);
});

it('a flat area cannot be followed', () => {
  expect(templateOfBox(frameOf([]), PANE)).toBeNull();
});

it('in a flood of text, each line is either read or covered', () => {
  const places = Array.from({ length: 16 }, (_, at) => ({ x: 10 + 170 * (at % 2), y: 34 + 22 * (at >> 1) }));
  const frames = Array.from({ length: 90 }, (_, tick) => frameOf(places, WORD.w, 1 + places.length * tick));
  const read: { tick: number; rect: Rect }[] = [];
  const transcript = transcriptOf(frames, [], (line) => {
    read.push(line);
    Object.assign(line, { text: 'word', confidence: 1 });
  });
  const { appearances } = locateSkipped(transcript)!;
  expect(read.length).toBeGreaterThan(100);
  for (const [tick, frame] of frames.entries()) {
    const rest = { ...frame, data: frame.data.slice() };
    const lines = read.filter((line) => line.tick === tick).map(({ rect }) => padded(rect, 1));
    for (const rect of [...lines, ...masksAt(appearances, tick)]) fill(rest, rect, PAPER);
    expect(rest.data.filter((value) => value !== PAPER).length, `ink at tick ${tick}`).toBeLessThan(
      CHARACTER_PIXELS,
    );
  }
}, 120_000);
