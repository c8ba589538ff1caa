import { copyFileSync, existsSync, readdirSync, statSync } from 'node:fs';
import { probe, synthetic } from '../../support/media.ts';
import { showing, smallFilm } from '../secrets/small-film.ts';
import { expect, test } from './shell.ts';

test('clean hides every secret, beside its input, and a bad file does not stop the others', async ({
  shell,
  browser,
}) => {
  const film = await smallFilm(browser);
  copyFileSync(film.path, shell.at('my take.mp4'));
  shell.write('notes.mp4', 'Just some notes. '.repeat(50));
  const before = shell.snapshot();
  const { code, stdout } = await shell.start('clean --json notes.mp4', 'my take.mp4').ended;
  expect(code).toBe(1);
  const output = shell.at('my take.clean.mp4');
  expect(JSON.parse(stdout)).toMatchObject({
    passed: false,
    files: [
      { passed: false, output: null, error: expect.stringMatching(/not a/) },
      { passed: true, output, hidden: film.secrets.length, checked: true, leaks: [] },
    ],
  });
  for (const { text } of film.secrets) expect(stdout).not.toContain(text.slice(0, 8));
  expect(showing(film, output).flat()).toEqual([]);
  expect(statSync(output).size).toBeLessThanOrEqual(1.25 * statSync(film.path).size);
  expect(shell.snapshot()).toEqual({ ...before, 'my take.clean.mp4': expect.any(String) });
  await shell.expectNothingLeft();
});

test('clean takes the flags of trim, render and scan, and replaces nothing unasked', async ({ shell }) => {
  copyFileSync(synthetic(), shell.at('take.mp4'));
  const { stdout, stderr } = await shell.ok(
    'clean take.mp4 --output out.mp4 --mode cut --kinds email --engine fast',
  );
  expect(stdout).toMatch(/^0:08 became 0:0[45], nothing hidden, checked\./);
  expect(stderr).toContain('Not looked for: Password');
  expect(Number(probe(shell.at('out.mp4')).format.duration)).toBeCloseTo(4.6, 0);
  await shell.fails(1, 'clean take.mp4 --output out.mp4', '--overwrite');
  await shell.fails(1, 'clean take.mp4 --output take.mp4 --overwrite', /original|recording/);
  await shell.fails(2, 'clean take.mp4 out.mp4 --output both.mp4', '--output names one file');
  await shell.fails(1, 'clean missing.mp4', 'There is no file');
  await shell.ok('clean take.mp4 --dry-run');
  expect(existsSync(shell.at('take.clean.mp4'))).toBe(false);
  expect(readdirSync(shell.at('.')).sort()).toEqual(['out.mp4', 'take.mp4']);
});
