import { join } from 'node:path';
import { EditorPage, expect, test } from '../../support/editor.ts';
import { detail, frameNumber, frames, synthetic } from '../../support/media.ts';
import { blackBox, expectNear, framesByTick, preview, report, watchPlayhead } from './measures.ts';

test('playback skips cuts in the result and not in the original', async ({ editor }) => {
  await editor.open();
  const visited = await watchPlayhead(editor);
  const inCut = (tick: number) => tick >= 20 && tick < 200;
  await editor.drag(await editor.onTimeline(20), await editor.onTimeline(200));
  await editor.press('3');
  await editor.goTo(10);
  await visited();
  await editor.press('Space');
  await expect(editor.playhead).toHaveAttribute('aria-valuenow', '239');
  await expect(editor.button('Play')).toBeVisible();
  expect((await visited()).filter(inCut)).toEqual([]);

  await editor.choose('Original');
  await editor.goTo(21);
  await visited();
  await editor.button('Play').click();
  await expect.poll(() => editor.tick()).toBeGreaterThan(25);
  expect((await visited()).some(inCut)).toBe(true);
});

test('frames are stepped exactly, and the masks can be lifted', async ({ editor }) => {
  const shown = () => expect.poll(async () => frameNumber(await preview(editor)));
  await editor.open();
  await editor.press('ArrowRight', 'ArrowRight', '.');
  await shown().toBe(3);
  await editor.press('Shift+ArrowRight');
  await editor.button('Previous frame').click();
  await shown().toBe(32);
  await editor.press('End');
  await shown().toBe(239);

  const box = { x: 40, y: 40, w: 100, h: 60 };
  const stripes = () => expect.poll(async () => detail(await preview(editor), box));
  await editor.draw(box);
  await stripes().toBeLessThan(3);
  await editor.button('Look behind the masks').click();
  await stripes().toBeGreaterThan(50);
  await editor.press('v');
  await stripes().toBeLessThan(3);
});

// At ratio 1 the larger picture is shrunk on screen, and in the others it is enlarged.
for (const { ratio, width } of [
  { ratio: 1, width: 1280 },
  { ratio: 1.5, width: 320 },
  { ratio: 3, width: 320 },
]) {
  test(`a mask is where it was drawn, on screen and in the export, at pixel ratio ${ratio}`, async ({
    browser,
    baseURL,
  }, { outputDir }) => {
    const page = await browser.newPage({ baseURL, deviceScaleFactor: ratio, serviceWorkers: 'block' });
    const editor = new EditorPage(page, outputDir);
    const unit = width / 320;
    await editor.open(synthetic({ seconds: 0.4, width, height: 180 * unit }));
    await editor.tab('Boxes');
    await editor.unfold('Defaults and types');
    await editor.choose('Solid');

    // Each zoom draws a box that is on one frame only, so one export shows them all.
    const seen = [];
    await editor.set('Buffer before', 0);
    await editor.set('Buffer after', 0);
    for (const [tick, zooms] of [0, 1, 2].entries()) {
      const drawn = { x: (141 + tick) * unit, y: 77 * unit, w: 33 * unit, h: 21 * unit };
      await editor.press(...Array<string>(zooms).fill('+'));
      const middle = await editor.onPicture({ x: 160 * unit, y: 90 * unit });
      await page.mouse.move(middle.x, middle.y);
      await page.mouse.wheel(30, -20);
      const stage = (await page.getByRole('group', { name: 'Preview' }).boundingBox())!;
      if (zooms === 2)
        await expect
          .poll(async () => (await editor.frame.boundingBox())!.width)
          .toBeGreaterThan(2 * stage.width);
      await editor.press('s');
      await editor.draw(drawn);
      await editor.press('Enter', 'Escape');
      await expect.poll(async () => blackBox(await preview(editor))).not.toBeNull();

      const from = await editor.onPicture({ x: 130 * unit, y: 68 * unit });
      const to = await editor.onPicture({ x: 190 * unit, y: 108 * unit });
      const clip = {
        x: Math.round(from.x),
        y: Math.round(from.y),
        width: Math.round(to.x - from.x),
        height: Math.round(to.y - from.y),
      };
      const path = join(outputDir, `zoom-${tick}.png`);
      const outline = (await editor.button(`Box ${tick + 1}`).boundingBox())!;
      await page.screenshot({ path, clip, style: '[aria-roledescription="box"] { display: none }' });
      const frame = (await editor.frame.boundingBox())!;
      const scale = frame.width / width;
      const inPicture = (x: number, y: number, w: number, h: number) => ({
        x: (x - frame.x) / scale,
        y: (y - frame.y) / scale,
        w: w / scale,
        h: h / scale,
      });
      const [shot] = frames(path);
      const black = blackBox(shot!, shot!.height)!;
      seen.push({
        drawn,
        slack: 1 + 1 / scale,
        canvas: blackBox(await preview(editor))!,
        screen: inPicture(
          clip.x + black.x / ratio,
          clip.y + black.y / ratio,
          black.w / ratio,
          black.h / ratio,
        ),
      });
      expectNear(inPicture(outline.x, outline.y, outline.width, outline.height), drawn, 1 + 1 / scale);
      await editor.press('.');
      await expect(editor.frame).toHaveAttribute('data-tick', String(tick + 1));
    }

    const zoomed = await report(editor);
    await editor.button(/^\d+%$/).click();
    expect(await report(editor)).toEqual(zoomed);

    const exported = framesByTick(await editor.export());
    for (const [tick, { drawn, slack, canvas, screen }] of seen.entries()) {
      const mask = blackBox(exported.get(tick)!)!;
      expect(mask).toEqual(canvas);
      expectNear(screen, mask, slack);
      expectNear(mask, drawn, slack + 1);
    }
    expect(blackBox(exported.get(3)!)).toBeNull();
    await page.close();
  });
}
