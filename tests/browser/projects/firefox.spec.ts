import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type ElementHandle } from 'puppeteer-core';
import { findOnPath } from '../../../src/cli/find-browser.ts';
import { expect, test } from '../../support/app.ts';
import { synthetic } from '../../support/media.ts';

test('Firefox, which has no pickers, moves a project out and back in as a zip', async ({ site }, {
  outputDir,
}) => {
  mkdirSync(outputDir, { recursive: true });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr') ?? findOnPath('firefox'),
    timeout: 120_000,
    extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': outputDir },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const shows = async (name: string) => {
      await page.waitForSelector(`button[aria-label="Project: ${name}"]`);
      await page.waitForSelector('[title="Kept in this browser"]');
      await page.waitForSelector('[aria-label="Video frame"][data-tick]');
    };
    await page.goto(site.url);
    const input = (await page.waitForSelector(
      'input[aria-label="Open recording"]',
    )) as ElementHandle<HTMLInputElement>;
    await input.uploadFile(synthetic());
    await shows('synthetic');

    await page.click('button[aria-label^="Project: "]');
    await page.locator('[role=menuitem]::-p-text(Download as zip)').click();
    const zip = join(outputDir, 'synthetic-project.zip');
    await expect.poll(() => existsSync(zip) && statSync(zip).size > statSync(synthetic()).size).toBe(true);
    await input.uploadFile(zip);
    await shows('synthetic 2');
    await page.reload();
    await shows('synthetic 2');
  } finally {
    await browser.close();
  }
});
