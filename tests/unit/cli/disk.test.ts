import { linkSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withChanges } from '../../../src/cli/changes.ts';
import { explain } from '../../../src/cli/errors.ts';
import { projectFolder } from '../../../src/cli/project.ts';
import { scratch } from './scratch.ts';

async function project() {
  const root = scratch({
    'source.mp4': 'recording',
    'outside/notes.txt': 'notes',
    'demo/media/take.mp4': 'recording',
    'demo/input/original.mp4': 'recording',
    'demo/output/final.mp4': 'old',
  });
  const fields = { source_path: join(root, 'source.mp4'), original_path: 'media\\take.mp4' };
  await writeFile(join(root, 'demo/project.json'), `\ufeff${JSON.stringify(fields)}`, 'utf16le');
  return { at: (path: string) => join(root, path), folder: await projectFolder(join(root, 'demo')) };
}

test('no name for the recording can be written or removed', async () => {
  const { at, folder } = await project();
  symlinkSync('../input/original.mp4', at('demo/output/link.mp4'));
  linkSync(at('demo/input/original.mp4'), at('demo/output/hard.mp4'));
  symlinkSync('input', at('demo/work'));
  const names = [
    'input/original.mp4',
    'media/take.mp4',
    'output/link.mp4',
    'output/hard.mp4',
    'work/original.mp4',
    'output/../media/take.mp4',
  ];
  for (const path of [
    ...names,
    ...[...names, '../source.mp4', at('source.mp4')].map((name) => folder.grant(name)),
  ]) {
    expect(() => folder.forWriting(path), path).toThrow('is the original recording');
    expect(() => folder.forRemoving(path), path).toThrow('is the original recording');
  }
  for (const path of ['input', 'media', '', '.']) expect(() => folder.forRemoving(path), path).toThrow();
  expect(folder.forWriting('output/final.mp4')).toBe(at('demo/output/final.mp4'));
});

test('only a path that the user gave leads outside', async () => {
  const { at, folder } = await project();
  symlinkSync('../outside', at('demo/work'));
  symlinkSync('../outside/notes.txt', at('demo/notes.mp4'));
  for (const path of [
    '../outside/notes.txt',
    at('outside/notes.txt'),
    'work/notes.txt',
    'work/new/trimmed.mp4',
  ]) {
    for (const use of ['forReading', 'forWriting', 'forRemoving'] as const)
      expect(() => folder[use](path), path).toThrow('leads outside');
  }
  expect(() => folder.forReading('notes.mp4')).toThrow('leads outside');
  expect(folder.forWriting(folder.grant('../outside/new.mp4'))).toBe(at('outside/new.mp4'));
});

test('a linked recording is read, and its target guarded', async () => {
  const { at, folder } = await project();
  rmSync(at('demo/input/original.mp4'));
  symlinkSync(at('outside/notes.txt'), at('demo/input/original.mp4'));
  expect(readFileSync(folder.forReading('input/original.mp4'), 'utf8')).toBe('notes');
  expect(() => folder.forWriting(folder.grant(at('outside/notes.txt')))).toThrow('is the original recording');
});

test('a write replaces a link and leaves what it points to', async () => {
  const { at, folder } = await project();
  symlinkSync(at('outside/notes.txt'), at('demo/output/link.mp4'));
  await withChanges((changes) =>
    changes.write(folder.forWriting('output/link.mp4'), (draft) => writeFile(draft, 'new')),
  );
  expect(readFileSync(at('demo/output/link.mp4'), 'utf8')).toBe('new');
  expect(readFileSync(at('outside/notes.txt'), 'utf8')).toBe('notes');
});

test('when the disk fills up, no change is made and no draft stays', async () => {
  const root = scratch({ 'final.mp4': 'old', 'stale.jpg': 'old' });
  const failure = await withChanges(async (changes) => {
    changes.remove(join(root, 'stale.jpg'));
    await changes.write(join(root, 'work/frames/1.jpg'), (draft) => writeFile(draft, 'new'));
    await changes.write(join(root, 'final.mp4'), async (draft) => {
      await writeFile(draft, 'half');
      throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    });
  }).catch(explain);
  expect(failure).toContain('The disk is full');
  expect(readdirSync(root)).toEqual(['final.mp4', 'stale.jpg']);
  expect(readFileSync(join(root, 'final.mp4'), 'utf8')).toBe('old');
});
