// What the commands make of recordings that are not plain.
import { cpSync, existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { corpus, frames } from '../../support/media.ts';
import { PATCH, patched, reshaped } from '../../support/recordings.ts';
import { expect, test } from './shell.ts';

const wider = () => reshaped('wider.webm', ['320x180', '480x180'], '-c:v', 'libvpx', '-b:v', '1M');

test('a new project keeps the true shape, and its box covers both', async ({ shell }) => {
  await shell.ok('init', wider(), 'demo');
  shell.redact({ rect: PATCH });
  await shell.ok('render demo');
  const shown = frames(shell.at('demo/output/final.mp4'), 'rgb24');
  expect(shown[0]).toMatchObject({ width: 480, height: 180 });
  expect(shown.filter(patched)).toEqual([]);
});

test('boxes that were placed on the stretched picture still cover their content', async ({ shell }) => {
  shell.project(wider());
  const box = (start: number, end: number, rect: object) => ({ start, end, rect, style: { type: 'solid' } });
  const squashed = { ...PATCH, x: (PATCH.x * 2) / 3, w: (PATCH.w * 2) / 3 };
  shell.write('demo/redactions.json', {
    schema_version: 1,
    redactions: [box(0, 0.5, PATCH), box(0.5, 1, squashed)],
  });
  expect((await shell.ok('render demo')).stderr).toContain('stretched');
  expect(frames(shell.at('demo/output/final.mp4'), 'rgb24').filter(patched)).toEqual([]);
});

test('an FCPXML leads to the recording from wherever it is written', async ({ shell }) => {
  shell.project();
  for (const path of ['demo/output/cuts.fcpxml', 'far away/cuts.fcpxml']) {
    await shell.ok('render demo --output', shell.at(path));
    const [, url] = /media-rep .* src="(.*?)"/.exec(shell.text(path))!;
    expect(fileURLToPath(new URL(url!, pathToFileURL(shell.at(path))))).toBe(
      shell.at('demo/input/original.mp4'),
    );
  }
});

test('key clicks: trim keeps its detector and says so, and clean picks speech detection', async ({
  shell,
}) => {
  const source = corpus('recordings/reported/key-clicks.mp4');
  test.skip(!source, 'needs HUSHCUT_CORPUS');
  shell.project(source!);
  const trimmed = await shell.ok('trim demo --dry-run --json');
  expect(JSON.parse(trimmed.stdout).segments).toHaveLength(1);
  expect(trimmed.stderr).toContain('--detector vad');

  cpSync(source!, shell.at('clicks.mp4'));
  const cleaned = await shell.ok('clean clicks.mp4 --output clicks.mp3 --json');
  expect(cleaned.stderr).toContain('found by speech detection');
  expect(JSON.parse(cleaned.stdout).files[0].output_seconds).toBeCloseTo(9.8, 0);
  expect(existsSync(shell.at('clicks.mp3'))).toBe(true);
});
