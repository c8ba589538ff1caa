import { expect, it } from 'vitest';
import { padded, roundedOut, wholeOf, type Rect } from '../../../src/geometry/rect.ts';
import { confirmed, rectOf, Witness } from '../../../src/secrets/check/witness.ts';
import { templateOfBox } from '../../../src/secrets/follow/template.ts';
import { fill, frameOf, PAPER, WORD, zoomed } from './frames.ts';

const HOME = { x: 100, y: 100, ...WORD };
const MIDDLE = { x: 160, y: 107 };
const PAGE = frameOf([0, 22, -22].map((offset) => ({ x: HOME.x, y: HOME.y + offset })));
const secret = { template: templateOfBox(PAGE, padded(HOME, 2))! };

function placeAt(scale: number) {
  const [w, h] = [HOME.w * scale, HOME.h * scale];
  return { x: MIDDLE.x - w / 2, y: MIDDLE.y - h / 2, w, h };
}

/** Where the witness sees the secret in a frame that has these masks. */
function seenAt(scale: number, masks: Rect[]) {
  const [original, finished] = [zoomed(PAGE, scale, MIDDLE), zoomed(PAGE, scale, MIDDLE)];
  for (const mask of masks) fill(finished, mask, PAPER);
  const witness = new Witness([secret]);
  const own = masks.map((rect) => ({ secret, rect }));
  witness.look(finished, 0, [wholeOf(finished)], { masks, own, lapsed: [] });
  return witness
    .finish(1)
    .filter((suspect) => suspect.proven || confirmed(suspect, original))
    .map(rectOf);
}

const SCALES = [0.6, 0.7, 1, 1.3, 2];
const maskAt = (scale: number, shift = 0) => {
  const place = placeAt(scale);
  return roundedOut(padded({ ...place, x: place.x + shift * scale }, 5 * scale, 2));
};

it.each(SCALES)('a bare secret is seen at %f times its size', (scale) => {
  const { x, w } = placeAt(scale);
  const errors = seenAt(scale, []).map(
    (seen) => Math.max(Math.abs(seen.x - x), Math.abs(seen.w - w)) / scale,
  );
  expect(errors.map((error) => error < 3)).toEqual([true]);
});

it.each(SCALES)('a masked one is not, at %f times, though its neighbours are alike', (scale) => {
  expect(seenAt(scale, [maskAt(scale)])).toEqual([]);
});

it.each(SCALES.slice(1))('three characters that stick out on either side are seen at %f times', (scale) => {
  for (const shift of [-26, 26]) expect(seenAt(scale, [maskAt(scale, shift)]), `by ${shift}`).toHaveLength(1);
});
