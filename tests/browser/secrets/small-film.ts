// A short recording of plain, large text, for tests that need every secret to be read.
import type { Browser } from '@playwright/test';
import { expect } from '@playwright/test';
import { padded } from '../../../src/geometry/rect.ts';
import { detail, frames } from '../../support/media.ts';
import { film, type Film } from './film.ts';

export function smallFilm(browser: Browser) {
  return film(browser, {
    ...{ page: 'settings', seed: 3, dark: false, fontSize: 18, font: 'DejaVu Sans' },
    ...{ pixelRatio: 1, scroll: 'smooth', crf: 18 },
  });
}

/** For each secret, the frames of a video on which its place still has strokes. */
export function showing({ secrets, frames: places }: Film, path: string) {
  const pictures = frames(path);
  expect(pictures).toHaveLength(places.length);
  return secrets.map((_, index) =>
    [...places.keys()].filter((frame) =>
      places[frame]![index]!.some((ink) => {
        const [x, y, w, h] = Object.values(padded(ink, -1)).map(Math.round) as number[];
        return h! >= 4 && w! >= 4 && detail(pictures[frame]!, { x: x!, y: y!, w: w!, h: h! }) > 4;
      }),
    ),
  );
}
