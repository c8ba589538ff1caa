import { readFileSync, writeFileSync } from 'node:fs';
import { fingerprint } from '../../../src/project/fingerprint.ts';
import { detail, frames, synthetic } from '../../support/media.ts';
import { BOX, expect, test, type App, type Json } from './driver.ts';

test('"Saved" waits for the copy, editing does not, and a reload is ready to export', async ({ app }) => {
  await app.setTrap('draft', 'hang');
  await app.open();
  await app.trapSprung();
  await app.draw(BOX);
  await app.hasBoxes(1);
  await app.status('Saving…');
  await app.page.evaluate(() => window.trap!.release!());
  await app.saved();

  await app.reload();
  await app.hasBoxes(1);
  const pictures = frames(await app.export());
  expect(Math.max(...pictures.map((picture) => detail(picture, BOX)))).toBeLessThan(5);
  const [copy] = await app.files('projects', /recording/);
  expect((await app.bytes(copy!)).equals(readFileSync(synthetic()))).toBe(true);

  await app.menu('All projects');
  await app.menu('Delete', 'synthetic');
  await app.button('Delete').click();
  await expect(app.listed).toHaveCount(0);
  expect(await app.files('projects')).toEqual([]);
});

test('the list shows, renames and duplicates projects, and asks for persistence', async ({ app }) => {
  await app.page.evaluate(() => {
    let asked = false;
    navigator.storage.persist = async () => (asked = true);
    navigator.storage.persisted = async () => asked;
  });
  await app.open();
  await app.draw(BOX);
  const name = '<img src=x> & "co"';
  await app.menu('Rename');
  await app.dialog.getByLabel('Name').fill(name);
  await app.press('Enter');
  await expect(app.button(`Project: ${name}`)).toBeVisible();
  await app.menu('All projects');

  await expect(app.listed).toContainText([/<img src=x> & "co".*0:08 → 0:0\d · [\d.]+ [kM]B/s]);
  await expect(app.listed.locator('img')).toHaveJSProperty('naturalWidth', 160);
  await expect(app.page.getByText(/uses [\d.]+ [kM]B of this browser’s storage/)).toContainText(
    'The browser keeps it',
  );

  await app.menu('Duplicate', name);
  await expect(app.listed).toHaveCount(2);
  await app.menu('Delete', name);
  await app.button('Delete').click();
  await expect(app.listed).toHaveCount(1);
  await app.page.reload();
  await app.listed.getByText(`${name} copy`, { exact: true }).click();
  await app.ready();
  await app.hasBoxes(1);
});

test('the list’s picture is masked, and Back, the logo and the same file all lead to the project', async ({
  app,
}) => {
  const whole = { x: 4, y: 4, w: 312, h: 150 };
  await app.open();
  await app.draw(whole);
  await app.choose('Solid');
  await app.saved();
  await app.page.goBack();
  const brightness = () =>
    app.listed.locator('img').evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      const context = new OffscreenCanvas(160, 90).getContext('2d')!;
      context.drawImage(image, 0, 0, 160, 90);
      return Math.max(...context.getImageData(10, 10, 140, 55).data.filter((_, at) => at % 4 < 3));
    });
  await expect.poll(brightness).toBeLessThan(30);

  await app.input.setInputFiles(synthetic());
  await app.button('Open the project').click();
  await app.hasBoxes(1);
  await app.button('Delete Box 1').press('Enter');
  await app.hasBoxes(0);
  await expect(app.page.locator('body')).not.toBeFocused();
  await app.page.getByRole('link', { name: 'Hushcut' }).click();
  await expect(app.listed).toHaveCount(1);
});

test('leaving an export that is under way asks first', async ({ app, site }) => {
  await app.open();
  site.route((path) => path.includes('ffmpeg-core'));
  await app.button('Export').click();
  await app.menu('All projects');
  await app.button('Stay').click();
  await expect(app.page.getByRole('progressbar')).toBeVisible();
  await app.page.goBack();
  await app.button('Stop and leave').click();
  await expect(app.listed).toHaveCount(1);
});

test('bad input leaves the open project as it was, and nothing behind', async ({ app }, info) => {
  await app.open();
  await app.draw(BOX);
  for (const [name, cause] of [
    ['empty.mp4', 'empty'],
    ['broken.zip', 'not a zip file'],
  ] as const) {
    writeFileSync(info.outputPath(name), '');
    await app.input.setInputFiles(info.outputPath(name));
    await expect(app.alert).toContainText(cause);
  }
  await app.hasBoxes(1);
  await app.menu('All projects');
  await expect(app.listed).toHaveCount(1);
});

test('a recording opened by handle is not copied, and is asked for when it moved or lost permission', async ({
  app,
}) => {
  await app.putFile('demo.mp4', synthetic());
  await app.drop('demo.mp4');
  await app.ready();
  await app.draw(BOX);
  await app.saved();
  expect(await app.files('projects', /recording/)).toEqual([]);

  await app.remove('demo.mp4');
  await app.putFile('moved.mp4', synthetic());
  const changed = readFileSync(synthetic());
  await app.put('other.mp4', changed.fill(1, 5000, 5001));
  await app.page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(app.dialog).toContainText('Where is “demo.mp4”?');
  await app.page.reload();
  await app.pickNext('other.mp4');
  await app.button('Choose the recording').click();
  await expect(app.dialog.getByRole('alert')).toContainText('That is another file');
  await app.pickNext('moved.mp4');
  await app.button('Choose the recording').click();
  await app.ready();
  await app.hasBoxes(1);

  await app.page.addInitScript(() => {
    let state: PermissionState = 'prompt';
    FileSystemHandle.prototype.queryPermission = async () => state;
    FileSystemHandle.prototype.requestPermission = async () => (state = 'granted');
  });
  await app.page.reload();
  await expect(app.dialog).toContainText('Allow access to “moved.mp4”');
  await app.button('Allow access').click();
  await app.ready();
  await app.hasBoxes(1);
  expect(await app.files('projects', /recording/)).toEqual([]);
});

/** Puts rows into the database, and returns the rows that were there under that id. */
function exchangeRows(app: App, id: string, rows: Json = {}): Promise<Json> {
  return app.page.evaluate(
    async ({ id, rows }) => {
      const done = (request: IDBRequest) =>
        new Promise<Json>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database: IDBDatabase = await done(indexedDB.open('hushcut'));
      const before: Json = {};
      for (const name of ['projects', 'edits', 'links']) {
        const store = database.transaction(name, 'readwrite').objectStore(name);
        before[name] = await done(store.get(id));
        if (rows[name]) await done(store.put(rows[name], id));
      }
      database.close();
      return before;
    },
    { id, rows },
  );
}

test('a project stored as version 1 opens whole, and one of a newer version is left alone', async ({
  app,
}) => {
  const rows = JSON.parse(readFileSync('tests/fixtures/projects/v1/database.json', 'utf8'));
  const recording = new Blob([readFileSync(synthetic({ seconds: 20 }))]);
  Object.assign(rows.projects.recording, {
    bytes: recording.size,
    fingerprint: await fingerprint(recording),
  });
  const newer = { projects: { version: 99, name: 'From the future' }, edits: { version: 99 }, links: {} };
  await expect(app.page.getByText('Your work saves itself')).toBeVisible();
  await exchangeRows(app, rows.projects.id, rows);
  await exchangeRows(app, 'newer', newer);
  await app.putFile('demo.mp4', synthetic({ seconds: 20 }));
  await app.page.reload();

  await app.listed.getByText('From the future', { exact: true }).click();
  await expect(app.alert).toContainText('is from a newer version');
  await app.listed.getByText('demo', { exact: true }).click();
  await app.pickNext('demo.mp4');
  await app.button('Choose the recording').click();
  await app.hasBoxes(3);
  await app.saveToFolder('demo');
  const { project, redactions } = await app.documents('demo');
  const boxes = redactions.redactions.map((entry: Json) => entry.hushcut.redaction);
  expect({ ...project.hushcut.edit, redactions: boxes }).toMatchObject(rows.edits.edit);
  expect(await exchangeRows(app, 'newer')).toEqual(newer);
});
