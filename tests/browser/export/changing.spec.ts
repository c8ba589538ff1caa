// Recordings whose shape, clock, sound or colours are not what their first frame says.
import { ENGINES } from '../../../src/edit/output.ts';
import { editWith, expect, test, type Opened } from '../../support/jobs.ts';
import { corpus, frames, made, peak, pitch, probe, samples } from '../../support/media.ts';
import { expectColour, joined, PATCH, patched, reshaped, solid } from '../../support/recordings.ts';

const WHOLE = { mode: 'keep' } as const;
const MIDDLE = { x: 100, y: 60, w: 40, h: 40 };
const [RED, BLUE, BLACK, GREY] = [
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
  [128, 128, 128],
];

/** Each case is made here, and the corpus has a file of the same kind. */
function cases(name: string, own: Record<string, () => string>) {
  const reported = corpus(`recordings/reported/${name}`);
  return Object.entries({ ...own, ...(reported && { [name]: () => reported }) });
}

async function* exportsOf(opened: Opened, edit = editWith(WHOLE)) {
  const engines = opened.description.video!.decoders.includes('browser') ? ENGINES : (['ffmpeg'] as const);
  for (const engine of engines) {
    const { path, notices } = await opened.export(edit, { engine });
    expect(notices.join()).not.toContain('Fast export');
    yield { path, notices, shown: frames(path, 'rgb24') };
  }
}

const SHAPES = {
  'VP8 that is widened': () => reshaped('wider.webm', ['320x180', '480x180'], '-c:v', 'libvpx', '-b:v', '1M'),
  'VP9 that is made narrow and tall': () =>
    reshaped('tall.webm', ['320x180', '241x301'], '-c:v', 'libvpx-vp9'),
  'H.264 in Matroska': () => reshaped('shapes.mkv', ['320x180', '400x300', '200x180'], '-c:v', 'libx264'),
  'H.264 in MPEG-TS': () => reshaped('shapes.ts', ['320x240', '480x180'], '-c:v', 'libx264'),
};
const CANVASES = [
  [480, 180],
  [320, 302],
  [400, 300],
  [480, 240],
];

for (const [index, [name, make]] of Object.entries(SHAPES).entries())
  test(`${name} keeps its pixels where they are`, async ({ open }) => {
    const opened = await open(make());
    const [width, height] = CANVASES[index]!;
    const last = opened.description.ticks - 1;
    const edges = (picture: ReturnType<typeof frames>[0]) => {
      expectColour(
        picture,
        { x: PATCH.x + 3, y: PATCH.y + 3, w: PATCH.w - 6, h: PATCH.h - 6 },
        [255, 0, 255],
        24,
      );
      expectColour(picture, { ...PATCH, x: PATCH.x + PATCH.w + 4, w: 10 }, GREY, 12);
      expectColour(picture, { ...PATCH, y: PATCH.y + PATCH.h + 4, h: 10 }, GREY, 12);
    };
    for (const tick of [0, last]) edges(frames(await opened.still(editWith(), tick), 'rgb24')[0]!);
    for await (const { shown } of exportsOf(opened)) {
      expect(shown[0]).toMatchObject({ width, height });
      shown.forEach(edges);
      expectColour(shown[0]!, { x: width! - 8, y: height! - 8, w: 6, h: 6 }, BLACK);
    }
    for await (const { shown } of exportsOf(
      opened,
      editWith(WHOLE, { rect: PATCH, style: { type: 'erase' } }),
    ))
      expect(shown.filter(patched)).toEqual([]);
  });

const halves =
  (extension: string, args: string[], later: string[] = [], rate = 48000) =>
  () =>
    joined(
      `joined.${extension}`,
      solid(`a.${extension}`, 'red', 440, 48000, ...args),
      solid(`b.${extension}`, 'blue', 880, rate, ...args, ...later),
    );
const TS = ['-c:v', 'libx264', '-c:a', 'aac'];
const WEBM = ['-c:v', 'libvpx', '-c:a', 'libopus'];

for (const [name, make] of [
  ...cases('clock-restarts.ts', {
    'MPEG-TS whose clock starts again': halves('ts', TS),
    'MPEG-TS whose clock leaps ahead': halves('ts', TS, ['-output_ts_offset', '9000']),
    'two WebM files of open length': halves('webm', [...WEBM, '-live', '1']),
    'two Matroska files at different sample rates': halves(
      'mkv',
      ['-c:v', 'libx264', '-c:a', 'libmp3lame'],
      [],
      32000,
    ),
    'two MP4 files': halves('mp4', TS),
  }),
  ...cases('sound-rate-changes.ts', {
    'sound that drops to 16 kHz': halves('ts', TS, ['-output_ts_offset', '2.05'], 16000),
  }),
])
  test(`${name}: both halves are seen and heard`, async ({ open }) => {
    const opened = await open(make());
    for await (const { path, shown } of exportsOf(opened)) {
      expect(Math.abs(shown.length / 30 - 4)).toBeLessThan(0.2);
      for (const picture of shown.slice(0, 58)) expectColour(picture, MIDDLE, RED);
      for (const picture of shown.slice(66)) expectColour(picture, MIDDLE, BLUE);
      const sound = samples(path);
      expect([pitch(sound, 0.3, 1.7), pitch(sound, 2.3, 3.7)]).toEqual([
        expect.closeTo(440, -1),
        expect.closeTo(880, -1),
      ]);
    }
    const late = await opened.export(editWith(WHOLE), { range: { start: 3, end: 3.7 } });
    expectColour(frames(late.path, 'rgb24')[0]!, MIDDLE, BLUE);
    expect(pitch(samples(late.path), 0.1, 0.6)).toBeCloseTo(880, -1);
  });

test('joined recordings whose tracks differ are refused', async ({ open }) => {
  const source = joined(
    'mixed.mkv',
    solid('a.mkv', 'red', 440, 48000, ...TS),
    solid('b.mkv', 'blue', 880, 48000, ...WEBM),
  );
  await expect(open(source)).rejects.toThrow('several recordings joined together');
});

test('sound that cannot be decoded is named', async ({ open }) => {
  const clean = solid('whole.mkv', 'red', 440, 48000, ...TS);
  const spoilt = made('spoilt.mkv', '-i', clean, '-c', 'copy', '-bsf:a', "noise=amount='between(n,40,70)'");
  const { path, notices } = await (await open(spoilt)).export(editWith(WHOLE));
  expect(notices).toEqual([expect.stringMatching(/sound is damaged from 0:00.[89] to 0:01.[45]/)]);
  expect(peak(samples(path), 1.7, 1.9)).toBeGreaterThan(0.05);
});

const GREEN = [40, 180, 60];
const flat = (name: string, colour: string, filters: string, ...args: string[]) =>
  made(
    name,
    '-f',
    'lavfi',
    '-i',
    `color=${colour}:s=320x180:r=30:d=0.5,format=rgb24`,
    '-vf',
    filters,
    '-crf',
    '10',
    ...args,
  );
const wide =
  (name: string, primaries: string, matrix: string, transfer: string, pixels: string, ...args: string[]) =>
  () =>
    flat(
      name,
      '0x28b43c',
      `scale=out_color_matrix=bt709,format=yuv444p,colorspace=iall=bt709:itrc=${transfer}:space=${matrix}:primaries=${primaries}:trc=${transfer},format=${pixels}`,
      ...['-colorspace', matrix, '-color_primaries', primaries, '-color_trc', transfer, ...args],
    );

for (const [colour, kinds] of [
  [
    GREEN,
    cases('display-p3.mp4', {
      'Display P3 on the BT.709 curve': wide('p3.mov', 'smpte432', 'bt709', 'bt709', 'yuv420p'),
      'Display P3 in 4:4:4': wide('p3-444.mp4', 'smpte432', 'bt709', 'iec61966-2-1', 'yuv444p'),
      'BT.2020 in standard range': wide('2020.mp4', 'bt2020', 'bt2020nc', 'iec61966-2-1', 'yuv420p'),
    }),
  ],
  [
    [0, 255, 0],
    cases('untagged-wide-pixels.mp4', {
      'an untagged odd size': () => flat('odd.mp4', '0x00ff00', 'scale=321:181,format=yuv444p'),
      'untagged high definition with tall pixels': () =>
        flat('hd.mp4', '0x00ff00', 'scale=1280:360:out_color_matrix=bt709,setsar=1/2,format=yuv420p'),
    }),
  ],
] as const)
  for (const [name, make] of kinds)
    test(`${name} has its colour in BT.709`, async ({ open }) => {
      const opened = await open(make());
      // The browser converts the preview, and Chromium's tables cut pure colours a little short.
      expectColour(frames(await opened.still(editWith(), 3), 'rgb24')[0]!, MIDDLE, colour, 20);
      for await (const { path, shown } of exportsOf(opened)) {
        expect(probe(path).streams[0]).toMatchObject({ color_primaries: 'bt709' });
        for (const picture of shown) expectColour(picture, MIDDLE, colour);
      }
    });

const half =
  (name: string, ...args: string[]) =>
  () =>
    made(
      name,
      '-f',
      'lavfi',
      '-i',
      "color=magenta:s=320x180:r=30:d=0.5,format=rgba,geq=r=255:g=0:b=255:a='255*lt(X,W/2)'",
      ...args,
    );

for (const [name, make] of cases('transparent.webm', {
  'VP8 with transparency': half('alpha.webm', '-c:v', 'libvpx', '-auto-alt-ref', '0', '-pix_fmt', 'yuva420p'),
  'QuickTime Animation': half('alpha.mov', '-c:v', 'qtrle'),
}))
  test(`${name} shows black where it is transparent`, async ({ open }) => {
    const opened = await open(make());
    const pictures = frames(await opened.still(editWith(), 3), 'rgb24');
    for await (const { shown } of exportsOf(opened)) pictures.push(...shown);
    for (const picture of pictures) {
      expectColour(picture, MIDDLE, [255, 0, 255]);
      expectColour(picture, { ...MIDDLE, x: 220 }, BLACK);
    }
  });
