// Scans recordings of rendered pages, whose DOM gives the truth. HUSHCUT_PAGES=first-last chooses the pages.
import { BUILT_IN } from '../../../src/secrets/kinds/own-words.ts';
import { rectOnTick } from '../../../src/edit/sighting.ts';
import { ticksTouching } from '../../../src/geometry/time.ts';
import { expect, test } from '../../support/jobs.ts';
import { film } from './film.ts';
import { sceneOf } from './pages.ts';
import { isOnASecret, leaksOf } from './score.ts';

const [first, last = first] = (process.env.HUSHCUT_PAGES ?? '2-5').split('-').map(Number);

test('secrets on rendered pages are hidden on all of their frames, with few false alarms', async ({
  browser,
  open,
}) => {
  test.setTimeout((last! - first! + 1) * 200_000);
  const total = { secrets: 0, hidden: 0, missed: 0, findings: 0, falseAlarms: 0 };
  for (let seed = first!; seed <= last!; seed++) {
    const filmed = await film(browser, sceneOf(seed));
    const { recording, description } = await open(filmed.path);
    const { rate } = description;
    const { found } = await recording.evaluate(
      (recording, wanted) => window.hushcut.scan(new AbortController().signal, recording, wanted),
      BUILT_IN,
    );
    const masksOf = ({ sightings }: (typeof found)[number], frame: number) =>
      sightings.flatMap((sighting) => {
        const { start, end } = ticksTouching(sighting, rate);
        return frame >= start && frame < end ? [rectOnTick(sighting, frame, rate)] : [];
      });
    const leaks = leaksOf(filmed, (frame) => found.flatMap((each) => masksOf(each, frame)));
    for (const [index, { kind, frames }] of leaks.entries()) {
      const shown = filmed.frames.filter((secrets) => secrets[index]!.length > 0).length;
      if (frames.length === 0) total.hidden++;
      else console.log(`Page ${seed}: part of a ${kind} shows on ${frames.length} of its ${shown} frames`);
      if (frames.length > 0.8 * shown) total.missed++;
    }
    const isReal = (each: (typeof found)[number]) =>
      filmed.frames.some((_, frame) => masksOf(each, frame).some((rect) => isOnASecret(filmed, frame, rect)));
    total.secrets += leaks.length;
    total.findings += found.length;
    total.falseAlarms += found.filter((each) => !isReal(each)).length;
    for (const { text } of filmed.secrets) expect(JSON.stringify(found)).not.toContain(text);
  }
  console.log(total);
  // Fonts differ between machines, so the floor lies under the measured figures.
  expect(total.hidden / total.secrets).toBeGreaterThanOrEqual(0.88);
  expect(total.falseAlarms / total.findings).toBeLessThanOrEqual(0.12);
});
