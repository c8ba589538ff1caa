import { padded } from '../../../src/geometry/rect.ts';
import { expect, test } from '../../support/editor.ts';
import type { Film } from './film.ts';
import { showing, smallFilm } from './small-film.ts';

/** The first secret of the scrolling pane, and its place on the first frame. */
const SCROLLED = 1;
const placeOf = (film: Film) => film.frames[0]![SCROLLED]![0]!;

test('findings are reviewed, an export warns of the rest, and the check tells a leak from a pass', async ({
  editor,
  page,
  browser,
}) => {
  const film = await smallFilm(browser);
  await editor.open(film.path);
  await editor.button('Find secrets').click();
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  await expect(findings).toHaveCount(film.secrets.length, { timeout: 200_000 });
  await expect(findings.locator('canvas')).toHaveCount(film.secrets.length);
  for (const { text } of film.secrets) expect(await page.content()).not.toContain(text);

  await editor.button(/^Dismiss Phone number/).click();
  await editor.button(/^Hide IBAN/).click();
  await editor.saved();
  await page.reload();
  await editor.ready();
  await editor.button('Fast export').click();
  await expect(page.getByRole('dialog')).toContainText(
    `${film.secrets.length - 2} possible secrets have not been reviewed`,
  );
  await editor.download(() => editor.button('Export anyway').click());
  await editor.button('Check export').click();
  const leaks = page.getByRole('list', { name: 'Leaks' });
  await expect(leaks).toContainText('Still legible: Card number', { timeout: 200_000 });
  await expect(leaks).not.toContainText(/Phone number|IBAN/);
  await expect(leaks.locator('canvas').first()).toBeVisible();
  await editor.button('Go there').first().click();

  await editor.button('Fast export').click();
  const path = await editor.download(() => editor.button('Hide all and export').click());
  const stillShown = showing(film, path).flatMap((frames, index) =>
    frames.length > 0 ? film.secrets[index]!.kind : [],
  );
  expect(stillShown).toEqual(['phone']);
  await editor.button('Check export').click();
  await expect(page.getByRole('dialog')).toContainText('Passed.', { timeout: 200_000 });
  await expect(page.getByRole('dialog')).toContainText('Reading can miss things');
});

test('the leaks that a check reports are mended in one action', async ({ editor, page, browser }) => {
  const film = await smallFilm(browser);
  await editor.open(film.path);
  await editor.download(() => editor.button('Fast export').click());
  await editor.button('Check export').click();
  await expect(page.getByRole('list', { name: 'Leaks' })).toBeVisible({ timeout: 200_000 });
  const path = await editor.download(() => editor.button('Mend and export').click());
  expect(showing(film, path).flat()).toEqual([]);
  await expect(page.getByText(/^Mended \d+ leaks, and checked again: passed/)).toBeVisible();
});

test('a fixed box that loses its content is warned of, follows it, and can be corrected', async ({
  editor,
  page,
  browser,
}) => {
  const film = await smallFilm(browser);
  await editor.open(film.path);
  await editor.draw({ x: 20, y: 400, w: 80, h: 40 });
  await editor.button('Follow').click();
  await expect(page.getByRole('alert')).toContainText('too little under Box 1');
  await editor.button('Delete Box 1').click();

  await editor.draw(padded(placeOf(film), 4));
  await editor.choose('Erase');
  await expect(page.getByText('What “Box 2” hides shows outside it')).toBeVisible();
  await editor.button('Follow it').click();
  await expect(page.getByText('It is hidden wherever it shows: 2 times in all.')).toBeVisible();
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
  await editor.tab('Find');
  await editor.button('Pick words').click();
  const { x, y, w, h } = film.frames[0]![0]![0]!;
  const point = await editor.onPicture({ x: x + w / 2, y: y + h / 2 });
  await page.mouse.click(point.x, point.y);
  await expect(page.getByText('It is hidden wherever it shows')).toBeVisible();

  await editor.field('Hide a text everywhere').fill(film.secrets[SCROLLED]!.text);
  await editor.button('Hide it').click();
  await editor.button('Fast export').click();
  await expect(page.getByRole('alert')).toContainText('still working out what to hide');
  await expect(page.getByText('That text is now hidden in 2 places.')).toBeVisible({ timeout: 200_000 });
  const shown = showing(film, await editor.download(() => editor.button('Fast export').click()));
  expect(shown.flatMap((frames, index) => (frames.length === 0 ? index : []))).toEqual([0, SCROLLED]);

  await editor.field('Hide a text everywhere').fill('never on screen');
  await editor.button('Hide it').click();
  await expect(page.getByText('That text was not found.')).toBeVisible();
});
