import { existsSync } from 'node:fs';
import { EditorPage } from '../../support/editor.ts';
import { frames } from '../../support/media.ts';
import { expectExport, SHORT } from '../hosting/pages.ts';
import { expect, isHidden, test } from './shell.ts';

const LINK = /http:\/\/127\.0\.0\.1:\d+\/\S*(?=\n)/;

test('hushcut alone serves the app until Ctrl-C', async ({ shell, page }) => {
  const server = shell.start('--port 0');
  const url = await server.says(LINK);
  await page.goto(url);
  await expect(page.getByLabel('Open recording')).toBeAttached();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await shell.fails(1, `--port ${new URL(url).port}`, 'is in use');
  expect((await server.interrupt()).code).toBe(0);
});

test('ui opens a folder and saves to it, for the page that it opened only', async ({
  shell,
  page,
  context,
}) => {
  shell.project(SHORT());
  for (const opener of ['xdg-open', 'open']) shell.install(opener, `echo "$1" > ${shell.at('opened')}`);
  const server = shell.start(
    'ui demo --port 0 --regenerate-frames --frame-interval 0.5 --thumbnail-width 64',
  );
  const { origin } = new URL(await server.says(LINK));
  expect(shell.json('demo/work/frames/frames.json').frames).toHaveLength(4);
  await expect.poll(() => existsSync(shell.at('opened')) && shell.text('opened')).toContain(origin);
  const opened = shell.text('opened').trim();

  const editor = new EditorPage(page, shell.root);
  await page.goto(opened);
  await editor.ready();
  await editor.saved();
  expect(page.url()).toBe(`${origin}/?folder`);
  await editor.draw({ x: 200, y: 100, w: 80, h: 40 });
  await expect.poll(() => shell.json('demo/redactions.json').redactions).toHaveLength(2);
  await editor.saved();

  await page.reload();
  await expectExport(page);
  await expect.poll(() => existsSync(shell.at('demo/output/final.mp4'))).toBe(true);
  expect(frames(shell.at('demo/output/final.mp4')).every(isHidden)).toBe(true);

  const stranger = await context.newPage();
  expect((await stranger.goto(opened))!.status()).toBe(404);
  await stranger.goto(`${origin}/?folder`);
  await expect(stranger.getByText('no access to the folder')).toBeVisible();
  expect((await server.interrupt()).code).toBe(0);
});
