import { expect, test, vi } from 'vitest';
import { withTrim } from '../../../src/edit/changes.ts';
import type { Edit } from '../../../src/edit/edit.ts';
import { createFolderProject, openFolderProject } from '../../../src/jobs/projects/folder-project.ts';
import { timelineFrom } from '../../../src/project/vided/timeline.ts';
import { videdFaults } from '../../support/vided.ts';
import { CUTS, DESCRIPTION, MemoryFolder, planOf, RECT, vided, withBox } from './support.ts';

const LATER_CUTS = [{ start: 5, end: 20, speed: 1, muted: false }];
const detect = (edit: Edit) => planOf(edit, edit.trim.mode === 'cut' ? LATER_CUTS : CUTS);

vi.mock('../../../src/jobs/analyse/describe.ts', () => ({ describeRecording: async () => DESCRIPTION }));
vi.mock('../../../src/jobs/analyse/analyse.ts', () => ({
  planFor: async (_: unknown, __: unknown, edit: Edit) => detect(edit),
}));

const { signal } = new AbortController();
const BY_HAND = { start: 1, end: 2, rect: RECT };
const recut = (edit: Edit) => withTrim(edit, { mode: 'cut' });

test('a new project has Vided’s layout, and opens again', async () => {
  const folder = new MemoryFolder();
  const made = await createFolderProject(signal, folder, { file: new Blob(['film']), name: 'My Demo.MOV' });
  const documents = {
    project: await folder.json('project.json'),
    redactions: await folder.json('redactions.json'),
  };
  expect(videdFaults(documents)).toEqual([]);
  expect(await folder.files.get(documents.project.original_path)!.text()).toBe('film');
  expect(await openFolderProject(signal, folder)).toMatchObject({
    name: 'My Demo',
    edit: made.edit,
    notices: [],
    originalPath: 'input/original.mov',
  });
});

test('times written before any trim go through the cuts that are then detected', async () => {
  const folder = new MemoryFolder(vided([BY_HAND], { trim_timeline: undefined }));
  expect((await openFolderProject(signal, folder)).edit.redactions).toMatchObject([{ start: 2, end: 3 }]);
  expect((await openFolderProject(signal, folder, { adjust: recut })).edit.redactions).toMatchObject([
    { start: 6, end: 7 },
  ]);
});

test.each([0, 1, 2])(
  'new cuts never move a mask, even where the save is killed after %i files',
  async (writes) => {
    const folder = new MemoryFolder(vided([BY_HAND]));
    const project = await openFolderProject(signal, folder, { adjust: recut });
    expect(project.edit.redactions).toMatchObject([{ start: 2, end: 3 }]);
    folder.writesLeft = writes;
    const saved = await project.save(project.edit, detect(project.edit)).then(
      () => true,
      () => false,
    );
    expect(saved).toBe(writes === 2);
    expect((await openFolderProject(signal, folder)).edit.redactions).toEqual(project.edit.redactions);
  },
);

test('a trimmed video is removed only when the cuts are no longer its own', async () => {
  const folder = new MemoryFolder(vided());
  folder.put('work/trimmed.mp4', 'video');
  const project = await openFolderProject(signal, folder);
  const stays = async (edit: Edit, done = {}) => {
    await project.save(edit, detect(edit), done);
    return folder.exists('work/trimmed.mp4');
  };
  const first = project.edit;
  expect(await stays(withBox(first, 1, 2))).toBe(true);
  expect(await stays(recut(first), { trimmed: true, frameCount: 15 })).toBe(true);
  expect(await folder.json('project.json')).toMatchObject({
    frames: { last_generated_count: 15 },
    trimmed_video: { duration: 15 },
  });
  expect(await stays(first)).toBe(false);
});

test('a timeline whose edges are off the ticks, or past the end, does not count as changed', async () => {
  const segments = timelineFrom([
    { start: 1.012, end: 4.02, speed: 1, muted: false },
    { start: 4.02, end: 4.03, speed: 8, muted: true },
    { start: 4.03, end: 20.08, speed: 1, muted: false },
  ]);
  const folder = new MemoryFolder(vided([], { trim_timeline: { segments } }));
  const project = await openFolderProject(signal, folder);
  await project.save(project.edit, detect(project.edit));
  expect((await folder.json('project.json')).trim_timeline.segments).toEqual(segments);
});

test('nothing lands on the recording, wherever project.json puts it', async () => {
  const folder = new MemoryFolder(vided([], { original_path: 'work\\Trimmed.mp4' }));
  folder.put('work/Trimmed.mp4', 'recording');
  const project = await openFolderProject(signal, folder);
  await project.save(recut(project.edit), detect(recut(project.edit)));
  for (const path of [project.trimmedPath, './WORK//trimmed.mp4.', 'work', 'input/original.mkv']) {
    await expect(project.folder.write(path, new Blob())).rejects.toThrow(
      'would replace the original recording',
    );
    await expect(project.folder.remove(path)).rejects.toThrow('would replace the original recording');
  }
  await expect(project.folder.write('output/../../x', new Blob())).rejects.toThrow('not inside');
  expect(await folder.json('work/Trimmed.mp4')).toBe('recording');
});

test('files that were changed in the meantime are not overwritten', async () => {
  const folder = new MemoryFolder(vided());
  const project = await openFolderProject(signal, folder);
  folder.put('redactions.json', { redactions: [BY_HAND] });
  await expect(project.save(project.edit, null)).rejects.toThrow('changed in the meantime');
  expect(await folder.json('redactions.json')).toEqual({ redactions: [BY_HAND] });
});

test('a missing recording is an error, and another one a notice', async () => {
  const folder = new MemoryFolder(vided([], { video: { duration: 95 } }));
  expect((await openFolderProject(signal, folder)).notices).toEqual([
    expect.stringContaining('made for a recording of 1:35'),
  ]);
  folder.files.delete('input/original.mp4');
  await expect(openFolderProject(signal, folder)).rejects.toThrow('expects it at input/original.mp4');
});
