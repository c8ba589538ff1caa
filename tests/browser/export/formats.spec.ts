import { statSync } from 'node:fs';
import { withNewSoundRedaction } from '../../../src/edit/changes.ts';
import { outputDuration, toOutputTime } from '../../../src/edit/time-map.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import {
  BT709,
  detail,
  frameNumber,
  frames,
  loudness,
  made,
  onsets,
  peak,
  probe,
  samples,
  synthetic,
  TONE_HZ,
} from '../../support/media.ts';

const BOX = { x: 30, y: 20, w: 80, h: 40 };
const EDIT = editWith({}, { rect: BOX });

function pitch(sound: Float32Array, from: number, to: number) {
  const stretch = sound.subarray(Math.round(from * 48000), Math.round(to * 48000));
  return stretch.filter((sample, index) => sample >= 0 && stretch[index - 1]! < 0).length / (to - from);
}

test('WebM, GIF, MP3 and WAV are trimmed and redacted alike', async ({ open }) => {
  const opened = await open(synthetic());
  const plan = await opened.plan(EDIT);
  const codecs = { webm: ['vp8', 'vorbis'], gif: ['gif'], mp3: ['mp3'], wav: ['pcm_s16le'] };
  for (const format of ['webm', 'gif', 'mp3', 'wav'] as const) {
    const { path } = await opened.export(EDIT, { format });
    expect(path).toMatch(new RegExp(`synthetic-hushcut\\.${format}$`));
    expect(probe(path).streams.map((stream) => stream.codec_name)).toEqual(codecs[format]);
    if (format !== 'gif')
      expect(Math.abs(onsets(samples(path))[2]! - toOutputTime(plan, 7)), format).toBeLessThan(0.01);
    if (format === 'mp3' || format === 'wav') continue;
    const shown = frames(path);
    expect(Math.abs(shown.length / (format === 'gif' ? 10 : 30) - outputDuration(plan)), format).toBeLessThan(
      0.25,
    );
    expect(shown.map(frameNumber).filter((tick) => tick >= 52 && tick < 74)).toEqual([]);
    expect(Math.max(...shown.map((picture) => detail(picture, BOX))), format).toBeLessThan(12);
  }
});

test('a range, a smaller picture and another frame rate keep a moving mask on its content', async ({
  open,
}) => {
  const opened = await open(synthetic());
  const at = (tick: number) => ({ x: 10 + 6 * tick, y: 60, w: 40, h: 40 });
  const edit = editWith(
    {},
    {
      start: 0.6,
      end: 1,
      path: [0, 40].map((tick) => ({ time: tick / 30, rect: at(tick) })) as never,
      style: { type: 'solid', color: '#000000' },
    },
  );
  for (const fps of [12, 60]) {
    const { path } = await opened.export(edit, { range: { start: 0.5, end: 1.5 }, maxHeight: 90, fps });
    expect(probe(path).streams[0]).toMatchObject({ width: 160, height: 90, avg_frame_rate: `${fps}/1` });
    const shown = frames(path);
    expect(shown).toHaveLength(fps);
    for (const picture of shown) {
      const tick = frameNumber(picture);
      expect(tick).toBeGreaterThanOrEqual(15);
      expect(tick).toBeLessThan(45);
      const row = picture.data.subarray(40 * 160 + at(tick).x / 2 + 1, 40 * 160 + at(tick).x / 2 + 19);
      if (tick >= 18 && tick < 30) expect(Math.max(...row), `${tick} at ${fps}`).toBeLessThan(20);
    }
  }
});

test('a target size is met, or refused where it cannot be', async ({ open }) => {
  const opened = await open(
    made(
      'busy.mp4',
      '-i',
      synthetic(),
      '-t',
      '4',
      '-vf',
      'noise=alls=30:allf=t',
      '-preset',
      'ultrafast',
      ...BT709,
    ),
  );
  const maxBytes = 150_000;
  const { path, notices } = await opened.export(EDIT, { maxBytes });
  expect(statSync(path).size).toBeLessThanOrEqual(maxBytes);
  expect(notices).toEqual([expect.stringContaining('To fit in 150 kB')]);
  expect(frames(path)).toHaveLength((await opened.plan(EDIT)).frames);
  await expect(opened.export(EDIT, { format: 'wav', maxBytes })).rejects.toThrow(
    'cannot be made to fit in 150 kB',
  );
});

test('joins do not click, sped-up sound keeps its pitch, and mutes and bleeps leave none of it', async ({
  open,
}) => {
  const opened = await open(synthetic({ tones: [[0, 8]] }));
  let edit = editWith({ muteSilence: false, silentSpeed: 3 });
  edit.overrides = [
    { start: 1.03, end: 1.47, action: 'cut' },
    { start: 2, end: 5, action: 'speed' },
  ];
  edit = withNewSoundRedaction(
    withNewSoundRedaction(edit, { start: 5.5, end: 6 }, 'mute'),
    { start: 6.5, end: 7 },
    'bleep',
  );
  const plan = await opened.plan(edit);
  const out = (time: number) => toOutputTime(plan, time);
  for (const format of ['wav', 'mp4'] as const) {
    const sound = samples((await opened.export(edit, { format })).path);
    const steepest = sound.reduce(
      (most, sample, index) => Math.max(most, Math.abs(sample - (sound[index - 1] ?? 0))),
      0,
    );
    expect(steepest, format).toBeLessThan(1.5 * 0.4 * ((2 * Math.PI * TONE_HZ) / 48000));
    expect(Math.abs(pitch(sound, out(2.2), out(4.8)) - TONE_HZ)).toBeLessThan(8);
    expect(peak(sound, out(5.5), out(6))).toBeLessThan(format === 'wav' ? 1e-9 : 0.01);
    expect(Math.abs(pitch(sound, out(6.55), out(6.95)) - 1000)).toBeLessThan(8);
    expect(peak(sound, out(6.5), out(7))).toBeLessThan(0.14);
  }
});

test('the audio presets reach their loudness without moving the sound', async ({ open }) => {
  const opened = await open(made('soft.mp4', '-i', synthetic(), '-c:v', 'copy', '-af', 'volume=0.2'));
  const plan = await opened.plan();
  for (const preset of ['level', 'voice-safe'] as const) {
    const { path } = await opened.export({ ...EDIT, sound: { ...EDIT.sound, preset } }, { format: 'wav' });
    expect(Math.abs(loudness(path) + 18), preset).toBeLessThan(0.7);
    expect(Math.abs(onsets(samples(path), 0.05)[2]! - toOutputTime(plan, 7)), preset).toBeLessThan(0.003);
  }
});

test('tracks can be chosen to drive the cuts and to be heard', async ({ open }) => {
  const opened = await open(
    made(
      'two.mkv',
      '-i',
      synthetic(),
      '-f',
      'lavfi',
      '-i',
      'aevalsrc=0.1*sin(2*PI*2000*t):d=8:s=44100',
      '-map',
      '0',
      '-map',
      '1',
      '-c:v',
      'copy',
      '-c:a',
      'flac',
    ),
  );
  expect((await opened.plan()).frames).toBe(240);
  const choose = (heardTracks: number[] | null) => ({
    ...EDIT,
    sound: { ...EDIT.sound, detectTracks: [0], heardTracks },
  });
  expect((await opened.plan(choose(null))).frames).toBeLessThan(160);
  for (const [heard, level] of [
    [null, 0.5],
    [[0], 0.4],
    [[1], 0.1],
  ] as [number[] | null, number][]) {
    const { path } = await opened.export(choose(heard), { format: 'wav' });
    expect(Math.abs(peak(samples(path), 0.5, 1) - level)).toBeLessThan(0.02);
  }
});
