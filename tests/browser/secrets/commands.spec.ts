import { readdirSync } from 'node:fs';
import { checkExport, corpus, ffmpeg, synthetic } from '../../support/media.ts';
import { expect, test } from '../cli/shell.ts';
import { showing, smallFilm } from './small-film.ts';

test('scan, render and verify leave no secret in the video, nor its text anywhere', async ({
  shell,
  browser,
}) => {
  const film = await smallFilm(browser);
  expect(showing(film, film.path).every((frames) => frames.length > 0)).toBe(true);
  await shell.ok('init', film.path, 'demo');
  await shell.fails(1, 'verify demo', 'Run render first');

  const listed = await shell.ok('scan demo --json');
  const { findings } = JSON.parse(listed.stdout);
  expect(findings.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['email', 'key', 'card', 'iban', 'ip', 'phone']),
  );
  expect(findings.every(({ status, times }) => status === 'open' && times.length > 0)).toBe(true);
  expect(shell.json('demo/redactions.json').redactions).toEqual([]);
  expect((await shell.ok('render demo --engine fast')).stderr).toMatch(
    /possible secrets have not been reviewed/,
  );

  const accepted = await shell.ok('scan demo --accept');
  expect(accepted.stdout).toContain(`Found and hidden: ${findings.length}.`);
  for (const engine of ['fast', 'ffmpeg']) {
    await shell.ok(`render demo --overwrite --engine ${engine}`);
    expect(showing(film, shell.at('demo/output/final.mp4')).flat(), engine).toEqual([]);
  }
  const passed = await shell.ok('verify demo');
  expect(passed.stdout).toMatch(/^OK/);
  expect(passed.stderr).toContain('Reading can miss things');

  // The address in the header is copied back from the recording, on one frame.
  const { x, y, w, h } = film.frames[50]![0]![0]!;
  const [left, top] = [x - 4, y - 4].map((side) => 2 * Math.round(side / 2));
  ffmpeg(
    ...['-i', shell.at('demo/output/final.mp4'), '-i', film.path, '-filter_complex'],
    `[1]crop=${w + 8}:${h + 8}:${left}:${top}[bare];[0][bare]overlay=${left}:${top}:enable='eq(n,50)'`,
    ...['-crf', '16', '-preset', 'veryfast', shell.at('demo/output/leaky.mp4')],
  );
  const failed = await shell.start('verify demo --final-video output/leaky.mp4 --json').ended;
  expect(failed.code).toBe(1);
  const oneFrame = { start: expect.closeTo(50 / 30, 3), end: expect.closeTo(51 / 30, 3) };
  const { leaks } = JSON.parse(failed.stdout);
  expect(leaks.toSorted((a, b) => a.cause.localeCompare(b.cause))).toMatchObject([
    { cause: 'legible', ...oneFrame },
    { cause: 'missing-mask', ...oneFrame },
  ]);

  const files = readdirSync(shell.at('demo'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(json|txt|csv)$/.test(name),
  );
  const written = JSON.stringify([
    listed,
    accepted,
    passed,
    failed,
    files.map((name) => shell.text(`demo/${name}`)),
  ]);
  for (const { text } of film.secrets) expect(written).not.toContain(text.slice(0, 8));
});

test('scan names what is wrong with a word, a pattern or a recording', async ({ shell }) => {
  shell.project(synthetic());
  await shell.fails(1, 'scan demo --pattern (', 'Pattern 1 is not a regular expression');
  await shell.fails(1, 'scan demo --word a', 'at least two characters');
});

for (const name of ['demo-120s.mp4', 'webcam-60s.mp4']) {
  test(
    `a scan of ${name} hides every secret and little else, on both engines`,
    { tag: '@slow' },
    async ({ shell }) => {
      test.skip(!corpus(name), 'needs HUSHCUT_CORPUS');
      test.setTimeout(1_800_000);
      await shell.ok('init', corpus(`recordings/${name}`)!, 'demo');
      await shell.ok('scan demo --accept');
      for (const engine of ['fast', 'ffmpeg']) {
        await shell.ok(`render demo --overwrite --engine ${engine}`);
        const { secrets, altered } = checkExport(`recordings/${name}`, shell.at('demo/output/final.mp4'), {
          x: 0,
          y: 0,
          w: 0,
          h: 0,
        });
        expect(secrets.map(({ legible }) => legible)).toEqual(secrets.map(() => 0));
        expect(altered).toBeLessThanOrEqual(0.01);
      }
      await shell.ok('verify demo');
    },
  );
}
