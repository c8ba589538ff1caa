import type { Page } from '@playwright/test';
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, expect, startSite, test } from '../../support/app.ts';
import { expectExport, openRecording, readyOffline } from './pages.ts';

test.use({ serviceWorkers: 'allow' });

/** Turns a copy of the built folder into a later version, in which every asset has another name. */
function deployNextVersion(root: string) {
  const assets = readdirSync(join(root, 'assets'));
  const texts = [
    'index.html',
    'headless.html',
    'service-worker.js',
    ...assets.map((name) => `assets/${name}`),
  ];
  for (const path of texts.filter((name) => /\.(html|js|css)$/.test(name))) {
    const text = assets.reduce(
      (text, name) => text.replaceAll(name, `next-${name}`),
      readFileSync(join(root, path), 'utf8'),
    );
    writeFileSync(join(root, path), text.replaceAll('"revision":"', '"revision":"next'));
  }
  for (const name of assets) renameSync(join(root, 'assets', name), join(root, 'assets', `next-${name}`));
}

const isNext = (page: Page) => page.locator('script[src*="/next-"]').count().then(Boolean);

function storedOldAssets(page: Page) {
  return page.evaluate(async () => {
    const entries = await (await caches.open((await caches.keys())[0]!)).keys();
    return entries.filter(({ url }) => /\/assets\/(?!next-)/.test(url)).length;
  });
}

/** Holds back what the page sends to workers that it starts from now on, so that a job stays running. */
function holdNewWorkers(page: Page) {
  return page.evaluateHandle(() => {
    const Real = Worker;
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    window.Worker = class extends Real {
      override postMessage(message: unknown, transfer: never) {
        void released.then(() => super.postMessage(message, transfer));
      }
    };
    return () => {
      window.Worker = Real;
      release();
    };
  });
}

test('an update waits for an export in another tab, and an old tab keeps working', async ({
  page: old,
  context,
}, { outputDir }) => {
  const root = join(outputDir, 'site');
  cpSync(DIST, root, { recursive: true });
  const site = await startSite('plain', root);
  try {
    await old.goto(site.url);
    await readyOffline(old);
    const other = await context.newPage();
    await other.goto(site.url);
    await readyOffline(other);
    await openRecording(old);

    deployNextVersion(root);
    site.requests.length = 0;
    await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const update = other.getByRole('button', { name: 'Update Hushcut' });
    await expect(update).toBeVisible();
    expect(site.requests.filter((path) => path.startsWith('engines/'))).toEqual([]);
    await site.stop();

    const release = await holdNewWorkers(old);
    await expectExport(old, async () => {
      await expect
        .poll(() => old.evaluate(async () => (await navigator.locks.query()).held!.map(({ name }) => name)))
        .toContain('hushcut-busy');
      await update.click();
      await expect(other.getByText('working in this or another tab')).toBeVisible();
      expect(await isNext(other)).toBe(false);
      await release.evaluate((release) => release());
    });

    await expect(async () => {
      if (await update.isVisible()) await update.click({ timeout: 5000 });
      expect(await isNext(other)).toBe(true);
    }).toPass();
    await readyOffline(other);
    expect(await other.evaluate(() => crossOriginIsolated)).toBe(true);

    // Each job starts a worker afresh, and the old ones are now nowhere but in the service worker's cache.
    await (await context.newCDPSession(old)).send('Network.clearBrowserCache');
    await old.keyboard.press('Escape');
    await expectExport(old);
    expect(await isNext(old)).toBe(false);

    await old.close();
    await expect(async () => {
      await other.reload();
      await readyOffline(other);
      expect(await storedOldAssets(other)).toBe(0);
    }).toPass();
  } finally {
    await site.stop();
    rmSync(root, { recursive: true });
  }
});
