import { readFileSync } from 'node:fs';
import { synthetic } from '../../support/media.ts';
import { BOX, expect, OTHER_BOX, test, THIRD_BOX, type App } from './driver.ts';

/** Holds a Web Lock in the page until the returned function is called. */
async function hold(app: App, name: string) {
  const held = await app.page.evaluateHandle(
    (name) =>
      new Promise<{ release: () => void }>((resolve) =>
        navigator.locks.request(name, () => new Promise<void>((release) => resolve({ release }))),
      ),
    name,
  );
  return () => held.evaluate(({ release }) => release());
}

test('two tabs see each other’s changes, and lose none that they make at once', async ({ app, newTab }) => {
  await app.open();
  await app.saved();
  const other = await newTab();
  await other.ready();
  await app.draw(BOX);
  await other.hasBoxes(1);

  const id = await app.page.evaluate(() => sessionStorage.getItem('hushcut-project'));
  const release = await hold(app, `hushcut-save-${id}`);
  await app.draw(OTHER_BOX);
  await other.draw(THIRD_BOX);
  await other.status('Saving…');
  await release();
  for (const tab of [app, other]) {
    await tab.hasBoxes(3);
    await tab.saved();
  }

  await other.menu('All projects');
  await other.menu('Delete', 'synthetic');
  await other.button('Delete').click();
  await expect(other.alert).toContainText('open in another tab');
  await app.reload();
  await app.hasBoxes(3);
});

test('a tab killed in the copy keeps its edit, and leaves no part of the recording', async ({
  app,
  newTab,
}) => {
  await app.setTrap('draft', 'hang');
  await app.open();
  await app.trapSprung();
  const witness = await newTab();
  await app.draw(BOX);
  await app.menu('All projects');
  await expect(app.listed).toHaveCount(1);
  await app.kill();

  await expect(witness.dialog).toContainText('Where is “synthetic.mp4”?');
  expect(await witness.files('projects', /recording/)).toEqual([]);
  await witness.page.evaluate(() => Reflect.deleteProperty(window, 'showOpenFilePicker'));
  await witness.chooseFile(() => witness.button('Choose the recording').click(), synthetic());
  await witness.saved();
  await witness.reload();
  await witness.hasBoxes(1);
});

for (const file of ['redactions.json', 'project.json']) {
  test(`a tab killed while it saves ${file} loses nothing`, async ({ app, newTab }) => {
    await app.open();
    await app.draw(BOX);
    await app.saveToFolder('demo');
    await app.setTrap(file, 'hang');
    await app.tab('Trim');
    await app.choose('Cut all');
    await app.trapSprung();
    await app.kill();

    const next = await newTab();
    await next.ready();
    await next.hasBoxes(1);
    await next.saved();
    const { project, redactions } = await next.documents('demo');
    expect(project.trim.mode).toBe('cut');
    expect(redactions.redactions).toHaveLength(1);
    expect(redactions.video.duration).toBe(project.trim_timeline.segments.at(-1).output_end);
    expect(await next.files('disk')).toHaveLength(3);
  });
}

test('a tab killed in the middle of a transaction has the edit from before it', async ({ app, newTab }) => {
  await app.open();
  await app.draw(BOX);
  await app.saved();
  await app.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (this: IDBObjectStore, ...given) {
      const keepOpen = () => void (this.count().onsuccess = keepOpen);
      if (this.name === 'edits') keepOpen();
      if (this.name === 'projects') window.trap = { name: '', ending: 'hang', sprung: true };
      return put.apply(this, given);
    };
  });
  await app.draw(OTHER_BOX);
  await app.trapSprung();
  await app.status('Saving…');
  await app.kill();
  await (await newTab()).hasBoxes(1);
});

test('a full disk is reported, harms nothing that was saved, and still lets the project out', async ({
  app,
}) => {
  await app.setTrap('draft', 'full');
  await app.open();
  await app.button('Recording not stored').click();
  await expect(app.dialog).toContainText('storage is full');
  expect(await app.files('projects', /recording/)).toEqual([]);
  await app.button('Try again').click();
  await app.draw(BOX);
  await app.saved();

  await app.setTrap('redactions.json.partial', 'full');
  await app.pickNext('demo');
  await app.menu('Save to folder');
  await expect(app.alert).toContainText('The disk is full');
  expect(await app.files('disk')).toEqual([]);

  await app.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No space left', 'QuotaExceededError');
    };
    window.trap = { name: '', ending: 'full', release: () => (IDBObjectStore.prototype.put = put) };
  });
  await app.leaveRoom(0);
  await app.draw(OTHER_BOX);
  await app.status('Not saved');
  await app.menu('All projects');
  await expect(app.dialog).toContainText('Leave “synthetic” unsaved?');
  const zip = await app.download(() => app.button('Download as zip').click());
  expect(readFileSync(zip).includes(readFileSync(synthetic()))).toBe(true);
  expect(readFileSync(zip).includes('redaction_002')).toBe(true);

  await app.leaveRoom();
  await app.page.evaluate(() => window.trap!.release!());
  await app.button('Not saved').click();
  await app.button('Try again').click();
  await app.saved();
  await app.reload();
  await app.hasBoxes(2);
});

test('a copy that cannot fit is refused before it starts', async ({ app }) => {
  await app.page.evaluate(() => (navigator.storage.estimate = async () => ({ quota: 1000, usage: 0 })));
  await app.open();
  await app.button('Recording not stored').click();
  await expect(app.dialog).toContainText('not enough room to keep a copy of the recording');
});

/** Makes the render worker wait for a lock once it has begun to write the finished file. */
const GATE = `{
  const open = FileSystemFileHandle.prototype.createSyncAccessHandle;
  FileSystemFileHandle.prototype.createSyncAccessHandle = async function () {
    const access = await open.call(this);
    if (this.name === 'muxed') await navigator.locks.request('gate', () => undefined);
    return access;
  };
}`;

test('an export that is cancelled, out of room or killed leaves the one before whole, and no partial file', async ({
  site,
  newTab,
}) => {
  site.rewrite(/^assets\/render-.*\.js$/, (text) => `${GATE}\n${text}`);
  let app = await newTab();
  await app.open();
  await app.saveToFolder('demo');
  const first = readFileSync(await app.export());
  await app.saved();
  await app.draw(BOX);

  const expectUnharmed = async () => {
    await expect.poll(() => app.files('projects', /\/scratch\//)).toEqual([]);
    const kept = [...(await app.files('projects', /\/exports\//)), ...(await app.files('disk/demo/output'))];
    expect(kept).toHaveLength(2);
    for (const path of kept) expect((await app.bytes(path)).equals(first)).toBe(true);
  };
  const exportUntilGate = async () => {
    const release = await hold(app, 'gate');
    await app.button('Export').click();
    const waiting = () =>
      app.page.evaluate(async () => (await navigator.locks.query()).pending!.map(({ name }) => name));
    await expect.poll(waiting).toContain('gate');
    return release;
  };

  let release = await exportUntilGate();
  await app.button('Cancel').click();
  await release();
  await expectUnharmed();

  release = await exportUntilGate();
  await app.leaveRoom(0);
  await release();
  await expect(app.alert).toContainText('storage is full');
  await app.leaveRoom();
  await expectUnharmed();

  await exportUntilGate();
  await app.kill();
  app = await newTab();
  await app.hasBoxes(1);
  await expectUnharmed();

  await app.setTrap('final.mp4', 'full');
  await app.export();
  await expect(app.alert).toContainText('output/final.mp4 could not be written');
  expect(await app.files('disk/demo/output')).toHaveLength(1);
  expect((await app.bytes('disk/demo/output/final.mp4')).equals(first)).toBe(true);
});
