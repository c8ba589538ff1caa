import { expect, test, type EditorPage } from '../../support/editor.ts';
import { made, synthetic } from '../../support/media.ts';
import { framesByTick, preview, ticks, watchPlayhead } from './measures.ts';

// The synthetic recording has a short pause around tick 63 and a long one around tick 165.

async function expectAt(editor: EditorPage, tick: number, fate: string) {
  await editor.goTo(tick);
  await expect(editor.playhead).toHaveAttribute('aria-valuetext', new RegExp(`${fate}$`));
}

const pixels = (editor: EditorPage) =>
  editor.waveform.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

test('the length and the timeline follow each setting', async ({ editor, page }) => {
  await editor.open();
  const usual = await editor.length();
  const lengthAfter = async (change: () => Promise<unknown>) => {
    const before = await pixels(editor);
    await change();
    await expect.poll(async () => (await pixels(editor)) !== before).toBe(true);
    const length = await editor.length();
    await editor.button('Undo').click();
    expect(await editor.length()).toBe(usual);
    return length;
  };

  expect(await lengthAfter(() => editor.choose('Leave'))).toBe(8);
  expect(await lengthAfter(() => editor.choose('Cut all'))).toBeLessThan(usual);
  expect(await lengthAfter(() => editor.choose('Speed up'))).toBeGreaterThan(usual);
  await editor.unfold('Sped-up parts');
  expect(await lengthAfter(() => editor.set('Speed', 2))).toBeCloseTo(usual + 1, 0);
  expect(await lengthAfter(() => editor.set('A long pause lasts at least', 5))).toBeLessThan(usual);
  await editor.unfold('Sped-up parts');
  await editor.unfold('How pauses are found');
  expect(await lengthAfter(() => editor.set('Margin after sound', 0))).toBeLessThan(usual);
  expect(await lengthAfter(() => editor.set('Ignore pauses under', 1))).toBeCloseTo(usual + 0.8, 0);
  expect(await lengthAfter(() => editor.set('Ignore sounds under', 1.5))).toBeLessThan(usual - 1);
  expect(await lengthAfter(() => editor.set('Silence threshold', -3))).toBe(8);

  // A slide shows its result before it is let go, and is one step to undo.
  const slider = (await page.getByRole('slider', { name: 'Margin before sound' }).boundingBox())!;
  await lengthAfter(async () => {
    await page.mouse.move(slider.x + slider.width * 0.4, slider.y + slider.height / 2);
    await page.mouse.down();
    await page.mouse.move(slider.x + slider.width * 0.9, slider.y + slider.height / 2, { steps: 5 });
    expect(await editor.length()).toBeGreaterThan(usual + 1);
    await page.mouse.up();
  });

  await editor.set('Ignore pauses under', -1);
  await expect(page.getByRole('alert')).toHaveText('Enter a number from 0 to 600.');
  await expect(editor.button('Undo')).toBeDisabled();

  await editor.set('Silence threshold', -3);
  await editor.button(/^Suggest -\d+ dB$/).click();
  expect(await editor.length()).toBeCloseTo(usual, 0);
  await editor.field('Silence threshold').press('Control+z');
  await expect(editor.field('Silence threshold')).toHaveValue('-3');
});

test('the speech detector and the badge are controls too', async ({ editor, page }) => {
  await editor.open();
  await editor.unfold('Sped-up parts');
  await editor.goTo(165);
  await expect(editor.frame).toHaveAttribute('data-tick', '165');
  const plain = (await preview(editor)).data;
  await page.getByLabel('Show a speed badge').check();
  await editor.set('Only on parts that play for', 0);
  await page.getByLabel('Badge corner').selectOption('Top left');
  const corner = (data: Buffer) =>
    Buffer.concat(ticks(10, 20).map((y) => data.subarray(y * 320 + 10, y * 320 + 30)));
  await expect.poll(async () => corner((await preview(editor)).data).equals(corner(plain))).toBe(false);

  await editor.unfold('How pauses are found');
  await editor.choose('Speech only');
  await expect(page.getByText('all of the recording counts as silence')).toBeVisible();
  await editor.drag(await editor.onTimeline(90), await editor.onTimeline(120));
  await editor.button('Count the marked range as speech').click();
  await expectAt(editor, 100, 'Kept');
  await expectAt(editor, 30, 'Sped up');
});

test('decisions by pointer survive a change of settings and reach the export', async ({ editor }) => {
  await editor.open();
  const click = async (tick: number) => {
    const { x, y } = await editor.onTimeline(tick + 0.5);
    await editor.page.mouse.click(x, y);
  };
  await click(63);
  await editor.button('Keep').click();
  await editor.drag(await editor.onTimeline(20), await editor.onTimeline(30));
  await editor.button('Cut').click();
  await editor.drag(await editor.onTimeline(30), await editor.onTimeline(36));
  await click(100);
  await editor.button('Split here').click();
  await editor.button('Speed up').click();
  for (const [tick, item] of [
    [5, 'Start the result here'],
    [229, 'End the result here'],
  ] as const) {
    await editor.goTo(tick);
    await editor.button('More ways to trim').click();
    await editor.page.getByRole('menuitem', { name: item }).click();
  }
  await editor.choose('Cut all');

  const shown = [...framesByTick(await editor.export()).keys()];
  expect(shown.filter((tick) => tick < 100)).toEqual([...ticks(5, 20), ...ticks(36, 100)]);
  expect(shown.filter((tick) => tick >= 100 && tick < 124)).toHaveLength(3);
  expect(shown.filter((tick) => tick >= 130 && tick < 200)).toEqual([]);
  expect(shown.at(-1)).toBe(229);
});

test('the same decisions are made by keys, and each is undone and redone', async ({ editor }) => {
  await editor.open();
  const lengths = [await editor.length()];
  const second = 'Shift+ArrowRight';
  for (const keys of [
    [second, second, '1'],
    ['4'],
    ['Home', 'i', second, 'o', '3'],
    [second, second, '2'],
    ['Home', second, ...Array<string>(9).fill('ArrowRight'), 'e'],
    ['End', 'Shift+ArrowLeft', ']'],
  ]) {
    await editor.press(...keys);
    expect(await editor.length(), keys.join()).not.toBe(lengths.at(-1));
    lengths.push(await editor.length());
  }
  expect(lengths[2]).toBe(lengths[0]);
  for (const length of lengths.toReversed().slice(1)) {
    await editor.press('Control+z');
    expect(await editor.length()).toBe(length);
  }
  for (const length of lengths.slice(1)) {
    await editor.press('Meta+Shift+z');
    expect(await editor.length()).toBe(length);
  }
});

test('stepping from cut to cut plays each join and rests on the cut', async ({ editor }) => {
  await editor.open();
  const visited = await watchPlayhead(editor);
  const hear = async (step: () => Promise<void>, cut: RegExp) => {
    await step();
    await expect(editor.playhead).toHaveAttribute('aria-valuetext', cut);
    await expect(editor.button('Play')).toBeVisible();
    await expect(editor.playhead).toHaveAttribute('aria-valuetext', cut);
    expect((await visited())[0], 'playback starts a second early').toBe((await editor.tick()) - 30);
  };
  await hear(() => editor.button('Next cut').click(), /^0:01\.7\d, Cut/);
  await hear(() => editor.press('n'), /^0:04\.2\d, Sped up/);
  await hear(() => editor.press('p'), /^0:01\.7\d, Cut/);
});

test('silence is spared while the screen is busy', async ({ editor, page }) => {
  const typing =
    "[0:v][1:v]overlay=x='20+mod(floor(t*10),20)*12':y=40:enable='between(t,1.4,2.8)':shortest=1";
  await editor.open(
    made(
      'typing.mp4',
      '-f',
      'lavfi',
      '-i',
      'color=white:s=320x180:r=30:d=8',
      '-f',
      'lavfi',
      '-i',
      'color=black:s=24x24:r=30',
      '-i',
      synthetic(),
      '-filter_complex',
      typing,
      '-map',
      '2:a',
      '-pix_fmt',
      'yuv420p',
    ),
  );
  await editor.choose('Cut all');
  await expectAt(editor, 63, 'Cut');
  await page.getByLabel('Keep silence while the screen is busy').check();
  await editor.ready();
  await expectAt(editor, 63, 'Sped up');
  await editor.choose('At normal speed');
  await expectAt(editor, 63, 'Kept');
  await expectAt(editor, 165, 'Cut');
});

test('a quiet recording is kept, and the offered threshold trims it', async ({ editor, page }) => {
  await editor.open(made('quiet.mp4', '-i', synthetic(), '-c:v', 'copy', '-af', 'volume=0.05'));
  expect(await editor.length()).toBe(8);
  await editor.button(/^Use -\d+ dB$/).click();
  await expect.poll(() => editor.length()).toBeLessThan(5.5);
  await expect(page.getByText('kept whole')).toBeHidden();
});

test('the timeline zooms and scrolls, and the filmstrip follows its settings', async ({ editor, page }) => {
  await editor.open();
  const strip = editor.playhead.locator('canvas').last();
  const pictures = () =>
    strip.evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await expect.poll(pictures).toBeGreaterThan(20);

  const edge = await editor.onTimeline(2, editor.playhead);
  await editor.goTo(120);
  await editor.button('Zoom in on the timeline').click();
  await editor.press('ArrowUp');
  await page.mouse.click(edge.x, edge.y);
  expect(await editor.tick()).toBe(90);
  await page.getByRole('slider', { name: 'Scroll the timeline' }).press('End');
  await page.mouse.click(edge.x, edge.y);
  expect(await editor.tick()).toBe(180);

  const height = (await strip.boundingBox())!.height;
  await editor.tab('More');
  await editor.unfold('Filmstrip and thumbnails');
  await editor.set('Width', 1280);
  expect((await strip.boundingBox())!.height).toBe(2 * height);
  await editor.set('Interval', 0.5);
  await editor.press('Shift+ArrowRight');
  expect(await editor.tick()).toBe(195);
});
