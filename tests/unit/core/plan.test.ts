import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withNewRedaction, withOverride, withTrim } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import type { Rect } from '../../../src/geometry/rect.ts';
import { partAt } from '../../../src/edit/parts.ts';
import { atRate, badgeAt, makePlan, masksAt } from '../../../src/edit/plan.ts';
import { effectiveRange, rectAt } from '../../../src/edit/redaction.ts';
import {
  frameOfTick,
  mapParts,
  tickOfFrame,
  toOutputTime,
  toSourceTime,
} from '../../../src/edit/time-map.ts';
import { chunksOf, outputTicks } from '../../../src/render/chunks.ts';
import { PICTURE, projects, rates } from './arbitraries.ts';

/** Whether `outer` holds all of `inner` that is in the picture. */
function covers(outer: Rect, inner: Rect) {
  const slack = 0.05;
  return (
    outer.x <= Math.max(0, inner.x) + slack &&
    outer.y <= Math.max(0, inner.y) + slack &&
    outer.x + outer.w >= Math.min(PICTURE.width, inner.x + inner.w) - slack &&
    outer.y + outer.h >= Math.min(PICTURE.height, inner.y + inner.h) - slack
  );
}

describe('the time map', () => {
  it('shows ticks in order, every kept one and no cut one', () => {
    fc.assert(
      fc.property(projects, ({ plan }) => {
        const ticks = [...outputTicks(plan)];
        expect(ticks.every((tick, frame) => tick > (ticks[frame - 1] ?? -1))).toBe(true);
        expect(ticks.filter((tick) => partAt(plan.parts, tick)?.action === 'cut')).toEqual([]);
        const kept = plan.parts.filter(({ action }) => action === 'keep');
        const shown = ticks.filter((tick) => partAt(plan.parts, tick)?.action === 'keep');
        expect(shown).toHaveLength(kept.reduce((sum, { start, end }) => sum + end - start, 0));
      }),
    );
  });

  it('is made from parts that fill the recording', () => {
    fc.assert(
      fc.property(projects, ({ plan: { parts, ticks } }) => {
        expect([...parts.map(({ start }) => start), ticks]).toEqual([0, ...parts.map(({ end }) => end)]);
        expect(parts.every(({ start, end }) => end > start && Number.isInteger(end))).toBe(true);
      }),
    );
  });

  it('goes both ways', () => {
    fc.assert(
      fc.property(projects, fc.double({ min: 0, max: 0.999, noNaN: true }), ({ plan, fps }, share) => {
        fc.pre(plan.frames > 0);
        const frame = Math.floor(share * plan.frames);
        expect(frameOfTick(plan, tickOfFrame(plan, frame))).toBe(frame);
        const time = (share * plan.frames) / fps;
        expect(toOutputTime(plan, toSourceTime(plan, time))).toBeCloseTo(time, 5);
      }),
    );
  });

  it('stays within half a frame of the exact length, however many parts there are', () => {
    fc.assert(
      fc.property(
        rates,
        fc.integer({ min: 11, max: 200 }),
        fc.integer({ min: 1, max: 90 }),
        (rate, tenths, length) => {
          const parts = Array.from({ length: 2000 }, (_, index) => ({
            ...{ start: index * length, end: (index + 1) * length, muted: false, manual: false },
            ...(index % 2
              ? { action: 'keep' as const, speed: 1 }
              : { action: 'speed' as const, speed: tenths / 10 }),
          }));
          expect(
            Math.abs(mapParts(parts, rate).frames - 1000 * length * (1 + 10 / tenths)),
          ).toBeLessThanOrEqual(0.500001);
        },
      ),
      { numRuns: 50 },
    );
  });
});

describe('the plan', () => {
  it('never outputs a masked source frame without its mask, at any output rate', () => {
    fc.assert(
      fc.property(projects, fc.option(rates), ({ edit, plan: own, fps }, asked) => {
        const plan = asked ? atRate(own, asked) : own;
        const bare: string[] = [];
        for (const { tick, layers } of [...chunksOf(plan, outputTicks(plan), 'hide')].flat()) {
          const sourceFrame = Math.floor((((tick + 0.5) * plan.rate.den) / plan.rate.num) * fps - 1e-6);
          if (partAt(own.parts, sourceFrame)?.action === 'cut') bare.push(`cut frame ${sourceFrame}`);
          for (const redaction of edit.redactions) {
            const { start, end } = effectiveRange(redaction);
            if (start * fps > sourceFrame + 0.99 || end * fps < sourceFrame + 0.01) continue;
            const wanted = rectAt(redaction.path, sourceFrame / fps);
            if (!layers.some(({ id, rect }) => id === redaction.id && covers(rect, wanted)))
              bare.push(`${redaction.id} at ${tick}`);
          }
        }
        expect(bare).toEqual([]);
      }),
      { numRuns: 120 },
    );
  });

  it('puts masks on even pixels inside the picture, wherever the trim is', () => {
    fc.assert(
      fc.property(projects, fc.nat(240), ({ edit, signals, source, plan }, tick) => {
        const masks = masksAt(plan, tick);
        expect(masksAt(makePlan(withTrim(edit, { mode: 'cut' }), signals, source), tick)).toEqual(masks);
        for (const { x, y, w, h } of masks.map(({ rect }) => rect)) {
          expect(
            [x, y, w, h].every((value) => value >= 0 && value % 2 === 0) && x + w <= 642 && y + h <= 480,
          ).toBe(true);
        }
      }),
    );
  });

  const source = { rate: { num: 30, den: 1 }, ticks: 300, picture: PICTURE };
  const box = { start: 1, end: 2, path: [{ time: 0, rect: { x: 1, y: 1, w: 20, h: 20 } }] as never };

  it.each([
    [{ start: 11, end: 12 }, 'not within the recording'],
    [{ start: 5, end: 2 }, 'ends before it starts'],
    [{ end: NaN }, 'numbers is missing'],
    [{ path: [{ time: 0, rect: { x: 1, y: 1, w: 0, h: 9 } }] as never }, 'its box is not within'],
    [{ style: { type: 'solid' as const, color: "red',movie=x" } }, 'colour'],
    [{ style: { type: 'blur' as const, radius: 0, passes: 3 } }, 'no strength'],
  ])('names a redaction that cannot be applied: %j', (change, cause) => {
    const { faults } = makePlan(withNewRedaction(newEdit(), { ...box, ...change }), {}, source);
    expect(faults).toEqual([expect.stringMatching(new RegExp(`redaction_001.*${cause}`))]);
  });

  it('shows the badge only on sped-up parts that last long enough', () => {
    let edit = withOverride(
      withOverride(newEdit(), { start: 0, end: 4 }, 'speed'),
      { start: 5, end: 6 },
      'speed',
    );
    edit = withTrim(edit, {
      silentSpeed: 4,
      badge: { enabled: true, corner: 'bottom-left', theme: 'light', minSeconds: 1 },
    });
    const plan = makePlan(edit, {}, source);
    expect([0, 130, 160].map((tick) => badgeAt(plan, tick)?.text)).toEqual(['4x', undefined, undefined]);
    expect(badgeAt(plan, 0)!.rect).toMatchObject({ x: 12, y: 440 });
  });

  it('never gives an id twice', () => {
    const first = withNewRedaction(newEdit(), box);
    expect(withNewRedaction({ ...first, redactions: [] }, box).redactions[0]!.id).toBe('redaction_002');
    expect(withNewRedaction({ ...first, lastId: 0 }, box).redactions[1]!.id).toBe('redaction_002');
  });
});
