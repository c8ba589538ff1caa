import { readdirSync, readFileSync, statSync } from 'node:fs';
import { frameNumber, frames, made, peak, probe, samples, synthetic } from '../../support/media.ts';
import { expect, isHidden, test } from './shell.ts';

const codecs = (path: string) => probe(path).streams.map((stream) => stream.codec_name);

test('the extension of --output picks the format, and each picture is redacted', async ({ shell }) => {
  shell.project();
  const out = async (name: string, flags = '') => {
    const { stdout, stderr } = await shell.ok(`render demo --output output/${name} ${flags}`);
    const path = shell.at(`demo/output/${name}`);
    expect(stdout).toMatch(/^[\w ]+: .*\n$/);
    expect(stdout).toContain(path);
    return { path, stderr };
  };

  const webm = await out('clip.WEBM', '--from 0:03 --to 3.5');
  expect(probe(webm.path).format.format_name).toContain('webm');
  expect(frames(webm.path).map(frameNumber)).toEqual(Array.from({ length: 15 }, (_, n) => 90 + n));
  const gif = await out('clip.gif', '--to 1 --fps 5');
  expect(frames(gif.path)).toHaveLength(5);
  const png = await out('frame.png', '--at 2');
  expect(frames(png.path).map(frameNumber)).toEqual([60]);
  for (const { path } of [webm, gif, png]) expect(frames(path).every(isHidden), path).toBe(true);

  const jpg = await out('frame.jpg', '--max-height 90');
  expect(probe(jpg.path).streams).toMatchObject([{ codec_name: 'mjpeg', height: 90 }]);
  expect(codecs((await out('sound.mp3', '--to 1')).path)).toEqual(['mp3']);
  for (const [name, mark] of [
    ['cuts.edl', 'TITLE:'],
    ['cuts.fcpxml', '<fcpxml'],
  ] as const) {
    const list = await out(name);
    expect(readFileSync(list.path, 'utf8')).toContain(mark);
    expect(list.stderr).toMatch(/^note: .*(mask|redaction)/m);
  }
});

test(
  'flags set the size of the picture, its rate, the quality and the size of the file',
  { tag: '@slow' },
  async ({ shell }) => {
    shell.project();
    const saved = shell.text('demo/project.json');
    await shell.ok('render demo --to 1 --max-height 90 --fps 15 --crf 33 --preset veryfast');
    const path = shell.at('demo/output/final.mp4');
    expect(probe(path).streams[0]).toMatchObject({
      width: 160,
      height: 90,
      avg_frame_rate: '15/1',
      nb_frames: '15',
    });
    const rough = statSync(path).size;
    await shell.ok('render demo --to 1 --max-height 90 --fps 15 --crf 1 --overwrite');
    expect(statSync(path).size).toBeGreaterThan(rough);
    await shell.ok('render demo --max-size 60kB --overwrite');
    expect(statSync(path).size).toBeLessThanOrEqual(60_000);
    expect(shell.text('demo/project.json')).toBe(saved);
  },
);

test('flags choose the tracks that are heard and those that drive the cuts', async ({ shell }) => {
  const second = synthetic({ tones: [[5, 6]] });
  shell.project(
    made('two-tracks.mp4', '-i', synthetic(), '-i', second, '-map', '0', '-map', '1:a', '-c', 'copy'),
    { trim: { mode: 'cut' } },
  );
  await shell.ok('render demo --output sound.wav --detect-tracks 2 --audio-tracks 1');
  const path = shell.at('demo/sound.wav');
  expect(codecs(path)).toEqual(['pcm_s16le']);
  expect(Math.abs(Number(probe(path).format.duration) - 1.4)).toBeLessThan(0.1);
  expect(peak(samples(path))).toBeLessThan(0.01);
  await shell.fails(1, 'render demo --audio-tracks 3', 'no audio track 3: the recording has 2');
});

test('--engine fast is redacted too, and a second render reuses the chunks of the first', async ({
  shell,
}) => {
  shell.project();
  const folder = shell.at('demo/work/chunks/fast');
  const chunks = () => readdirSync(folder).map((name) => [name, statSync(`${folder}/${name}`).mtimeMs]);
  await shell.ok('render demo --engine fast');
  const first = chunks();
  expect(first).not.toEqual([]);
  await shell.ok('render demo --engine fast --output again.mp4');
  expect(chunks()).toEqual(first);
  const again = frames(shell.at('demo/again.mp4'));
  expect(again.map(frameNumber)).toEqual(frames(shell.at('demo/output/final.mp4')).map(frameNumber));
  expect(again.every(isHidden)).toBe(true);
});
