import type { Page } from '@playwright/test';
import { expect } from '../../support/app.ts';
import { frames, synthetic } from '../../support/media.ts';

export const SHORT = () => synthetic({ seconds: 2, tones: [[0, 2]] });

export function readyOffline(page: Page) {
  return expect(page.getByText('Ready offline')).toBeVisible({ timeout: 200_000 });
}

export async function openRecording(page: Page) {
  await page.getByLabel('Open recording').setInputFiles(SHORT());
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
}

/** Presses Export, runs `meanwhile`, and checks that the whole video arrives. */
export async function expectExport(page: Page, meanwhile?: () => Promise<void>) {
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 200_000 }),
    page.getByRole('button', { name: 'Export', exact: true }).click().then(meanwhile),
  ]);
  expect(frames(await download.path())).toHaveLength(60);
}

/** Holds a route's requests until it is opened. */
export function gate() {
  let open!: () => void;
  const passed = new Promise<false>((resolve) => (open = () => resolve(false)));
  return { open, passed };
}
