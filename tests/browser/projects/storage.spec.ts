// Browsers that lack a part of the private file system, played by Chromium with that part removed.
import { expect, test } from '../../support/editor.ts';
import { frameNumber, frames, onsets, samples } from '../../support/media.ts';

const NO_STREAMS = 'delete FileSystemFileHandle.prototype.createWritable;';
const NO_HANDLES = 'delete FileSystemFileHandle.prototype.createSyncAccessHandle;';
const NO_MOVE = 'delete FileSystemFileHandle.prototype.move; delete FileSystemHandle.prototype.move;';
const REFUSED =
  "StorageManager.prototype.getDirectory = () => Promise.reject(new DOMException('No', 'SecurityError'));";

for (const [name, removal, isStored] of [
  ['createWritable', NO_STREAMS, true],
  ['createSyncAccessHandle or move', NO_HANDLES + NO_MOVE, true],
  ['either way to write', NO_STREAMS + NO_HANDLES, false],
  ['a private file system', REFUSED, false],
  ['navigator.storage', 'delete Object.getPrototypeOf(navigator).storage;', false],
] as const)
  test(`without ${name}, a recording is exported and ${isStored ? 'stored' : 'asked for again'}`, async ({
    editor,
    page,
    site,
  }) => {
    site.rewrite(/^assets\/.*\.js$/, (script) => removal + script);
    await editor.open();
    await editor.saved();
    await expect(page.getByText('It works in memory, up to 2.0 GB')).toHaveCount(isStored ? 0 : 1);
    const path = await editor.export();
    const numbers = frames(path).map(frameNumber);
    expect([numbers[0], numbers.at(-1)]).toEqual([0, 239]);
    expect(onsets(samples(path))).toHaveLength(3);

    await page.reload();
    if (isStored) await editor.ready();
    else await expect(page.getByRole('dialog')).toContainText('synthetic.mp4');
  });

test('a fault that nobody foresaw is told in plain words', async ({ editor, page, site }) => {
  site.rewrite(/^assets\/render-.*\.js$/, (script) => `crypto.subtle.digest = undefined;${script}`);
  await editor.open();
  await editor.button('Export').click();
  await expect(page.getByRole('alert')).toContainText('The browser could not do something');
  await expect(page.getByRole('alert')).not.toContainText('is not a function');
});
