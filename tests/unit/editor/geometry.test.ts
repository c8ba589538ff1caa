import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rectAt, type Path } from '../../../src/edit/redaction.ts';
import { reshaped, shiftedWhole } from '../../../src/ui/redactions/paths.ts';
import { GRIPS, moved, rectBetween, resized } from '../../../src/ui/stage/rects.ts';

const picture = { width: 321, height: 181 };
const coordinate = fc.double({ min: -500, max: 800, noNaN: true });
const point = fc.record({ x: coordinate, y: coordinate });

test('a drawn, moved or resized box has whole pixels, an area, and lies in the picture', () => {
  fc.assert(
    fc.property(point, point, point, fc.constantFrom(...GRIPS), (a, b, by, grip) => {
      const drawn = rectBetween(a, b, picture);
      expect(moved(drawn, by, picture)).toMatchObject({ w: drawn.w, h: drawn.h });
      for (const { x, y, w, h } of [drawn, moved(drawn, by, picture), resized(drawn, grip, by, picture)]) {
        expect([x, y, w, h].every(Number.isInteger)).toBe(true);
        expect(
          Math.min(x, y, w - 2, h - 2, picture.width - x - w, picture.height - y - h),
        ).toBeGreaterThanOrEqual(0);
      }
    }),
  );
});

test('resizing changes a still box throughout and a travelling one at that time, and a whole route can shift', () => {
  const at = (x: number, w = 10) => ({ x, y: 0, w, h: 10 });
  const still: Path = [{ time: 0, rect: at(0) }];
  const route: Path = [...still, { time: 4, rect: at(100) }];
  expect(reshaped(still, { time: 2, rect: at(0, 30) })).toEqual([{ time: 0, rect: at(0, 30) }]);
  expect(reshaped(route, { time: 2, rect: at(50, 30) }).map(({ rect }) => rect.w)).toEqual([10, 30, 10]);
  const shifted = shiftedWhole(route, { time: 2, rect: at(57) });
  expect([0, 2, 4].map((time) => rectAt(shifted, time).x)).toEqual([7, 57, 107]);
});
