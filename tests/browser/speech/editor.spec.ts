import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/editor.ts';
import { narrated } from '../../support/voices.ts';

test('words are cut, bleeped, restored and corrected, and a spoken secret is bleeped by itself', async ({
  editor,
  page,
}) => {
  const { path } = narrated([
    1,
    'Today we open the settings page.',
    1,
    'Um,',
    0.3,
    'then we close the window.',
    1,
    'My password is purple tiger forty two.',
    1,
  ]);
  const word = (name: RegExp) => page.getByRole('option', { name });
  const captions = async () => {
    await editor.options(() => editor.choose(/^WebVTT/));
    return readFileSync(await editor.export(), 'utf8')
      .replace(/^WEBVTT|.*-->.*/gm, '')
      .replace(/\s+/g, ' ')
      .trim();
  };
  await editor.open(path);
  await editor.export();
  await expect(page.getByText('Speech was not searched.')).toBeVisible();
  await editor.tab('Sound');
  await page.getByLabel('Transcribe, and bleep spoken secrets').check();
  await expect(word(/bleep/)).toBeVisible();
  await expect(word(/tiger/i)).toHaveCount(0);

  await word(/settings/).click();
  await expect.poll(() => editor.tick()).toBeGreaterThan(20);
  await word(/page/).click({ modifiers: ['Shift'] });
  await editor.button('Cut out').click();
  await expect(word(/settings/)).toHaveCSS('text-decoration-line', 'line-through');
  await word(/page/).click();
  await editor.button('Restore').click();
  await page.getByLabel('Search the words').fill('wind');
  await editor.button('Next of 1').click();
  await editor.button('Correct').click();
  await page.getByLabel('Spelling').fill('<Hushcut>.');
  await editor.press('Enter');
  await page.getByLabel('Search the words').fill('');
  await word(/open/).click();
  await editor.button('Bleep').click();
  await editor.button('Undo').click();
  await word(/close/).click();
  await editor.button('Bleep').click();
  await editor.button('Remove fillers').click();
  await editor.button(/^Cut \d filler/).click();
  await expect(editor.button('Remove fillers')).toBeHidden();
  const expected = /we open the page\W+\w+ (we )?\[bleep\] .*&lt;Hushcut&gt;\. My password (is )?\[bleep\]$/i;
  expect(await captions()).toMatch(expected);

  await editor.saved();
  await page.reload();
  await editor.ready();
  expect(await captions()).toMatch(expected);
  await editor.tab('Secrets');
  await expect(editor.findings).toContainText(['Bleeped']);
  await editor.options(() => editor.choose(/^MP3/));
  await editor.export();
  await expect(page.getByText('2 things hidden')).toBeVisible();
  await expect(page.getByText('Speech was not searched.')).toBeHidden();
});
