import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hidingLayers } from '../../../src/edit/layers.ts';
import { DEFAULT_BLUR, DEFAULT_SOLID } from '../../../src/edit/redaction.ts';
import { coverOf } from '../../../src/geometry/picture.ts';
import { wholeOf, type Rect } from '../../../src/geometry/rect.ts';
import { erase } from '../../../src/render/erase/erase.ts';
import { paintLayersOnPlanes } from '../../../src/render/paint-planes.ts';
import { Planes, PLANES } from '../../../src/render/planes.ts';
import { showsMask } from '../../../src/secrets/check/mask-detail.ts';
import { drawn, SCREEN, SCREENS, worstError, type Screen } from '../../support/screens.ts';

function planesOf(screen: Screen) {
  const planes = new Planes(SCREEN);
  planes.data.set(drawn(screen));
  return planes;
}

const isErased = ({ data }: Planes, rect: Rect) =>
  showsMask({ ...SCREEN, data }, { rect, slope: 0, ruled: true }, []);

describe.each(Object.entries(SCREENS))('with %s', (_, screen) => {
  const { boxes, ground, slack = 0 } = screen;
  const erased = planesOf(screen);
  erase(erased, boxes, []);

  it('an erase paints the ground', () => {
    expect(worstError(erased.data, boxes, ground)).toBeLessThanOrEqual(slack);
  });

  it('the check tells the erase from its absence', () => {
    const plain = planesOf(screen);
    for (const box of boxes) expect([isErased(erased, box), isErased(plain, box)]).toEqual([true, false]);
  });
});

it('an edge of colour alone runs through', () => {
  const planes = new Planes(SCREEN);
  planes.fill(wholeOf(SCREEN), [120, 90, 200]);
  planes.fill({ x: 150, y: 0, w: 170, h: 240 }, [120, 180, 70]);
  const before = Buffer.from(planes.data);
  erase(planes, [{ x: 80, y: 100, w: 140, h: 20 }], []);
  expect(before.equals(planes.data)).toBe(true);
});

it('a fine pattern is not continued, and does not pass for an erase', () => {
  const planes = new Planes(SCREEN);
  planes.data.set(planes.data.map((_, at) => (at & 2 ? 200 : 60)));
  const box = { x: 80, y: 100, w: 60, h: 20 };
  expect(isErased(planes, box)).toBe(false);
  erase(planes, [box], []);
  expect(showsMask({ ...SCREEN, data: planes.data }, { rect: box, slope: 0 }, [])).toBe(true);
});

it('nothing under a solid or an erase has any effect on the picture', () => {
  const side = fc.integer({ min: 1, max: 400 });
  const masks = fc.record({
    id: fc.constant(''),
    rect: fc
      .record({ x: fc.nat(318), y: fc.nat(238), w: side, h: side })
      .map((rect) => coverOf(rect, SCREEN)!),
    style: fc.constantFrom({ type: 'erase' } as const, DEFAULT_SOLID, DEFAULT_BLUR),
  });
  const pictures = Object.values(SCREENS).map(drawn);
  fc.assert(
    fc.property(fc.nat(pictures.length - 1), fc.array(masks, { maxLength: 8 }), (picture, all) => {
      const [one, other] = [3, 11].map((seed) => {
        const planes = new Planes(SCREEN);
        planes.data.set(pictures[picture]!);
        for (const { rect } of all.filter(({ style }) => style.type !== 'blur')) {
          for (const { start, width, height, stride } of PLANES.map((plane) => planes.channel(plane, rect))) {
            for (let n = 0; n < width * height; n++)
              planes.data[start + Math.floor(n / width) * stride + (n % width)] = seed * (n + 1);
          }
        }
        paintLayersOnPlanes(planes, hidingLayers(all));
        return Buffer.from(planes.data);
      });
      expect(one!.equals(other!)).toBe(true);
    }),
  );
});
