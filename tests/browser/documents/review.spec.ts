import { readFileSync, writeFileSync } from 'node:fs';
import { pdfOf, pngOf, readPicture, textsOf, tool } from '../../support/documents.ts';
import { expect, test, type EditorPage } from '../../support/editor.ts';

test.use({ preferences: {}, permissions: ['clipboard-read', 'clipboard-write'] });

const PAGES = Array.from({ length: 30 }, (_, index) => [
  `Bluebird status, sheet ${index + 1}`,
  index === 1 ? 'Please write to desk41@example.com today' : 'The budget is small',
  'Nothing else happened',
]);

async function open(editor: EditorPage, buffer: Buffer) {
  await editor.page.goto('./');
  await editor.input.setInputFiles({ name: 'status.pdf', mimeType: 'application/pdf', buffer });
}

/** Where a point of the first page is on the screen. */
async function onFirstPage({ page }: EditorPage, x: number, y: number) {
  const box = (await page.getByRole('group', { name: 'Page 1', exact: true }).boundingBox())!;
  return { x: box.x + (x / 612) * box.width, y: box.y + (1 - y / 792) * box.height };
}

async function savedBoxes(editor: EditorPage) {
  await editor.button(/^Project: /).click();
  const path = await editor.download(() => editor.page.getByRole('menuitem', { name: 'Save boxes' }).click());
  return { path, boxes: JSON.parse(readFileSync(path, 'utf8')) };
}

test('in a PDF, findings, a search, a picked word and a drawn box are all removed, after a reload too', async ({
  editor,
  page,
}) => {
  await open(editor, await pdfOf(PAGES));
  await editor.scanned();
  await expect(editor.findings).toHaveCount(1);
  expect(await page.getByRole('group', { name: /^Page \d/ }).count()).toBeLessThan(5);

  await page.getByLabel('Hide a text everywhere').fill('bluebird');
  await editor.button('Hide all 30').click();
  await editor.button('Pick words').click();
  const word = await onFirstPage(editor, 112, 664);
  await page.mouse.click(word.x, word.y);
  await expect(page.getByText('1 · 2 hidden')).toBeVisible();
  await editor.button('Pick words').click();
  await editor.button('Zoom out').click();
  await editor.drag(await onFirstPage(editor, 68, 634), await onFirstPage(editor, 115, 614));
  await editor.set('Label', 'Vague');
  await editor.saved();

  await page.reload();
  const texts = textsOf(await editor.export());
  await expect(page.getByText(/30 pages, \d+ things hidden, checked/)).toBeVisible();
  expect(texts.join()).not.toMatch(/Bluebird|desk41/);
  expect(texts[0]!.split(/\s+/).filter(Boolean).sort()).toEqual(
    'status, sheet 1 The is small else happened'.split(' ').sort(),
  );
  expect(texts[29]).toContain('The budget is small');
  const drawn = (await savedBoxes(editor)).boxes.find(({ label }) => label === 'Vague');
  const near = (value: number) => expect.closeTo(value, -0.6);
  expect(drawn).toMatchObject({
    page: 0,
    source: 'manual',
    x: near(68),
    y: near(614),
    w: near(47),
    h: near(20),
  });
});

test('boxes are loaded, moved, deleted and brought back', async ({ editor, page }) => {
  await open(editor, await pdfOf([PAGES[0]!]));
  await editor.scanned();
  await editor.button(/^Project: /).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Load boxes' }).click(),
  ]);
  const given = [
    { id: 'mine', page: 0, x: 300, y: 600, w: 100, h: 40, label: '<b>Sum</b>', reason: 'private' },
  ];
  await chooser.setFiles({
    name: 'boxes.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(given)),
  });
  await expect(page.getByRole('group', { name: 'Page 1' }).getByLabel('<b>Sum</b>').first()).toBeAttached();
  expect((await savedBoxes(editor)).boxes).toMatchObject(given);

  await editor.drag(await onFirstPage(editor, 350, 620), await onFirstPage(editor, 400, 660));
  await editor.press('Delete');
  expect((await savedBoxes(editor)).boxes).toEqual([]);
  await editor.button('Undo').click();
  const [moved] = (await savedBoxes(editor)).boxes;
  expect([moved.x, moved.y, moved.w].map((value) => Math.round(value / 5) * 5)).toEqual([350, 640, 100]);
});

test('a PDF asks for its password until it is right', async ({ editor, page }) => {
  const plain = test.info().outputPath('plain.pdf');
  writeFileSync(plain, await pdfOf([PAGES[1]!]));
  await open(editor, tool('qpdf', ['--encrypt', 'sesame', 'owner', '256', '--', plain, '-']));
  for (const password of ['guess', 'sesame']) {
    await page.getByRole('dialog').getByLabel('Password', { exact: true }).fill(password);
    await editor.press('Enter');
    if (password === 'guess') await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible();
  }
  expect(textsOf(await editor.export())[0]).toMatch(/^[^@]*Please write to[^@]*$/);
  await expect(page.getByText('The new file has no password.')).toBeVisible();
});

test('Paste, Copy is the whole job for a screenshot', async ({ editor, page }) => {
  await page.goto('./');
  await expect(editor.input).toBeAttached();
  const bytes = [...(await pngOf(PAGES[1]!))];
  await page.evaluate(
    (bytes) =>
      navigator.clipboard.write([
        new ClipboardItem({ 'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }) }),
      ]),
    bytes,
  );
  await editor.press('ControlOrMeta+V');
  await editor.button('Copy').click();
  await expect(page.getByText('One picture, 1 thing hidden, checked.')).toBeVisible();
  const copied = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return [...new Uint8Array(await (await item!.getType('image/png')).arrayBuffer())];
  });
  expect(readPicture(Buffer.from(copied))).toContain('Bluebird status');
  expect(readPicture(Buffer.from(copied))).not.toMatch(/desk|example/);
});
