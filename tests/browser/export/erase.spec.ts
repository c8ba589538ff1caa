import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Edit } from '../../../src/edit/edit.ts';
import { ENGINES } from '../../../src/edit/output.ts';
import { masksAt } from '../../../src/edit/plan.ts';
import { editWith, expect, test, type Box } from '../../support/jobs.ts';
import { BT709, detail, ffmpeg, frameNumber, frames, made, synthetic } from '../../support/media.ts';
import { drawn, SCREEN, SCREENS, worstError } from '../../support/screens.ts';

const ERASE = { type: 'erase' } as const;
const FPS = 10;
/** The browser's encoder needs some frames to sharpen a new picture. */
const REPEATS = 12;
/** What encoding may add to an error. The browser's encoder has no quality setting. */
const CODEC_SLACK = { ffmpeg: 3, fast: 14, preview: 2 };

const screens = Object.entries(SCREENS);
const EDIT: Edit = {
  ...editWith(
    {},
    ...screens.flatMap(([, { boxes }], frame) =>
      boxes.map((rect) => ({ rect, style: ERASE, start: (frame + 0.1) / FPS, end: (frame + 0.9) / FPS })),
    ),
  ),
  quality: { crf: 1, preset: 'ultrafast' },
};

/** A recording with one screen on each frame. */
function recording(name: string, ...codec: string[]) {
  const bytes = Buffer.concat(screens.map(([, screen]) => drawn(screen)));
  const raw = test.info().outputPath(`${createHash('sha1').update(bytes).digest('hex')}.yuv`);
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(raw, bytes);
  const size = `${SCREEN.width}x${SCREEN.height}`;
  return made(name, '-f', 'rawvideo', '-s', size, '-r', String(FPS), '-i', raw, ...codec, ...BT709);
}

function expectGrounds(lumas: Uint8Array[], codecSlack: number) {
  expect(lumas).toHaveLength(screens.length);
  for (const [frame, [name, { boxes, ground, slack = 0 }]] of screens.entries())
    expect.soft(worstError(lumas[frame]!, boxes, ground), name).toBeLessThanOrEqual(slack + codecSlack);
}

function lumasOf(path: string) {
  const all = ffmpeg('-i', path, '-pix_fmt', 'yuv420p', '-f', 'rawvideo', '-');
  const size = SCREEN.width * SCREEN.height * 1.5;
  return Array.from({ length: all.length / size }, (_, frame) => all.subarray(frame * size));
}

for (const engine of ENGINES) {
  test(`${engine}: panes, rules and gradients run on through an erase`, async ({ open }) => {
    const { path, notices } = await (
      await open(recording('screens.mp4', '-qp', '0'))
    ).export(EDIT, { engine, fps: REPEATS * FPS });
    expect(notices.filter((notice) => notice.includes('ffmpeg.wasm'))).toEqual([]);
    const sharpened = lumasOf(path).filter((_, frame) => frame % REPEATS === REPEATS - 1);
    expectGrounds(sharpened, CODEC_SLACK[engine]);
  });

  test(`${engine}: masks that change size on every frame are all there, with a blur among them`, async ({
    open,
  }) => {
    const boxes = Array.from({ length: 60 }, (_, n): Box => {
      const rect = { x: 4 + 52 * (n % 6), y: 4 + 12 * Math.floor(n / 6), w: 10, h: 8 };
      const grown = { time: 0.7, rect: { ...rect, w: 52, h: 12 } };
      return { style: n % 3 ? ERASE : { type: 'solid', color: '#000000' }, path: [{ time: 0, rect }, grown] };
    });
    const edit = editWith({}, ...boxes, { rect: { x: 100, y: 130, w: 80, h: 30 } });
    const opened = await open(synthetic({ seconds: 1, tones: [[0, 1]] }));
    const plan = await opened.plan(edit);
    const { path, notices } = await opened.export(edit, { engine });
    expect(notices).toEqual([]);
    const shown = frames(path);
    expect(shown.map(frameNumber)).toEqual(Array.from({ length: 30 }, (_, frame) => frame));
    for (const [tick, picture] of shown.entries()) {
      expect(
        Math.max(...masksAt(plan, tick).map(({ rect }) => detail(picture, rect))),
        `at ${tick}`,
      ).toBeLessThan(12);
      expect(detail(picture, { x: 10, y: 134, w: 60, h: 20 })).toBeGreaterThan(40);
    }
  });
}

test('they do so in a recording that only ffmpeg decodes', async ({ open }) => {
  const opened = await open(recording('screens.mkv', '-c:v', 'ffv1'));
  expect(opened.description.video?.decoders).toEqual(['ffmpeg']);
  expectGrounds(lumasOf((await opened.export(EDIT)).path), CODEC_SLACK.ffmpeg);
});

test('they do so in the preview', async ({ open }) => {
  const opened = await open(recording('screens.mp4', '-qp', '0'));
  const lumas = [];
  for (const tick of screens.keys()) lumas.push(lumasOf(await opened.still(EDIT, tick))[0]!);
  expectGrounds(lumas, CODEC_SLACK.preview);
});
