// Secrets that have no shape: they are known by a label, a column or a lexicon, or are no text at all.
import type { Browser } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { detail, frames } from '../../support/media.ts';
import { test as editorTest } from '../../support/editor.ts';
import { expect, test } from '../cli/shell.ts';
import { filmScenes } from './motion/filmer.ts';
import type { Script } from './motion/scene.ts';
import { FONTS, glide, LIGHT, sheet } from './motion/scenery.ts';

const ROW = { top: 20, pitch: 36, x: 220, w: 200, h: 22 };
const CODE = { x: 700, y: 300, side: 174 };
const FRAMES = 36;
const FIELDS = [
  ['Kunde', 'Ingrid Okonkwo', 'name'],
  ['Geburtsdatum', '14.03.1984', 'birth'],
  ['Passwort', 'Herbst4071!', 'password'],
  ['Tarif', 'Business Plus', null],
  ['Commit', '9f86d081884c7d659a2f', null],
] as const;
const droppedAt = (frame: number) => Math.round(150 * glide(frame, 15, 25));

const record: Script = () => {
  const png = execFileSync('qrencode', ['-s', '6', '-m', '2', '-o', '-', 'https://example.com/join/4071']);
  const cells = FIELDS.flatMap(([label, value], row) =>
    [label, value].map(
      (text, column) =>
        `<div style="position:fixed;left:${column ? ROW.x : 30}px;top:${ROW.top + row * ROW.pitch}px">${text}</div>`,
    ),
  );
  return {
    length: FRAMES,
    // The code slides half out of the picture.
    draw: (frame) =>
      sheet(
        { theme: LIGHT, font: FONTS.sans, size: 16 },
        `${cells.join('')}<img style="position:fixed;left:${CODE.x}px;top:${CODE.y + droppedAt(frame)}px;width:${CODE.side}px" src="data:image/png;base64,${png.toString('base64')}">`,
      ),
  };
};

const filmed = async (browser: Browser) => (await filmScenes(browser, { record }, { crf: 20 })).path;
const valueAt = (row: number) => ({ x: ROW.x, y: ROW.top + row * ROW.pitch + 2, w: ROW.w, h: ROW.h });

test('labelled values and a QR code are hidden, and only the kinds that are asked for', async ({
  browser,
  shell,
}) => {
  await shell.ok('init', await filmed(browser), 'demo');
  await shell.fails(2, 'scan demo --kinds name,faces', '“faces” is no kind');
  const some = await shell.ok('scan demo --dry-run --json --kinds birth,email');
  expect(JSON.parse(some.stdout).findings).toMatchObject([
    { kind: 'birth', hint: '…', reason: 'beside the label “Geburtsdatum”' },
  ]);
  expect(some.stderr).toMatch(/Not looked for: Password, .*Name\./);

  const { findings } = JSON.parse((await shell.ok('scan demo --accept --json')).stdout);
  expect(findings.map(({ kind }) => kind).sort()).toEqual(['birth', 'name', 'password', 'qr']);
  await shell.ok('render demo --engine fast');
  const pictures = frames(shell.at('demo/output/final.mp4'));
  expect(pictures).toHaveLength(FRAMES);
  for (const [frame, picture] of pictures.entries()) {
    expect(FIELDS.map((_, row) => detail(picture, valueAt(row)) < 2)).toEqual(
      FIELDS.map(([, , kind]) => kind !== null),
    );
    const y = CODE.y + droppedAt(frame) + 12;
    const modules = { x: CODE.x + 12, y, w: CODE.side - 24, h: Math.min(CODE.side - 24, picture.height - y) };
    expect(detail(picture, modules), `the code on frame ${frame}`).toBeLessThan(2);
  }
  await shell.ok('verify demo');
});

editorTest(
  'a kind that is switched off is left visible, and stays off after a reload',
  async ({ browser, editor, page }) => {
    await editor.open(await filmed(browser));
    await editor.tab('Secrets');
    await editor.button('Find secrets').click();
    await editor.scanned();
    await expect(editor.findings).toHaveCount(4);
    await expect(editor.findings.first()).toContainText('beside the label “Passwort”');
    await page.getByRole('checkbox', { name: 'Name (1)' }).click();
    await expect(page.getByText('3 hidden, 1 visible')).toBeVisible();

    await editor.unfold('Your own words and patterns');
    await editor.field('Words, one to a line').fill('Tarif');
    const stored = () => page.evaluate(() => JSON.stringify(localStorage));
    expect(await stored()).not.toContain('Tarif');
    await page.getByRole('checkbox', { name: 'Keep them on this device' }).check();
    await editor.saved();
    await page.reload();
    await editor.ready();
    await editor.tab('Secrets');
    await editor.unfold('Your own words and patterns');
    await expect(editor.field('Words, one to a line')).toHaveValue('Tarif');
    await page.getByRole('checkbox', { name: 'Keep them on this device' }).uncheck();
    expect(await stored()).not.toContain('Tarif');
    await editor.unfold('What to look for (1 off)');
    await page.getByRole('checkbox', { name: 'Name', exact: true }).check();
    await expect(page.getByText(/^\s*[45] hidden\s*$/)).toBeVisible();
  },
);
