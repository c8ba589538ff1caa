import { padded } from '../../../src/geometry/rect.ts';
import { expect, test } from '../../support/editor.ts';
import type { Film } from './film.ts';
import { showing, smallFilm } from './small-film.ts';

/** The first secret of the scrolling pane, and its place on the first frame. */
const SCROLLED = 1;
const placeOf = (film: Film) => film.frames[0]![SCROLLED]![0]!;

test.use({ preferences: { scan: false, 'render-ahead': false, 'fast-engine': true } });

test('a later check tells a leak from a pass, and its leaks are mended in one action', async ({
  editor,
  page,
  browser,
}) => {
  const film = await smallFilm(browser);
  const check = async () => {
    await editor.tab('More');
    await editor.unfold('Further checks');
    await page.getByRole('button', { name: 'Check the finished video' }).click();
  };
  await editor.open(film.path);
  await editor.export();
  await check();
  const leaks = page.getByRole('list', { name: 'Leaks' });
  await expect(leaks).toContainText('Still legible: Card number', { timeout: 200_000 });
  await expect(leaks.locator('canvas').first()).toBeVisible();
  const path = await editor.download(() => editor.button('Mend and export').click());
  expect(showing(film, path).flat()).toEqual([]);

  await editor.tab('Trim');
  await check();
  await expect(page.getByRole('dialog')).toContainText('Passed.', { timeout: 200_000 });
  await expect(page.getByRole('dialog')).toContainText('Reading can miss things');
});

test('a box hides its content wherever that shows, and can be corrected', async ({
  editor,
  page,
  browser,
}) => {
  const film = await smallFilm(browser);
  await editor.open(film.path);
  await editor.draw({ x: 20, y: 400, w: 80, h: 40 });
  await editor.button('Hide this wherever it shows').click();
  await expect(page.getByRole('alert')).toContainText('too little under Box 1');
  await editor.button('Delete Box 1').click();

  await editor.draw(padded(placeOf(film), 4));
  await editor.press('f');
  await expect(page.getByText('Box 2 now follows what it hides.')).toBeVisible({ timeout: 200_000 });
  const shown = showing(film, await editor.export());
  expect(shown[SCROLLED]).toEqual([]);
  expect(shown.filter((frames) => frames.length > 0)).toHaveLength(film.secrets.length - 1);

  await editor.goTo(10);
  await editor.unfold('Position, movement and buffers');
  await editor.set('Left', 100);
  for (const tick of [0, 18]) {
    await editor.goTo(tick);
    await expect(editor.field('Left')).toHaveValue('100');
  }
});

test('a word is hidden everywhere by a click on it, or by a search', async ({ editor, page, browser }) => {
  const film = await smallFilm(browser);
  await editor.open(film.path);
  await editor.tab('Secrets');
  await editor.button('Pick words').click();
  const { x, y, w, h } = film.frames[0]![0]![0]!;
  const point = await editor.onPicture({ x: x + w / 2, y: y + h / 2 });
  await page.mouse.click(point.x, point.y);
  await expect(page.getByText('now follows what it hides')).toBeVisible({ timeout: 200_000 });

  await editor.tab('Secrets');
  await editor.field('Hide a text everywhere').fill(film.secrets[SCROLLED]!.text);
  await editor.button('Hide it').click();
  // The export waits for the search.
  const shown = showing(film, await editor.export());
  expect(shown.flatMap((frames, index) => (frames.length === 0 ? index : []))).toEqual([0, SCROLLED]);

  await editor.field('Hide a text everywhere').fill('never on screen');
  await editor.button('Hide it').click();
  await expect(page.getByText('That text was not found.')).toBeVisible();
});
