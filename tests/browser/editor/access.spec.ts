import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { pdfOf } from '../../support/documents.ts';
import { expect, test, type Point } from '../../support/editor.ts';
import { report } from './measures.ts';

async function expectAccessible(page: Page) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })(), 0`);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

test('the screen of a PDF is accessible too, and a box is made and moved by keys', async ({
  editor,
  page,
}) => {
  await page.goto('./');
  await editor.input.setInputFiles({
    name: 'two.pdf',
    mimeType: 'application/pdf',
    buffer: await pdfOf([['One'], ['Two']]),
  });
  await expect(page.getByRole('group', { name: 'Page 1' })).toBeVisible();
  await editor.press('b');
  const box = page.getByRole('group', { name: 'Page 1' }).locator(':focus');
  const { x } = (await box.boundingBox())!;
  await editor.press('Shift+ArrowRight');
  await expect.poll(async () => (await box.boundingBox())!.x).toBeGreaterThan(x);
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 720 });
  await expectAccessible(page);
});

test('axe-core finds nothing serious, in either theme', async ({ editor, page }) => {
  const unfoldAll = async () => {
    for (const fold of await page.locator('summary').all()) await fold.click();
  };
  await page.goto('./');
  await editor.input.setInputFiles({ name: 'empty.mp4', mimeType: 'video/mp4', buffer: Buffer.alloc(0) });
  await expect(page.getByRole('alert')).toBeVisible();
  await expectAccessible(page);

  await editor.open();
  await editor.press('m', 'b');
  for (const tab of ['Secrets', 'Trim', 'Sound', 'More', 'Boxes'] as const) {
    await editor.tab(tab);
    await unfoldAll();
    await expectAccessible(page);
  }
  for (const opener of ['Edit the types…', 'Options', 'Menu']) {
    await editor.button(opener).click();
    await expectAccessible(page);
    await editor.press('Escape');
    await expect(editor.button(opener)).toBeFocused();
  }
  await editor.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText(
    'Hide something for a while',
  );
  await expectAccessible(page);
});

test('a chosen theme wins over the system’s, and is remembered', async ({ editor, page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('./');
  const dark = await background();
  await page.emulateMedia({ colorScheme: 'light' });
  expect(await background()).not.toBe(dark);
  await editor.button('Menu').press('Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await editor.press('End', 'ArrowUp', 'Enter');
  await page.reload();
  expect(await background()).toBe(dark);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 });

  test('fingers draw, move, resize, zoom, cut and delete', async ({ editor, page }) => {
    const browser = await page.context().newCDPSession(page);
    const swipe = async (...fingers: [Point, Point][]) => {
      for (const share of [0, 0.25, 0.5, 0.75, 1]) {
        const touchPoints = fingers.map(([from, to], id) => ({
          id,
          x: from.x + (to.x - from.x) * share,
          y: from.y + (to.y - from.y) * share,
        }));
        await browser.send('Input.dispatchTouchEvent', {
          type: share ? 'touchMove' : 'touchStart',
          touchPoints,
        });
      }
      await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    const finger = async (x: number, y: number, toX: number, toY: number): Promise<[Point, Point]> => [
      await editor.onPicture({ x, y }),
      await editor.onPicture({ x: toX, y: toY }),
    ];

    await editor.open();
    const beside = (await editor.button('Options').boundingBox())!;
    expect((await editor.button('Export').boundingBox())!.y).toBeLessThan(beside.y + beside.height);
    await swipe(await finger(40, 40, 120, 100));
    await swipe(await finger(80, 70, 100, 80));
    await swipe(await finger(146, 116, 186, 136));
    const { width } = (await editor.frame.boundingBox())!;
    await swipe(await finger(220, 60, 200, 60), await finger(260, 60, 280, 60));
    await expect.poll(async () => (await editor.frame.boundingBox())!.width / width).toBeCloseTo(2, 1);

    const before = await editor.length();
    await swipe([await editor.onTimeline(0.5), await editor.onTimeline(30)]);
    await expectAccessible(page);
    await editor.button('Cut').tap();
    await expect.poll(() => editor.length()).toBeCloseTo(before - 1, 0);

    expect((await report(editor)).redactions.map(({ box }) => box)).toEqual([
      { x: 60, y: 50, w: 120, h: 80 },
    ]);
    await editor.tab('Boxes');
    await editor.button('Delete Box 1').tap();
    await expect(editor.button('Box 1')).toBeHidden();
  });
});
