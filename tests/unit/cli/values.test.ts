import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderNameFor } from '../../../src/cli/commands/init.ts';
import { findBrowser } from '../../../src/cli/find-browser.ts';
import { isLoopback } from '../../../src/cli/server.ts';
import { size, time, tracks } from '../../../src/cli/values.ts';
import { scratch } from './scratch.ts';

test('times, sizes and tracks are read as people write them', () => {
  expect(['75.5', '75.5s', '200ms', '1:15.5', '1:00:01'].map(time)).toEqual([75.5, 75.5, 0.2, 75.5, 3601]);
  expect(['10MB', '1.5 gb', '500k', '8MiB', '900B'].map(size)).toEqual([1e7, 1.5e9, 5e5, 8 * 2 ** 20, 900]);
  expect(tracks('3,1,3')).toEqual([0, 2]);
  for (const text of ['', '-1', '1:75', 'soon']) expect(() => time(text), text).toThrow();
  for (const text of ['10', '0MB', 'MB', '-1MB']) expect(() => size(text), text).toThrow();
  for (const text of ['0', '1,', 'all']) expect(() => tracks(text), text).toThrow();
});

test('a project’s folder is named after its recording', () => {
  expect(['clips/My Demo (2).final.MOV', '録画.mp4'].map(folderNameFor)).toEqual([
    'my-demo-2-final',
    'video-project',
  ]);
});

test('only this machine counts as loopback', () => {
  expect(['127.0.0.1', 'localhost', '::1'].every(isLoopback)).toBe(true);
  expect(['0.0.0.0', '::', '', '127.0.0.1.other.test', 'localhost.other.test'].some(isLoopback)).toBe(false);
});

test('the browser comes from the setting, or else from PATH', () => {
  const PATH = scratch({ chromium: 'cannot be run', 'microsoft-edge': '', mine: '' });
  for (const name of ['microsoft-edge', 'mine']) chmodSync(join(PATH, name), 0o755);
  expect(findBrowser({ PATH })).toBe(join(PATH, 'microsoft-edge'));
  expect(findBrowser({ PATH, HUSHCUT_BROWSER: 'mine' })).toBe(join(PATH, 'mine'));
  expect(findBrowser({ HUSHCUT_BROWSER: join(PATH, 'mine') })).toBe(join(PATH, 'mine'));
  expect(() => findBrowser({ PATH, HUSHCUT_BROWSER: 'missing' })).toThrow('HUSHCUT_BROWSER');
});
