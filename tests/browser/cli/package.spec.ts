import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { frames, synthetic } from '../../support/media.ts';
import { CHECKOUT, expect, isHidden, test } from './shell.ts';

test('installed elsewhere from npm pack, it exports a redacted video', async ({ shell }) => {
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  const packed = npm(CHECKOUT, 'pack', '--pack-destination', shell.root).trim().split('\n').at(-1);
  npm(
    shell.root,
    'install',
    '--prefix',
    shell.root,
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    `./${packed}`,
  );
  expect(existsSync(`${shell.root}/node_modules/hushcut/dist/licenses/GPL-2.0.txt`)).toBe(true);
  expect(existsSync(`${shell.root}/node_modules/vite`)).toBe(false);

  shell.program = [`${shell.root}/node_modules/.bin/hushcut`];
  await shell.ok('init', synthetic(), 'demo');
  shell.redact();
  await shell.ok('render demo --to 1');
  expect(frames(shell.at('demo/output/final.mp4')).map(isHidden)).toEqual(Array(30).fill(true));
});
