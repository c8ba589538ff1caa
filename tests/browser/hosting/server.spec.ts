import { expect, test } from '../../support/app.ts';

test('the local server gives the page isolation', async ({ page }) => {
  await page.goto('./');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});
