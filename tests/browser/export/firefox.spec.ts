// The main job in the system's Firefox, over WebDriver BiDi.
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type ElementHandle } from 'puppeteer-core';
import { findOnPath } from '../../../src/cli/find-browser.ts';
import { expect, test } from '../../support/app.ts';
import { detail, frameNumber, frames, onsets, samples, synthetic } from '../../support/media.ts';

const BOX = { x: 40, y: 30, w: 120, h: 60 };

test('Firefox opens, trims, boxes, saves and exports a recording', async ({ site }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr') ?? findOnPath('firefox'),
    defaultViewport: { width: 1280, height: 800 },
    timeout: 120_000,
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': outputDir,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    const painted = () => page.waitForSelector('[aria-label="Video frame"][data-tick]');
    const saved = () =>
      page.waitForFunction(() =>
        [...document.querySelectorAll('[role=status]')].some(
          (status) => status.textContent!.trim() === 'Saved',
        ),
      );

    await page.goto(site.url);
    const input = await page.waitForSelector('input[aria-label="Open recording"]');
    await (input as ElementHandle<HTMLInputElement>).uploadFile(synthetic());
    await page.waitForSelector('[aria-label="Length before and after"] strong');
    const frame = (await (await painted())!.boundingBox())!;
    const at = (x: number, y: number) =>
      [frame.x + (x * frame.width) / 320, frame.y + (y * frame.height) / 180] as const;
    await page.mouse.move(...at(BOX.x, BOX.y));
    await page.mouse.down();
    await page.mouse.move(...at(BOX.x + BOX.w, BOX.y + BOX.h), { steps: 4 });
    await page.mouse.up();
    await saved();
    await page.reload();
    await page.waitForSelector('[aria-label="Length before and after"] strong');
    await painted();

    const press = (name: string) => page.locator(`button::-p-aria(${name})`).click();
    for (const engine of ['ffmpeg', 'fast']) {
      if (engine === 'fast') {
        await press('Options');
        await page.locator('summary::-p-text(Quality and speed)').click();
        await page.locator('label::-p-text(Use the fast engine)').click();
        await press('Done');
      }
      const before = readdirSync(outputDir);
      const added = () => readdirSync(outputDir).filter((name) => !before.includes(name));
      await press('Export');
      await expect
        .poll(
          () => added().map((name) => name.endsWith('.mp4') && statSync(join(outputDir, name)).size > 0),
          { timeout: 120_000 },
        )
        .toEqual([true])
        .catch(async (cause) => {
          const said = await page.$eval('aside', (aside) => aside.innerText);
          throw new Error(`The ${engine} engine gave no file. The app says:\n${said}`, { cause });
        });
      const path = join(outputDir, added()[0]!);
      const shown = frames(path);
      const numbers = shown.map(frameNumber);
      expect(numbers.slice(0, 50)).toEqual(Array.from({ length: 50 }, (_, frame) => frame));
      expect(numbers.filter((number) => number > 52 && number < 73)).toEqual([]);
      expect(numbers.at(-1)).toBe(239);
      expect(
        Math.max(...shown.map((picture) => detail(picture, { x: 44, y: 34, w: 112, h: 52 }))),
      ).toBeLessThan(6);
      expect(Math.abs(onsets(samples(path))[2]! - numbers.indexOf(210) / 30)).toBeLessThan(0.01);
    }
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
