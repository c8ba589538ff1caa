import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/editor.ts';
import { detail, frames, made, peak, probe, samples, synthetic } from '../../support/media.ts';

const BOX = { x: 200, y: 20, w: 80, h: 40 };

test('a recording is opened, trimmed, boxed, kept over a reload and exported', async ({ editor, page }) => {
  await editor.open();
  await expect(editor.lengths).toContainText('0:08.0');
  const length = await editor.length();
  expect(length).toBeCloseTo(4.9, 0);
  const box = (await editor.frame.boundingBox())!;
  expect(box.width / box.height).toBeCloseTo(320 / 180, 2);

  await editor.draw(BOX);
  expect(await editor.frame.boundingBox()).toEqual(box);
  await expect(page.getByRole('list', { name: 'Boxes' })).toContainText('Erase · Whole recording');
  await expect(editor.button('Export')).toHaveAccessibleDescription(/MP4, about [\d.]+ [kM]B$/);
  await editor.choose('Blur');
  await expect(page.getByText('Keys and passwords need Solid or Erase')).toBeVisible();
  for (const name of ['Open recording', 'Video frame'])
    await expect(page.getByRole('button', { name }).or(page.getByLabel(name))).toHaveCount(1);

  await editor.saved();
  await page.reload();
  await editor.ready();
  const path = await editor.export();
  await expect(page.getByText('Downloaded')).toBeVisible();

  expect(probe(path).streams.map((stream) => stream.codec_name)).toEqual(['h264', 'aac']);
  expect(Math.abs(probe(path).format.duration - length)).toBeLessThan(0.1);
  for (const picture of frames(path)) {
    expect(detail(picture, BOX)).toBeLessThan(3);
    expect(detail(picture, { ...BOX, x: 100 })).toBeGreaterThan(50);
  }
  expect(peak(samples(path), 0.2, 1.2)).toBeGreaterThan(0.3);

  await editor.draw({ ...BOX, x: 20 });
  await expect(page.getByText('Downloaded')).toBeHidden();
});

test('bad input says what is wrong and leaves the open project alone', async ({ editor, page }) => {
  await editor.open();
  await editor.draw(BOX);
  const whole = readFileSync(synthetic());
  for (const [buffer, cause] of [
    [Buffer.alloc(0), /empty/],
    [Buffer.from('Just some notes. '.repeat(50)), /not a/],
    [whole.subarray(0, whole.length / 2), /not finished/],
  ] as const) {
    await editor.input.setInputFiles({ name: 'bad.mp4', mimeType: 'video/mp4', buffer });
    await expect(page.getByRole('alert')).toContainText(cause);
  }
  await expect(editor.button('Box 1')).toBeVisible();
  await editor.button('Undo').click();
  await expect(editor.button('Box 1')).toBeHidden();
});

test('an export shows its progress and can be cancelled, and a fault stops one', async ({
  editor,
  page,
  site,
}) => {
  const downloads: unknown[] = [];
  page.on('download', (download) => downloads.push(download));
  await editor.open();
  // The encoder never arrives, so the export is still under way whenever Cancel is pressed.
  site.route((path) => path.includes('ffmpeg-core'));
  await editor.button('Export').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(editor.button('Export')).toBeDisabled();
  await editor.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(page.getByRole('alert')).toBeHidden();

  await editor.press('Home', 'i', '3');
  await expect(page.getByRole('alert')).toContainText('Everything is cut');
  await editor.button('Export').click();
  await expect(page.getByRole('alert').filter({ hasText: 'No file was made' })).toContainText(
    'Everything is cut',
  );

  await editor.press('Control+z', 's', 'b');
  await editor.button('Export').click();
  await expect(page.getByRole('alert')).toContainText('is not added yet');
  expect(downloads).toEqual([]);
});

test('the sample has a pause to cut and one to speed up', async ({ editor, page }) => {
  await page.goto('./');
  await editor.button('Try the sample').click();
  await editor.ready();
  await editor.goTo(142);
  await expect(editor.playhead).toHaveAttribute('aria-valuetext', /Cut/);
  await editor.goTo(380);
  await expect(editor.playhead).toHaveAttribute('aria-valuetext', /Sped up/);
});

test('a recording opens when it is dropped, and from “Open with”', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const setConsumer = (consumer: unknown) => Object.assign(window, { consumer });
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
  });
  await page.goto('./');
  const base64 = readFileSync(synthetic()).toString('base64');
  const dataTransfer = await page.evaluateHandle((base64) => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], 'dropped.mp4'),
    );
    return transfer;
  }, base64);
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop it to open it')).toBeVisible();
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page).toHaveTitle('dropped · Hushcut');
  await editor.ready();

  await page.evaluate(
    async (base64) => {
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle('launched.mp4', { create: true });
      const stream = await handle.createWritable();
      await stream.write(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
      await stream.close();
      Reflect.get(window, 'consumer')({ files: [handle] });
    },
    readFileSync(synthetic({ seconds: 3 })).toString('base64'),
  );
  await expect(page).toHaveTitle('launched · Hushcut');
  await expect(editor.lengths).toContainText('0:03.0');
});

test('a recording that is only sound is trimmed and exported', async ({ editor, page }) => {
  await editor.open(made('sound.m4a', '-i', synthetic(), '-vn', '-c:a', 'copy'));
  await expect(page.getByText('This recording is sound only')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Boxes' })).toBeHidden();
  await editor.press('b', 's', 'Space');
  await expect.poll(() => editor.tick()).toBeGreaterThan(0);
  const { streams, format } = probe(await editor.export());
  expect(streams.map((stream) => stream.codec_type)).toEqual(['audio']);
  expect(Math.abs(format.duration - (await editor.length()))).toBeLessThan(0.15);
});
