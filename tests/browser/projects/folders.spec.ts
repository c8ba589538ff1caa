import { readFileSync, writeFileSync } from 'node:fs';
import { corpus, detail, frameNumber, frames, synthetic } from '../../support/media.ts';
import { videdFaults } from '../../support/vided.ts';
import { BOX, expect, OTHER_BOX, test, THIRD_BOX, type App, type Json } from './driver.ts';

const BY_HAND = {
  start: 2,
  end: 2.5,
  buffer_pre_seconds: 0,
  buffer_post_seconds: 0,
  rect: OTHER_BOX,
  style: { type: 'Solid', color: 'navy' },
};
const PROJECT = {
  schema_version: 1,
  source_path: '/videos/talk.mp4',
  original_path: 'input/original.mp4',
  video: { width: 320, height: 180, duration: 8 },
  trim_timeline: {
    segments: [
      { source_start: 0, source_end: 1 },
      { source_start: 4, source_end: 7 },
    ],
  },
  team: 'docs',
};

async function putProject(app: App, project: Json = PROJECT) {
  await app.put('talk/project.json', project);
  await app.put('talk/redactions.json', { redactions: [{ ...BY_HAND, label: '<b>key</b>', ticket: 7 }] });
  await app.putFile(`talk/${project.original_path}`, synthetic());
}

test('a Vided folder opens uncopied, masks the right frames, and is saved to from then on', async ({
  app,
}) => {
  await putProject(app);
  await app.openFolder('talk');
  await app.ready();
  await app.saved();
  expect(await app.text('talk/project.json')).toBe(JSON.stringify(PROJECT));
  expect(await app.files('projects', /recording/)).toEqual([]);
  await app.hasBoxes(1);
  await expect(app.page.getByRole('list', { name: 'Boxes' })).toContainText('<b>key</b>');

  await app.draw(BOX);
  const exported = await app.export();
  const masked = frames(exported).filter((picture) => detail(picture, OTHER_BOX) < 5);
  // Trimmed 2 to 2.5 is source 5 to 5.5, and the range is rounded outward by a frame.
  expect(masked.map(frameNumber)).toEqual(Array.from({ length: 17 }, (_, index) => 149 + index));
  await app.saved();
  expect((await app.bytes('disk/talk/output/final.mp4')).equals(readFileSync(exported))).toBe(true);
  const documents = await app.documents('talk');
  expect(videdFaults(documents)).toEqual([]);
  expect(documents).toMatchObject({
    project: PROJECT,
    redactions: { redactions: [{ ticket: 7, start: 2 }, {}] },
  });

  await app.reload();
  await app.hasBoxes(2);
  await app.menu('All projects');
  await expect(app.listed).toHaveCount(1);
  await app.drop('talk', 'directory');
  await app.hasBoxes(2);
  await app.menu('All projects');
  await expect(app.listed).toHaveCount(1);
  await app.menu('Delete', 'talk');
  await app.button('Delete').click();
  await expect(app.listed).toHaveCount(0);
  expect(await app.files('disk/talk')).toHaveLength(4);
});

test('Save to folder replaces nothing, and takes in what a script writes there', async ({ app }) => {
  await app.put('videos/project.json', 'Someone else’s');
  await app.open();
  await app.draw(BOX);
  await app.saveToFolder('videos');
  const folder = 'videos/synthetic';
  expect(await app.text('videos/project.json')).toBe('Someone else’s');
  expect((await app.bytes(`disk/${folder}/input/original.mp4`)).equals(readFileSync(synthetic()))).toBe(true);

  const { redactions } = await app.documents(folder);
  await app.put(`${folder}/redactions.json`, {
    ...redactions,
    redactions: [...redactions.redactions, BY_HAND],
  });
  await app.draw(THIRD_BOX);
  await app.hasBoxes(3);
  await app.saved();
  const documents = await app.documents(folder);
  expect(documents.redactions.redactions).toHaveLength(3);
  expect(videdFaults(documents)).toEqual([]);
});

test('a broken or newer file is named, stops the export, and is not overwritten', async ({ app }) => {
  await putProject(app, { ...PROJECT, schema_version: 2 });
  await app.openFolder('talk');
  await expect(app.alert).toContainText('project.json is from a newer version');
  await app.put('talk/project.json', { ...PROJECT, trimmed_path: '../outside.mp4' });
  await app.openFolder('talk');
  await expect(app.alert).toContainText('project.json, trimmed_path: “../outside.mp4” leads outside');
  await putProject(app);
  await app.openFolder('talk');
  await app.ready();

  const [good, broken] = [await app.text('talk/redactions.json'), '{\n"redactions": [}'];
  await app.put('talk/redactions.json', broken);
  await app.draw(BOX);
  await app.status('Not saved to folder');
  await app.button('Export').click();
  await expect(app.alert).toContainText('No file was made. redactions.json, line 2, column 16');
  await app.page.reload();
  await expect(app.alert).toContainText('redactions.json, line 2, column 16');
  expect(await app.text('talk/redactions.json')).toBe(broken);

  await app.put('talk/redactions.json', good);
  await app.reload();
  await app.hasBoxes(2);
});

test('an export never lands on the recording, wherever project.json puts it', async ({ app }) => {
  await putProject(app, { ...PROJECT, original_path: 'output/final.mp4' });
  await app.openFolder('talk');
  await app.ready();
  await app.export();
  await expect(app.alert).toContainText('would replace the original recording');
  expect((await app.bytes('disk/talk/output/final.mp4')).equals(readFileSync(synthetic()))).toBe(true);
});

test('a project whose folder is gone keeps its edit, and can go on without it', async ({ app }) => {
  await putProject(app);
  await app.openFolder('talk');
  await app.ready();
  await app.draw(BOX);
  await app.saved();
  await app.remove('talk');
  await app.putFile('found.mp4', synthetic());
  await app.page.reload();
  await app.pickNext('found.mp4');
  await app.button('Choose the recording').click();
  await app.hasBoxes(2);
  await app.button('Not saved to folder').click();
  await app.button('Stop saving to folder').click();
  await app.saved();
});

test('without the pickers, a project travels as a zip, and redactions.json alone', async ({ app }, info) => {
  await app.page.addInitScript(() => {
    for (const owner of [window, Window.prototype] as Json[]) {
      delete owner.showDirectoryPicker;
      delete owner.showOpenFilePicker;
    }
  });
  await app.page.reload();
  await expect(app.button('Import zip')).toBeVisible();
  await expect(app.button('Open folder')).toHaveCount(0);
  await app.open();
  await app.draw(BOX);
  const zip = await app.download(() => app.menu('Download as zip'));
  const json = await app.download(() => app.menu('Download redactions.json'));

  await app.menu('All projects');
  await app.chooseFile(() => app.button('Import zip').click(), zip);
  await expect(app.button('Project: synthetic 2')).toBeVisible();
  await app.saved();
  await app.reload();
  expect(readFileSync(await app.download(() => app.menu('Download redactions.json')), 'utf8')).toBe(
    readFileSync(json, 'utf8'),
  );

  const byHand = info.outputPath('by-hand.json');
  writeFileSync(byHand, Buffer.from(`\ufeff${JSON.stringify({ redactions: [BY_HAND] })}`, 'utf16le'));
  await app.chooseFile(() => app.menu('Import redactions.json'), byHand);
  await app.button('Add to mine').click();
  await app.button('OK').click();
  await app.hasBoxes(2);
  await app.chooseFile(() => app.menu('Import redactions.json'), json);
  await app.button('Replace mine').click();
  await app.hasBoxes(1);
  await app.press('ControlOrMeta+z');
  await app.hasBoxes(2);
});

test('Vided’s sample asks for its recording, and opens with its three boxes on the right frames', async ({
  app,
}) => {
  const sample = corpus('vided-projects/demo-120s');
  test.skip(!sample, 'It needs the corpus.');
  for (const name of ['project.json', 'redactions.json'])
    await app.putFile(`demo/${name}`, `${sample}/${name}`);
  await app.page.evaluate(() => delete (window as Json).showOpenFilePicker);
  await app.openFolder('demo');
  const choose = (path: string) => app.chooseFile(() => app.button('Choose the recording').click(), path);
  await choose(synthetic());
  await expect(app.dialog.getByRole('alert')).toContainText('made for a recording of 2:00');
  await choose(corpus('recordings/demo-120s.mp4')!);
  await app.hasBoxes(3);
  await app.menu('Rename');
  await app.dialog.getByLabel('Name').fill('Demo');
  await app.press('Enter');
  await expect(app.button('Project: Demo')).toBeVisible();
  await app.saved();

  const documents = await app.documents('demo');
  expect(videdFaults(documents)).toEqual([]);
  expect(documents.redactions).toMatchObject(JSON.parse(readFileSync(`${sample}/redactions.json`, 'utf8')));
  const covered = documents.redactions.redactions.map(({ hushcut: { redaction } }: Json) => [
    redaction.start - redaction.bufferBefore,
    redaction.end + redaction.bufferAfter,
  ]);
  // The effective times, widened by 0.129 s of drift and half a frame, through the sample's timeline.
  const expected = [
    [0, 120],
    [20.467, 27.917],
    [63.242, 99.233],
  ];
  expect(covered).toEqual(expected.map((range) => range.map((time) => expect.closeTo(time, 2))));
});
