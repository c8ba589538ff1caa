import fc from 'fast-check';
import { withNewRedaction } from '../../../src/edit/changes.ts';
import { ACTIONS, newEdit, type Edit } from '../../../src/edit/edit.ts';
import { makePlan, type Source } from '../../../src/edit/plan.ts';
import { DEFAULT_BLUR, DEFAULT_SOLID, type MaskStyle, type Path } from '../../../src/edit/redaction.ts';
import { TRIM_MODES } from '../../../src/edit/trim.ts';

export const SECONDS = 20;
export const PICTURE = { width: 641, height: 480, bleed: 0 };

export const rates = fc.constantFrom(
  { num: 30, den: 1 },
  { num: 30000, den: 1001 },
  { num: 24, den: 1 },
  { num: 1250, den: 100 },
  { num: 60, den: 1 },
);
const time = fc.integer({ min: 0, max: (SECONDS - 1) * 1000 }).map((ms) => ms / 1000);
const range = fc.tuple(time, time).map(([a, b]) => ({ start: Math.min(a, b), end: Math.max(a, b) }));
const tenths = (min: number, max: number) =>
  fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
export const rects = fc.record({
  x: tenths(-5, 630),
  y: tenths(-5, 470),
  w: tenths(6, 200),
  h: tenths(6, 200),
});
const paths = fc
  .uniqueArray(fc.record({ time, rect: rects }), {
    minLength: 1,
    maxLength: 3,
    selector: (keyframe) => keyframe.time,
  })
  .map((keyframes) => keyframes.sort((a, b) => a.time - b.time) as Path);
export const styles = fc.constantFrom<MaskStyle>(DEFAULT_BLUR, DEFAULT_SOLID, { type: 'erase' });

/** A recording's clock and peaks, an edit of it, and their plan. */
export const projects = fc
  .record({
    rate: rates,
    loud: fc.array(
      range.map(({ start, end }) => ({ start, end: start + (end - start) / 8 })),
      { maxLength: 8 },
    ),
    mode: fc.constantFrom(...TRIM_MODES),
    silentSpeed: tenths(1, 20),
    overrides: fc.array(fc.tuple(range, fc.constantFrom(...ACTIONS)), { maxLength: 4 }),
    splits: fc.array(time, { maxLength: 3 }),
    boxes: fc.array(fc.record({ range, path: paths, style: styles, bufferBefore: tenths(0, 1) }), {
      maxLength: 3,
    }),
  })
  .map(({ rate, loud, mode, silentSpeed, overrides, splits, boxes }) => {
    const fps = rate.num / rate.den;
    const source: Source = { rate, ticks: Math.round(SECONDS * fps), picture: PICTURE };
    const peaks = Float32Array.from({ length: source.ticks }, (_, tick) =>
      loud.some(({ start, end }) => tick >= start * fps && tick < end * fps) ? 0.5 : 0,
    );
    const blank = newEdit();
    const trimmed: Edit = {
      ...blank,
      trim: { ...blank.trim, mode, silentSpeed },
      overrides: overrides.map(([{ start, end }, action]) => ({ start, end, action })),
      splits,
    };
    const edit = boxes.reduce(
      (edit, { range, ...box }) => withNewRedaction(edit, { ...range, ...box }),
      trimmed,
    );
    return { source, fps, signals: { peaks }, edit, plan: makePlan(edit, { peaks }, source) };
  });
