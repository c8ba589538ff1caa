// The ways from a drop to a download, each judged by the downloaded file.
import type { Page } from '@playwright/test';
import { padded } from '../../../src/geometry/rect.ts';
import { expect, test } from '../../support/editor.ts';
import { gate } from '../hosting/pages.ts';
import type { Film } from './film.ts';
import { showing, smallFilm } from './small-film.ts';

/** The first secret of the scrolling pane. */
const SCROLLED = 1;

const kindsShown = (film: Film, path: string) =>
  showing(film, path).flatMap((frames, index) => (frames.length > 0 ? film.secrets[index]!.kind : []));
const result = (page: Page) => page.locator('.notice', { hasText: 'Downloaded' });

test.describe('as a new user', () => {
  test.use({ preferences: {} });

  test('Export waits for the scan, and the file shows no secret', async ({ editor, page, browser, site }) => {
    const film = await smallFilm(browser);
    const reader = gate();
    site.route(async (path) => path.endsWith('.onnx') && reader.passed);
    await page.goto('./');
    await expect(page.getByRole('main')).toContainText('finds and hides secrets');
    await editor.open(film.path);
    const path = await editor.download(async () => {
      await editor.button('Export').click();
      await expect(page.getByText('Waiting for the scan')).toBeVisible();
      reader.open();
    });
    expect(kindsShown(film, path)).toEqual([]);
    await expect(result(page)).toContainText(`${film.secrets.length} things hidden, checked.`);
    await expect(result(page)).toHaveClass(/success/);
    await expect(page.getByRole('tab', { name: `Secrets ${film.secrets.length}` })).toBeVisible();
    for (const { text } of film.secrets) expect(await page.content()).not.toContain(text);
  });

  test('a scan is skipped only on purpose, and the result says so', async ({
    editor,
    page,
    browser,
    site,
  }) => {
    const film = await smallFilm(browser);
    site.route((path) => path.endsWith('.onnx'));
    await editor.open(film.path);
    const path = await editor.download(async () => {
      await editor.button('Export').click();
      await editor.button('Skip the scan').click();
      await editor.press('Enter');
      await expect(page.getByText('Waiting for the scan')).toBeVisible();
      await editor.button('Skip the scan').click();
      await editor.button('Skip it').click();
    });
    expect(kindsShown(film, path)).toHaveLength(film.secrets.length);
    await expect(result(page)).toContainText('Nothing was searched for');
    await expect(result(page)).not.toContainText('checked');
    await expect(result(page)).toHaveClass(/warning/);
  });

  test('the file is made ahead, and an edit after that is in the download', async ({
    editor,
    page,
    browser,
    site,
  }) => {
    const film = await smallFilm(browser);
    const ready = page.getByText('Ready to export');
    await editor.open(film.path);
    await expect(ready).toBeVisible({ timeout: 200_000 });
    const asked = site.requests.length;
    expect(kindsShown(film, await editor.export())).toEqual([]);
    expect(site.requests.slice(asked).filter((path) => /engines|worker/.test(path))).toEqual([]);

    await editor.button(/^Show Phone number/).click();
    await expect(ready).toBeVisible({ timeout: 200_000 });
    await editor.button(/^Hide Phone number/).click();
    expect(kindsShown(film, await editor.export())).toEqual([]);
  });
});

test.describe('after a scan', () => {
  test.use({ preferences: { 'render-ahead': false, 'fast-engine': true } });

  test('showing everything asks first, and the result does not pass for safe', async ({
    editor,
    page,
    browser,
  }) => {
    const film = await smallFilm(browser);
    await editor.open(film.path);
    await editor.scanned();
    await editor.button('Show all').click();
    await expect(page.getByRole('dialog')).toContainText('may be able to sign in');
    await editor.press('Enter');
    expect(kindsShown(film, await editor.export())).toEqual([]);

    await editor.button('Show all').click();
    await editor.button('Show them').click();
    expect(kindsShown(film, await editor.export())).toHaveLength(film.secrets.length);
    await expect(result(page)).toContainText(`nothing hidden, ${film.secrets.length} left visible by you`);
    await expect(result(page)).toHaveClass(/warning/);
  });

  test('deleting a found box shows its finding, which stays listed and can be hidden again', async ({
    editor,
    page,
    browser,
  }) => {
    const film = await smallFilm(browser);
    await editor.open(film.path);
    await editor.scanned();
    const { x, y, w, h } = film.frames[0]![0]![0]!;
    const point = await editor.onPicture({ x: x + w / 2, y: y + h / 2 });
    await page.mouse.click(point.x, point.y);
    await editor.press('Delete');
    await editor.saved();
    await page.reload();
    await editor.scanned();
    await expect(editor.findings).toHaveCount(film.secrets.length);
    expect(kindsShown(film, await editor.export())).toEqual([film.secrets[0]!.kind]);
    await expect(result(page)).toContainText('1 left visible by you');
    await expect(result(page)).toHaveClass(/warning/);

    await editor.button('Hide all').click();
    expect(kindsShown(film, await editor.export())).toEqual([]);
  });

  test('a finished scan is not done again after a reload', async ({ editor, page, browser, site }) => {
    const film = await smallFilm(browser);
    await editor.open(film.path);
    await editor.scanned();
    await editor.saved();
    site.route((path) => path.endsWith('.onnx'));
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await page.reload();
    await editor.scanned();
    await expect(editor.findings).toHaveCount(film.secrets.length);
  });
});

test.describe('with no scan', () => {
  test.use({ preferences: { scan: false, 'render-ahead': false, 'fast-engine': true } });

  test('a drawn box follows what moves out from under it, unless it is pinned', async ({
    editor,
    page,
    browser,
  }) => {
    const film = await smallFilm(browser);
    await editor.open(film.path);
    await editor.draw(padded(film.frames[0]![SCROLLED]![0]!, 4));
    expect(showing(film, await editor.export())[SCROLLED]).toEqual([]);
    await expect(result(page)).toContainText('1 thing hidden, masks checked.');

    await page.getByLabel('Pin it in place').check();
    const frames = showing(film, await editor.export())[SCROLLED]!;
    expect(frames.length).toBeGreaterThan(0);
    expect(frames).not.toContain(0);
  });
});
