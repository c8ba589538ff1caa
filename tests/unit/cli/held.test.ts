import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { withChanges } from '../../../src/cli/changes.ts';
import { explain } from '../../../src/cli/errors.ts';
import { scratch } from './scratch.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => void vi.mocked(renameSync).mockReset());

/** Replaces final.mp4 while Windows refuses so many times. */
function replace(refusals: number) {
  const root = scratch({ 'final.mp4': 'old' });
  for (let count = 0; count < refusals; count++)
    vi.mocked(renameSync).mockImplementationOnce(() => {
      throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
    });
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  const done = withChanges((changes) =>
    changes.write(join(root, 'final.mp4'), (draft) => writeFile(draft, 'new')),
  );
  const files = () =>
    Object.fromEntries(readdirSync(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]));
  return { done, files };
}

test('a file that is held for a moment is replaced', async () => {
  const { done, files } = replace(3);
  await done;
  expect(files()).toEqual({ 'final.mp4': 'new' });
});

test('a file that stays held is left, and the new one is kept beside it', async () => {
  const { done, files } = replace(7);
  await expect(done).rejects.toThrow(/could not be replaced.*final-2\.mp4/);
  expect(files()).toEqual({ 'final.mp4': 'old', 'final-2.mp4': 'new' });
});

test('a refused link names what to do', () => {
  const error = Object.assign(new Error(), { code: 'EPERM', syscall: 'symlink', path: 'a.mp4' });
  expect(explain(error)).toContain('Leave out --symlink');
});
