// The whole job on real recordings, through the installed app, with the server stopped and the network off.
import { resolve } from 'node:path';
import { expect, test } from '../../support/editor.ts';
import { checkExport, corpus, detail, frames, probe } from '../../support/media.ts';
import { readyOffline } from '../hosting/pages.ts';

const ADDRESS = { x: 1540, y: 24, w: 320, h: 44 };

test.use({ hosting: 'plain', serviceWorkers: 'allow' });

test.beforeEach(async ({ page, site, context }) => {
  await page.goto('./');
  await readyOffline(page);
  await site.stop();
  await context.setOffline(true);
  await page.reload();
});

/** How much detail the box holds, in each frame. */
function detailIn(path: string, { x, y, w, h }: typeof ADDRESS) {
  const boxes = frames(path, 'gray', { filters: `crop=${w}:${h}:${x}:${y}`, width: w, height: h });
  return boxes.map((box) => detail(box, { x: 6, y: 6, w: w - 12, h: h - 12 }));
}

test('the sample is cut by the speech model, boxed and exported', async ({ editor }) => {
  const sample = resolve('public/sample.mp4');
  const scale = probe(sample).streams[0].width / 1920;
  const [x, y, w, h] = Object.values(ADDRESS).map((value) => 2 * Math.round((value * scale) / 2)) as [
    0,
    0,
    0,
    0,
  ];
  await editor.open(sample);
  const byLevel = await editor.length();
  await editor.tab('Trim');
  await editor.unfold('How pauses are found');
  await editor.choose('Speech only');
  await expect.poll(() => editor.length()).not.toBe(byLevel);
  await editor.draw({ x, y, w, h });
  const path = await editor.export();

  const seconds = Number(probe(path).format.duration);
  expect(Math.abs(seconds - (await editor.length()))).toBeLessThan(0.11);
  expect(Math.abs(seconds - byLevel)).toBeLessThan(1.5);
  expect(Math.min(...detailIn(sample, { x, y, w, h }))).toBeGreaterThan(6);
  expect(Math.max(...detailIn(path, { x, y, w, h }))).toBeLessThan(1.5);
});

test('demo-120s.mp4 and talking.mp4 pass the corpus’s check', { tag: '@slow' }, async ({ editor }) => {
  test.skip(!corpus(''), 'needs HUSHCUT_CORPUS');
  test.setTimeout(900_000);
  await editor.open(corpus('recordings/demo-120s.mp4')!);
  await editor.draw(ADDRESS);
  const checked = checkExport('recordings/demo-120s.mp4', await editor.export(), ADDRESS);
  console.log(JSON.stringify({ ...checked, secrets: checked.secrets[0] }));
  expect(checked).toMatchObject({ out_of_order: 0, speech_kept: 1, sync_ms: expect.any(Number) });
  expect(Math.abs(checked.sync_ms!)).toBeLessThanOrEqual(34);
  expect(checked.psnr).toBeGreaterThanOrEqual(50);
  expect(checked.secrets[0]).toMatchObject({ shown: 2150, legible: 0 });

  await editor.open(corpus('recordings/public/talking.mp4')!);
  await expect.poll(() => editor.length()).toBeCloseTo(20.45, 0);
  const { streams, format } = probe(await editor.export());
  expect(streams.map((stream) => stream.codec_name)).toEqual(['h264', 'aac']);
  expect(Number(format.duration)).toBeCloseTo(20.45, 1);
});
