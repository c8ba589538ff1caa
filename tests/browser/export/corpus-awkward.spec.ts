// The corpus's README gives the right result for each of these recordings.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { ENGINES } from '../../../src/edit/output.ts';
import { outputDuration, tickOfFrame, toOutputTime } from '../../../src/edit/time-map.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import { checkExport, corpus, detail, frames, meanColor, peak, probe, samples } from '../../support/media.ts';

test.skip(!corpus(''), 'needs HUSHCUT_CORPUS');

const CLEAN = 'recordings/short-20s.mp4';
const ADDRESS = { x: 1540, y: 24, w: 320, h: 44 };
/** Kept and sped-up stretches of the clean file, in seconds. */
const CUTS = [
  [1.067, 6.2],
  [7.367, 10.333],
  [10.333, 20],
];
/** Rendering all of every recording takes too long for each run, so by default only these seconds of it are. */
const WINDOWS = [
  [0, 1.5],
  [5.7, 8.2],
  [17, 20],
];
const WHOLE = Boolean(process.env.HUSHCUT_WHOLE_CORPUS);
const SIZE = { width: 1920, height: 1080 };

interface Result {
  seconds?: number;
  skipped?: number;
  whole?: boolean;
  scale?: number;
  notice?: RegExp;
  slack?: number;
}

const AWKWARD: Record<string, Result> = {
  'audio-starts-late.mkv': {},
  'av1.mkv': { seconds: 12 },
  'edit-list.mp4': { seconds: 17.1, skipped: 2.9 },
  'full-range-bt601.mp4': {},
  'hdr-hevc-10bit.mov': { seconds: 12, notice: /HDR/ },
  'held-frames.mov': {},
  'no-audio.mp4': { whole: true, notice: /kept whole/ },
  'no-duration.webm': {},
  'odd-size-444.mp4': {},
  'quiet-mic.mp4': { notice: /microphone is quiet.*A threshold of -\d+ dB fits/, slack: 0.25 },
  'recorder-crashed.mp4': { seconds: 12.1, notice: /cut short/ },
  'resized-midway.mkv': {},
  'retina-5k.mp4': { seconds: 4, scale: 8 / 3, notice: /level 6/ },
  'rotated.mp4': {},
  'silent-audio.mp4': { whole: true, notice: /kept whole/ },
  'subtitles-chapters-tags.mp4': {},
  'three-tracks-first-silent.mkv': {},
  'wide-pixels.mp4': {},
};

/** The address above the cells that hold each frame's number. */
function addressAndNumber(path: string) {
  const filters =
    'scale=1920:1080,split[a][b];[a]crop=320:44:1540:24[c];[b]crop=320:2:0:1068[d];[c][d]vstack';
  return frames(path, 'gray', { filters, width: 320, height: 46 }).map((picture) => ({
    legible: detail(picture, { x: 20, y: 12, w: 260, h: 20 }) > 3,
    number: Array.from({ length: 20 }, (_, bit) =>
      picture.data[44 * 320 + 16 * bit + 8]! > 128 ? 2 ** bit : 0,
    ).reduce((a, b) => a + b),
  }));
}

/** How late, in seconds, the clean sound from `source` on is in the export, where it should be at `output`. */
function lateness(clean: Float32Array, source: number, exported: Float32Array, output: number) {
  const [from, to] = [Math.round(source * 48000), Math.round(output * 48000)];
  let best = { lag: Infinity, score: 0, energy: 0 };
  for (let lag = -2400; lag <= 2400; lag += 2) {
    let [score, energy] = [0, 0];
    for (let index = 0; index < 9600; index += 4) {
      score += clean[from + index]! * exported[to + lag + index]!;
      energy += clean[from + index]! ** 2;
    }
    if (score > best.score) best = { lag, score, energy };
  }
  return { seconds: best.lag / 48000, gain: best.score / best.energy };
}

test('every awkward recording has its result here', () => {
  expect(readdirSync(corpus('recordings/awkward')!).sort()).toEqual(
    [...Object.keys(AWKWARD), 'no-index.mp4'].sort(),
  );
});

test('no-index.mp4 is refused', async ({ open }) => {
  await expect(open(corpus('recordings/awkward/no-index.mp4')!)).rejects.toThrow(
    'the recording was not finished',
  );
});

for (const [name, result] of Object.entries(AWKWARD)) {
  test(name, async ({ open }) => {
    if (WHOLE) test.setTimeout(1_200_000);
    const { seconds = 20, skipped = 0, scale = 1, slack = 0.07, whole } = result;
    const source = corpus(`recordings/awkward/${name}`)!;
    const opened = await open(source);
    const rect = Object.fromEntries(
      Object.entries(ADDRESS).map(([side, value]) => [side, value * scale]),
    ) as typeof ADDRESS;
    const edit = editWith({}, { rect });

    const { segments, ticks } = await opened.plan(edit);
    expect(Math.abs(ticks / 30 - seconds)).toBeLessThan(0.15);
    const edges = (whole ? [[0, 20]] : CUTS)
      .map((cut) => cut.map((time) => Math.min(Math.max(time - skipped, 0), ticks / 30)))
      .filter(([start, end]) => end! > start!);
    const found = segments.flatMap(({ firstTick, ticks }) => [firstTick / 30, (firstTick + ticks) / 30]);
    expect(found).toHaveLength(2 * edges.length);
    expect(Math.max(...edges.flat().map((edge, index) => Math.abs(edge - found[index]!)))).toBeLessThan(
      slack,
    );

    if (!WHOLE) {
      edit.overrides = WINDOWS.slice(1).map(([start], index) => ({
        start: WINDOWS[index]![1]! - skipped,
        end: start! - skipped,
        action: 'cut',
      }));
      if (skipped) edit.overrides.push({ start: 0, end: 0.2, action: 'keep' });
      if (whole) edit.bounds.end = 1;
    }
    const plan = await opened.plan(edit);
    const planned = Array.from(
      { length: plan.frames },
      (_, frame) => tickOfFrame(plan, frame) + Math.round(skipped * 30),
    );
    const inBrowser = opened.description.video!.decoders.includes('browser');
    for (const engine of inBrowser ? ENGINES : (['ffmpeg'] as const)) {
      await test.step(engine, async () => {
        const { path, notices } = await opened.export(edit, { engine });
        // An encoder may refuse a picture above 4K.
        const told = notices.filter((notice) => scale === 1 || !notice.startsWith('Fast export could not'));
        expect(told).toEqual(result.notice ? [expect.stringMatching(result.notice)] : []);
        const { streams, chapters, format } = probe(path);
        expect(streams.map((stream) => stream.codec_name)).toEqual(
          name === 'no-audio.mp4' ? ['h264'] : ['h264', 'aac'],
        );
        expect(streams[0]).toMatchObject({
          width: 1920 * scale,
          height: 1080 * scale,
          color_space: 'bt709',
          avg_frame_rate: '30/1',
        });
        expect([streams[0].side_data_list, chapters]).toEqual([undefined, []]);
        expect(Object.keys(format.tags).filter((tag) => !/brand|version|creation_time/.test(tag))).toEqual(
          [],
        );

        const shown = addressAndNumber(path);
        expect(shown.filter(({ legible }) => legible)).toEqual([]);
        const numbers = shown.map(({ number }) => number);
        if (opened.description.video!.variableRate) {
          const stored = addressAndNumber(source).map(({ number }) => number);
          expect(numbers).toEqual(planned.map((frame) => stored.findLast((number) => number <= frame)));
        } else expect(numbers).toEqual(planned);

        const [clean, exported] = [corpus(CLEAN)!, path].map(
          (file) => frames(file, 'rgb24', { filters: 'trim=end_frame=1,scale=1920:1080', ...SIZE })[0]!,
        );
        for (const patch of [
          { x: 600, y: 20, w: 200, h: 40 },
          { x: 1340, y: 720, w: 200, h: 30 },
        ]) {
          const errors = meanColor(exported!, patch).map((value, channel) =>
            Math.abs(value - meanColor(clean!, patch)[channel]!),
          );
          expect(Math.max(...errors)).toBeLessThan(6);
        }

        if (!whole && seconds > 8) {
          const { seconds: late, gain } = lateness(
            samples(corpus(CLEAN)!),
            7.8,
            samples(path),
            toOutputTime(plan, 7.8 - skipped),
          );
          expect(Math.abs(late)).toBeLessThan(0.017);
          if (name !== 'quiet-mic.mp4') expect(gain).toBeCloseTo(1, 0.5);
        }
        if (WHOLE) {
          const checked = checkExport(CLEAN, path, ADDRESS);
          expect([checked.out_of_order, checked.secrets[0]!.legible]).toEqual([0, 0]);
          if (seconds === 20 && !opened.description.video!.variableRate) expect(checked.speech_kept).toBe(1);
        }
      });
    }
  });
}

const PUBLIC = corpus('') ? readdirSync(corpus('recordings/public')!) : [];
for (const name of PUBLIC) {
  test(`public/${name} has the length and picture that native ffmpeg reads`, async ({ open }) => {
    const source = corpus(`recordings/public/${name}`)!;
    const opened = await open(source);
    const edit = editWith({ mode: 'keep' });
    const seconds = outputDuration(await opened.plan(edit));
    const ends = execFileSync(
      'ffprobe',
      ['-v', 'error', '-show_entries', 'packet=codec_type,pts_time,duration_time', '-of', 'csv=p=0', source],
      { maxBuffer: 2 ** 28 },
    )
      .toString()
      .split('\n')
      .map((line) => line.split(','))
      .filter(([type]) => type === 'video' || type === 'audio')
      .map(([, time, length]) => (Number(time) || 0) + (Number(length) || 0));
    expect(Math.abs(seconds - Math.max(...ends))).toBeLessThan(0.1);

    const start = WHOLE ? 0 : Math.max(0, seconds - 1);
    const { path } = await opened.export(edit, WHOLE ? {} : { range: { start, end: seconds } });
    expect(Math.abs(Number(probe(path).format.duration) - (seconds - start))).toBeLessThan(0.1);
    if (!opened.description.video) return expect(peak(samples(path))).toBeGreaterThan(0.001);
    const small = { filters: 'scale=64:36:flags=area', width: 64, height: 36 };
    const [native, exported] = [source, path].map((file) => frames(file, 'rgb24', small).at(-1)!.data);
    expect(
      native!.reduce((sum, value, index) => sum + Math.abs(value - exported![index]!), 0) / native!.length,
    ).toBeLessThan(5);
  });
}
