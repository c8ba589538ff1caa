// Shows that the check can fail: a mask is spoilt on one frame in mid-zoom, in the edit itself, so the plan has no gap.
import { rectOnTick } from '../../../src/edit/sighting.ts';
import type { Rect } from '../../../src/geometry/rect.ts';
import { frames } from '../../support/media.ts';
import { expect, test, type Shell } from '../cli/shell.ts';
import { filmScenes } from './motion/filmer.ts';
import { judge, leaksIn } from './motion/oracle.ts';
import type { Script } from './motion/scene.ts';
import { FONTS, glide, heading, LIGHT, paragraphs, row, sheet } from './motion/scenery.ts';
import { FPS } from './studio.ts';

/** It has no shape, so a check that is not told of it can know it only by its pixels. */
const PHRASE = 'Marmalade quarterly forecast';
const SPOILT = 21;

const zoom: Script = ({ dice, key }) => {
  const content =
    heading('Plans') +
    row('Title', PHRASE) +
    paragraphs(dice, 1) +
    row('Key', key('key').html()) +
    paragraphs(dice, 4);
  const look = { theme: LIGHT, font: FONTS.sans, size: 15 };
  return {
    length: 42,
    draw: (frame) =>
      sheet(look, content, `transform-origin:40px 60px;scale:${1 + 0.7 * glide(frame, 12, 30)}`),
  };
};

/** Gives a box another place on one frame, or none. Returns the place that it had. */
function spoil(shell: Shell, label: RegExp, change: (rect: Rect) => Rect | null) {
  const file = shell.json('demo/redactions.json');
  const [start, end] = [SPOILT / FPS, (SPOILT + 1) / FPS];
  const entry = file.redactions.find(
    ({ hushcut: { redaction } }) =>
      label.test(redaction.label) && redaction.start < start && redaction.end > end,
  );
  const box = entry.hushcut.redaction;
  const rect = rectOnTick(box, SPOILT, { num: FPS, den: 1 });
  const changed = change(rect);
  const parts = [
    { end: start },
    { start: end },
    ...(changed ? [{ start, end, path: [{ time: start, rect: changed }] }] : []),
  ];
  const entries = parts.map((fields, index) => {
    const id = `${box.id}-${index}`;
    return { ...entry, id, hushcut: { ...entry.hushcut, redaction: { ...box, id, ...fields } } };
  });
  shell.write('demo/redactions.json', {
    ...file,
    redactions: file.redactions.flatMap((each) => (each === entry ? entries : [each])),
  });
  return rect;
}

/** How many pixels of a place are dark on the spoilt frame. */
function inkIn(path: string, { x, y, w, h }: Rect) {
  const { data, width } = frames(path)[SPOILT]!;
  const rows = Array.from(
    { length: Math.floor(h) },
    (_, index) => (Math.ceil(y) + index) * width + Math.ceil(x),
  );
  return rows.flatMap((at) => [...data.subarray(at, at + Math.floor(w))]).filter((value) => value < 128)
    .length;
}

const FAULTS = {
  'taken off': () => null,
  'shifted right by three characters': (rect: Rect, characters: number) => ({
    ...rect,
    x: rect.x + Math.round((3.5 * rect.w) / characters),
  }),
  'shifted left by three characters': (rect: Rect, characters: number) => ({
    ...rect,
    x: rect.x - Math.round((3.8 * rect.w) / characters),
  }),
};

for (const [name, fault] of Object.entries(FAULTS)) {
  test(`a mask that is ${name} on one frame of a zoom is reported there, and mended`, async ({
    browser,
    shell,
  }) => {
    const film = await filmScenes(browser, { zoom }, { crf: 22 });
    const output = shell.at('demo/output/final.mp4');
    await shell.ok('init', film.path, 'demo');
    await shell.ok('scan demo --accept --word', PHRASE);
    const place = spoil(shell, /Marm/, (rect) => fault(rect, PHRASE.length));
    spoil(shell, /^Key/, (rect) => fault(rect, film.secrets[0]!.text.length));
    await shell.ok('render demo --engine fast');
    expect(inkIn(output, place)).toBeGreaterThan(40);

    const failed = await shell.start('verify demo --json').ended;
    expect(failed.code).toBe(1);
    const { leaks } = JSON.parse(failed.stdout);
    const oneFrame = {
      cause: 'legible',
      start: expect.closeTo(SPOILT / FPS, 3),
      end: expect.closeTo((SPOILT + 1) / FPS, 3),
    };
    expect(leaks.toSorted((a, b) => a.seen.rect.y - b.seen.rect.y)).toMatchObject([
      { ...oneFrame, witness: 'pixels', title: expect.stringContaining('Marm') },
      { ...oneFrame, title: expect.stringMatching(/^Key/) },
    ]);

    const mended = JSON.parse((await shell.ok('verify demo --mend --json')).stdout);
    expect(mended).toMatchObject({ passed: true, leaks: [], mended: { length: 2 } });
    expect(leaksIn(judge(film, output))).toEqual([]);
    expect(inkIn(output, place)).toBe(0);
    await shell.ok('render demo --engine fast --overwrite');
    expect(inkIn(output, place), 'the new masks are saved').toBe(0);
  });
}

test('mending a video in which nothing was hidden hides what the check reads', async ({ browser, shell }) => {
  const film = await filmScenes(browser, { zoom }, { crf: 22 });
  await shell.ok('init', film.path, 'demo');
  await shell.ok('render demo');
  expect((await shell.ok('verify demo --mend')).stdout).toMatch(/^MENDED .*Key[^]*^OK/m);
  expect(leaksIn(judge(film, shell.at('demo/output/final.mp4')))).toEqual([]);
});
