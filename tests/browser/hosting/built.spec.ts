import { chromium } from '@playwright/test';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { APP_HEADERS } from '../../../src/offline/headers.ts';
import { DIST, expect, startSite, test } from '../../support/app.ts';
import { readyOffline } from './pages.ts';

const built = (path: string) => readFileSync(join(DIST, path), 'utf8');

test('the built folder fits static hosts, and carries its headers and licences', () => {
  for (const path of readdirSync(DIST, { recursive: true, encoding: 'utf8' }))
    expect(statSync(join(DIST, path)).size, path).toBeLessThanOrEqual(25 * 2 ** 20);
  for (const file of ['_headers', 'vercel.json', '.htaccess'])
    for (const text of Object.entries(APP_HEADERS).flat()) expect(built(file)).toContain(text);
  expect(built('licenses/GPL-2.0.txt')).toContain('GNU GENERAL PUBLIC LICENSE');
  const core = JSON.parse(readFileSync('node_modules/@ffmpeg/core-mt/package.json', 'utf8'));
  expect(built('NOTICES.txt')).toContain(core.version);
  for (const name of ['svelte', 'mediabunny', 'comlink', '@fontsource-variable/inter'])
    expect(built('licenses/packages.txt')).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

test('Chromium finds the app installable, with handlers for video files', async ({ launchOptions }) => {
  const site = await startSite('plain');
  // Nothing can be installed from a private window, which is what other tests get.
  const context = await chromium.launchPersistentContext('', { ...launchOptions, serviceWorkers: 'block' });
  try {
    const page = await context.newPage();
    await page.goto(site.url);
    const devtools = await context.newCDPSession(page);
    expect(await devtools.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    const { errors, manifest, data } = await devtools.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    expect(manifest).toMatchObject({
      scope: site.url,
      startUrl: site.url,
    });
    // A handler that Chromium cannot use would be among the errors.
    expect(JSON.parse(data!).file_handlers).toMatchObject([
      { action: './', accept: { 'video/x-matroska': ['.mkv'] } },
    ]);
  } finally {
    await context.close();
    await site.stop();
  }
});

for (const hosting of ['local', 'plain'] as const) {
  test.describe(`on a ${hosting} host`, () => {
    test.use({ hosting, serviceWorkers: hosting === 'plain' ? 'allow' : 'block' });

    test('neither a page nor a worker can reach another origin', async ({ page, site }) => {
      const other = await startSite('plain');
      // Only the policy stands between a page and this site.
      other.route(async (_path, _request, response) => {
        response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end();
        return true;
      });
      site.route(async (path, _request, response) => {
        if (path !== 'assets/asks.js') return false;
        response.writeHead(200, { 'Content-Type': 'text/javascript' });
        response.end(
          `onmessage = ({ data }) => fetch(data).then(() => postMessage(true), () => postMessage(false));`,
        );
        return true;
      });
      const reaches = (url: string) =>
        page.evaluate(async (url) => {
          const worker = new Worker('assets/asks.js', { type: 'module' });
          worker.postMessage(url);
          const fromWorker = await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
          return [
            await fetch(url).then(
              () => true,
              () => false,
            ),
            fromWorker,
          ];
        }, url);
      try {
        await page.goto('./');
        if (hosting === 'plain') await readyOffline(page);
        expect(await reaches(site.url)).toEqual([true, true]);
        expect(await reaches(other.url)).toEqual([false, false]);
        expect(other.requests).toEqual([]);
        expect(built('index.html')).toContain('http-equiv="Content-Security-Policy"');
      } finally {
        await other.stop();
      }
    });
  });
}
