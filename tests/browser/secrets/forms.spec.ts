// Recall by kind. HUSHCUT_FORMS names the seeds, as in 700-703.
import { writeFileSync } from 'node:fs';
import { effectiveRange, rectAt } from '../../../src/edit/redaction.ts';
import { padded, without } from '../../../src/geometry/rect.ts';
import { ffmpeg } from '../../support/media.ts';
import { expect, test } from '../cli/shell.ts';
import { formsOf } from './forms.ts';
import { Dice } from './made-up.ts';
import { DARK, FONTS, LIGHT, sheet } from './motion/scenery.ts';
import { asRecorded, openCamera } from './studio.ts';

const [FIRST = 700, LAST = FIRST] = (process.env.HUSHCUT_FORMS?.split('-') ?? []).map(Number);
const LEAST_RECALL = 0.8;

test('most private values on everyday pages are hidden', async ({ browser, shell }) => {
  const { page, photograph } = await openCamera(browser, { width: 1100, height: 520 });
  const slides = [];
  for (let seed = FIRST; seed <= LAST; seed++) {
    const dice = new Dice(seed);
    for (const form of formsOf(dice)) {
      const look = {
        theme: dice.pick([LIGHT, DARK]),
        font: dice.pick([FONTS.sans, FONTS.grotesque]),
        size: dice.between(13, 17),
      };
      await page.setContent(`<!doctype html>${sheet(look, form)}`);
      writeFileSync(shell.at(`${slides.length}.png`), await photograph());
      slides.push(
        await page.$$eval('[data-kind]', (spans) =>
          spans.map((span) => ({
            kind: span.getAttribute('data-kind')!,
            text: span.textContent,
            rects: [...span.getClientRects()].map(({ x, y, width, height }) => ({
              x,
              y,
              w: width,
              h: height,
            })),
          })),
        ),
      );
    }
  }
  ffmpeg(
    '-framerate',
    '1',
    '-i',
    shell.at('%d.png'),
    '-vf',
    'format=yuv420p,fps=10',
    ...asRecorded(22),
    shell.at('forms.mp4'),
  );
  await shell.ok('init forms.mp4 demo');
  await shell.ok('scan demo --accept');
  const boxes = shell.json('demo/redactions.json').redactions.map(({ hushcut }) => hushcut.redaction);

  const values = slides.flatMap((values, second) => {
    const time = second + 0.5;
    const masks = boxes
      .filter((box) => effectiveRange(box).start <= time && time < box.end)
      .map(({ path }) => rectAt(path, time));
    // A line's box is higher than its ink, and a gap between two masks is a space.
    const isHidden = (rect) => without(padded(rect, -2, -rect.h / 4), masks).every(({ w }) => w < rect.h / 3);
    return values.map((value) => ({ ...value, second, hidden: value.rects.every(isHidden) }));
  });
  const share = (list: typeof values) => `${list.filter(({ hidden }) => hidden).length} of ${list.length}`;
  for (const kind of new Set(values.map(({ kind }) => kind)))
    console.log(kind, share(values.filter((value) => value.kind === kind)));
  const missed = values.filter(({ hidden }) => !hidden);
  console.log(
    'all',
    share(values),
    missed.map(({ kind, text, second }) => `\n  page ${second}, ${kind}: ${text}`).join(''),
  );
  expect(1 - missed.length / values.length).toBeGreaterThan(LEAST_RECALL);
});
