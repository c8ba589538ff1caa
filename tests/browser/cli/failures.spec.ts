import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { synthetic } from '../../support/media.ts';
import { expect, test } from './shell.ts';

test('wrong use ends with 2', async ({ shell }) => {
  shell.project();
  const cases = {
    'rendr demo': 'unknown command',
    render: 'missing required argument',
    'trim demo --mode fast': 'hybrid, speed, cut, keep',
    'trim demo --margin soon': 'is not a length',
    'trim demo --silent-speed 0': 'from 1 to',
    'frames demo --interval 0': 'more than 0',
    'render demo --output final.avi': 'must be one of',
    'render demo --output sound.mp3 --fps 10': '--fps has no effect on mp3',
    'render demo --output clip.gif --engine fast': '--engine has no effect on gif',
    'render demo --from 5 --to 2': 'later than --from',
    'render demo --debug --contact-sheet': '--debug has no effect',
    'init a.mp4 one -o two': 'Name the folder once',
    'ui demo --host other.test': 'only this machine',
    'install-skill': '--agent',
  };
  for (const [line, reason] of Object.entries(cases)) await shell.fails(2, line, reason);
});

test('init names what is wrong, and leaves no folder', async ({ shell }) => {
  shell.write('notes.mp4', 'These are only words. '.repeat(100));
  await shell.fails(1, 'init missing.mp4', 'no file at missing.mp4');
  await shell.fails(1, 'init notes.mp4', /notes\.mp4.* not /);
  await shell.fails(1, 'render notes', 'no project.json');
  shell.project();
  await shell.fails(1, 'init demo/input/original.mp4 demo', 'not empty');

  const before = shell.snapshot()['demo/input/original.mp4'];
  await shell.ok('init demo/input/original.mp4 demo --overwrite --symlink');
  expect(shell.snapshot()['demo/input/original.mp4']).toBe(before);
});

test('a redaction that cannot be applied stops the render', async ({ shell }) => {
  shell.project();
  shell.redact({ label: 'key\x1b[2J', rect: { x: 900, y: 0, w: 10, h: 10 } });
  await shell.fails(1, 'render demo', /key\uFFFD\[2J|redactions\.json/);
  shell.write('demo/redactions.json', '{\n"redactions": [,]}');
  await shell.fails(1, 'validate demo', /redactions\.json.*line 2/);
});

test('no write lands on the recording or outside the folder', async ({ shell }) => {
  cpSync(synthetic(), shell.at('source.mp4'));
  shell.project(synthetic(), { source_path: shell.at('source.mp4'), trimmed_path: 'work/original.mp4' });
  symlinkSync('input', shell.at('demo/work'));
  await shell.fails(1, 'trim demo --overwrite', 'is the original recording');
  await shell.fails(1, 'render demo --overwrite --output ../source.mp4', 'is the original recording');
  shell.project(synthetic(), { trimmed_path: '../source.mp4' });
  await shell.fails(1, 'trim demo --overwrite', 'trimmed_path');
});

test('Ctrl-C or a lost browser leaves the last result whole and nothing else', async ({ shell }) => {
  shell.project(synthetic({ seconds: 60, tones: [[0, 60]] }));
  shell.write('demo/output/final.mp4', 'the last result');
  const before = shell.snapshot();
  const slow = 'render demo --overwrite --preset veryslow --fps 240';

  const stopped = shell.start(slow);
  await stopped.says(/Exporting/);
  expect(await stopped.interrupt()).toMatchObject({ code: 130, stdout: '' });
  await shell.expectNothingLeft();
  expect(shell.snapshot()).toEqual(before);

  if (!existsSync('/proc')) return;
  const crashed = shell.start(slow);
  await crashed.says(/Exporting/);
  const [browser] = shell
    .browserProcesses()
    .filter((pid) => !shell.text(`/proc/${pid}/cmdline`).includes('--type='));
  process.kill(browser!, 'SIGKILL');
  expect(await crashed.ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('The browser stopped'),
  });
  expect(shell.snapshot()).toEqual(before);
});
