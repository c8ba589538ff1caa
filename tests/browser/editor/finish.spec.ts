import { readFileSync, statSync } from 'node:fs';
import { expect, test } from '../../support/editor.ts';
import { detail, frameNumber, frames, probe, synthetic } from '../../support/media.ts';
import { blackBox, expectNear, ticks } from './measures.ts';

const BOX = { x: 40, y: 40, w: 80, h: 40 };

test('the other formats carry the cuts, the masks and the choices', async ({ editor, page }) => {
  const save = async (format: string, choose = async () => {}) => {
    await editor.options(async () => {
      await editor.choose(new RegExp(`^${format}`));
      await choose();
    });
    return editor.export();
  };
  await editor.open();
  await editor.draw(BOX);
  await editor.choose('Solid');
  await editor.drag(await editor.onTimeline(10), await editor.onTimeline(25));

  const webm = await save('WebM', () => page.getByLabel('Only a part of the recording').check());
  expect(probe(webm).format.format_name).toContain('webm');
  expect(frames(webm).map(frameNumber)).toEqual(ticks(10, 25));
  expectNear(blackBox(frames(webm)[0]!), BOX, 1);
  expectNear(blackBox(frames(await save('GIF'))[0]!), BOX, 1);
  expect(probe(await save('MP3')).streams.map((stream) => stream.codec_name)).toEqual(['mp3']);
  for (const format of ['PNG', 'JPEG']) {
    const [still] = frames(await save(format));
    expect(frameNumber(still!)).toBe(25);
    expect(detail(still!, BOX)).toBeLessThan(3);
  }
  const notice = () => expect(page.getByRole('dialog')).toContainText('carries no masks');
  expect(readFileSync(await save('EDL', notice), 'utf8')).toContain('FCM: NON-DROP FRAME');
  expect(readFileSync(await save('FCPXML', notice), 'utf8')).toContain('<fcpxml');

  const tuned = await save('MP4', async () => {
    await page.getByRole('dialog').getByLabel('Until').fill('0:01.5');
    await editor.press('Tab');
    await page.getByLabel('Picture size').selectOption('144 pixels high');
    await page.getByLabel('Frame rate').selectOption('15 a second');
    await editor.unfold('Quality and speed');
    await editor.choose('Set it myself');
    await editor.set('CRF', 27);
    await page.getByLabel('x264 preset').selectOption('ultrafast');
  });
  expect(probe(tuned).streams[0]).toMatchObject({ height: 144, r_frame_rate: '15/1' });
  expect(Number(probe(tuned).format.duration)).toBeCloseTo(1.5 - 1 / 3, 0);
  expect(readFileSync(tuned, 'latin1')).toMatch(/subme=0.*crf=27\.0/);

  const small = await save('MP4', async () => {
    await page.getByLabel('Only a part of the recording').uncheck();
    await page.getByLabel('Keep the file under a size').check();
    await editor.set('Largest size', 0.07);
  });
  expect(statSync(small).size).toBeLessThanOrEqual(70_000);
  expect(Number(probe(small).format.duration)).toBeGreaterThan(4);
});

test('every check is reachable from More', async ({ editor, page }) => {
  const dialog = page.getByRole('dialog');
  const open = (title: string) => page.getByRole('button', { name: title }).click();
  const saved = async () => {
    const path = await editor.download(() => editor.button('Download').click());
    await editor.button('Done').click();
    return path;
  };
  await editor.open(synthetic({ seconds: 2, tones: [[0, 2]] }));
  await editor.draw(BOX);
  await editor.choose('Blur');
  await editor.tab('More');
  await editor.unfold('Further checks');

  await open('Contact sheet of the finished video');
  await expect(dialog.getByRole('alert')).toContainText('no finished video yet');
  await editor.press('Escape');
  await editor.export();
  for (const title of ['Contact sheet of the finished video', 'Contact sheet of this edit']) {
    await open(title);
    await expect(dialog.getByRole('img', { name: 'Contact sheet' })).toBeVisible();
    expect(probe(await saved()).streams[0].codec_name).toBe('mjpeg');
  }

  await open('Debug preview');
  await expect(dialog).toContainText('hides nothing');
  expect(detail(frames(await saved())[0]!, { x: 60, y: 54, w: 40, h: 12 })).toBeGreaterThan(50);

  await open('Thumbnails');
  await dialog.getByRole('button', { name: '0:01.0' }).click();
  expect(await editor.tick()).toBe(30);

  await editor.unfold('Technical details');
  for (const [title, words] of [
    ['Filtergraph', 'boxblur'],
    ['File details', '320 × 180'],
    ['Browser check', 'WebAssembly'],
  ] as const) {
    await open(title);
    await expect(dialog).toContainText(words);
    await editor.press('Escape');
  }
});
