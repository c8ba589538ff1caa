import type { Page } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { DIST, expect, test } from '../../support/app.ts';
import { pdfOf } from '../../support/documents.ts';
import { expectExport, gate, openRecording, readyOffline } from './pages.ts';

async function openPdf(page: Page, name: string) {
  const buffer = await pdfOf([[`This is ${name}`, 'Write to desk41@example.com']]);
  await page.getByLabel('Open recording').setInputFiles({ name, mimeType: 'application/pdf', buffer });
  await expect(page.getByRole('button', { name: `Project: ${name.replace('.pdf', '')}` })).toBeVisible();
  await expect(page.getByText('Ready to export')).toBeVisible();
}

test.use({ hosting: 'plain', serviceWorkers: 'allow' });

test('under a sub-path with no headers, it becomes isolated and then works with no server', async ({
  page,
  site,
  context,
}) => {
  const elsewhere: string[] = [];
  context.on('request', (request) => {
    if (!request.url().startsWith(site.url) && /^http/.test(request.url())) elsewhere.push(request.url());
  });
  const engines = gate();
  site.route(async (path) => /^engines\/|\.mp4$/.test(path) && engines.passed);
  await page.goto('./');
  await expect(page.getByRole('progressbar', { name: 'Preparing for offline use' })).toBeVisible();
  await expect(page.getByLabel('Open recording')).toBeAttached();
  await expect(page.getByText('Ready offline')).toBeHidden();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);

  // Jobs ask for the engine that is on its way, and for two that the service worker will come to.
  const asked = () => site.requests.filter((path) => path.startsWith('engines/')).sort();
  await expect.poll(() => site.requests.at(-1)).toMatch(/^engines\/|\.mp4$/);
  for (const name of readdirSync(`${DIST}/assets`)) expect(site.requests).toContain(`assets/${name}`);
  const paths = readdirSync(`${DIST}/engines`)
    .filter((name) => !/pdfium|coder_model|vocabulary/.test(name))
    .map((name) => `engines/${name}`)
    .sort();
  const wanted = [...asked(), ...paths.filter((path) => path.includes('ffmpeg-core.wasm'))];
  const fetched = page.evaluate(
    (paths) => Promise.all(paths.map(async (path) => (await fetch(path)).ok)),
    wanted,
  );
  await expect.poll(asked).toEqual(expect.arrayContaining(wanted));
  engines.open();
  expect(await fetched).not.toContain(false);
  await readyOffline(page);
  expect(asked()).toEqual(paths);

  // The PDF engine is fetched only for a PDF.
  await openPdf(page, 'first.pdf');
  expect(asked().filter((path) => path.includes('pdfium'))).toHaveLength(1);
  await openRecording(page);
  await expect(page.getByLabel('Video frame')).toBeVisible();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  await site.stop();
  await context.setOffline(true);
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await page.reload();
  await readyOffline(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await expectExport(page);
  await expect(page.getByText('nothing hidden, checked.')).toBeVisible();
  await openPdf(page, 'second.pdf');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByText('1 page, 1 thing hidden, checked.')).toBeVisible();
  expect(elsewhere).toEqual([]);
});

test('the page is not reloaded under a user who has started', async ({ page, site }) => {
  const worker = gate();
  site.route(async (path) => path === 'service-worker.js' && worker.passed);
  let loads = 0;
  page.on('load', () => loads++);
  await page.goto('./');
  await openRecording(page);
  worker.open();
  await readyOffline(page);
  expect(loads).toBe(1);
  await expectExport(page);

  await page.keyboard.press('Escape');
  await expect(async () => {
    if (loads === 1)
      await page.getByRole('button', { name: 'Reload for more speed' }).click({ timeout: 5000 });
    expect(loads).toBe(2);
  }).toPass();
  await expect(page.getByLabel('Video frame')).toBeVisible();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});

test('a download that fails is reported, and tried again', async ({ page, site }) => {
  let broken = true;
  site.route(async (path, _request, response) => {
    if (!broken || !path.endsWith('.onnx')) return false;
    response.writeHead(200, { 'Content-Type': 'text/html' }).end('A host’s own page');
    return true;
  });
  await page.goto('./');
  await expect(page.getByText('could not be downloaded')).toBeVisible({ timeout: 200_000 });
  broken = false;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await readyOffline(page);
});
