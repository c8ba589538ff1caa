// Each kind of recording is the synthetic one as some recorder would save it, and must give the same export.
import { readFileSync, writeFileSync } from 'node:fs';
import { ENGINES } from '../../../src/edit/output.ts';
import { tickOfFrame, toOutputTime } from '../../../src/edit/time-map.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import {
  altered,
  BT709,
  detail,
  frameNumber,
  frames,
  made,
  meanColor,
  onsets,
  peak,
  probe,
  samples,
  synthetic,
} from '../../support/media.ts';

const BOX = { x: 30, y: 20, w: 80, h: 40 };
const BRIEF = { x: 200, y: 20, w: 80, h: 40 };
const OPEN = { x: 8, y: 120, w: 48, h: 32 };
const X264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '14', '-g', '60'];
const COPY = ['-c', 'copy'];

const from = (name: string, ...args: string[]) => made(name, '-i', synthetic(), ...args);
const filtered = (name: string, filters: string, ...args: string[]) =>
  from(name, '-vf', filters, ...X264, '-c:a', 'copy', ...args);

/** Rewrites the first edit of every track, whose length is in thousandths of a second. */
function endEditsAt(bytes: Buffer, milliseconds: number) {
  for (let at = bytes.indexOf('elst'); at >= 0; at = bytes.indexOf('elst', at + 4))
    bytes.writeUInt32BE(milliseconds, at + 12);
  return bytes;
}

interface Kind {
  make(): string;
  /** The synthetic frame that a tick shows. */
  shows?(tick: number): number;
  /** Seconds that are missing from the start. */
  skipped?: number;
  ticks?: number | [least: number, most: number];
  notice?: RegExp;
  colourSlack?: number;
  syncSlack?: number;
}

const KINDS: Record<string, Kind> = {
  'a frame that is held': {
    make: () => filtered('held.mov', "select='not(between(n,86,200))'", '-vsync', 'vfr', ...BT709),
    shows: (tick) => (tick >= 86 && tick <= 200 ? 85 : tick),
  },
  'three tracks, the first silent': {
    make: () =>
      from(
        'tracks.mkv',
        '-filter_complex',
        '[0:a]volume=0,asplit[a][c]',
        ...['0:v', '[a]', '0:a', '[c]'].flatMap((s) => ['-map', s]),
        '-c:v',
        'copy',
        '-c:a',
        'flac',
      ),
  },
  'WebM with no duration and no index': {
    make: () =>
      from(
        'live.webm',
        '-c:v',
        'libvpx',
        '-b:v',
        '2M',
        '-g',
        '9999',
        ...BT709,
        '-c:a',
        'libopus',
        '-live',
        '1',
      ),
  },
  'turned on its side': {
    make: () =>
      made(
        'turned.mp4',
        '-i',
        filtered('side.mp4', 'transpose=clock', ...BT709),
        ...COPY,
        '-metadata:s:v',
        'rotate=90',
      ),
  },
  'HEVC, turned on its side': {
    make: () => {
      const side = from(
        'side-hevc.mp4',
        '-vf',
        'transpose=cclock',
        '-c:v',
        'libx265',
        '-preset',
        'ultrafast',
        '-crf',
        '12',
        '-x265-params',
        'log-level=none:keyint=50',
        ...BT709,
        '-c:a',
        'copy',
      );
      return made('turned-hevc.mov', '-i', side, ...COPY, '-metadata:s:v', 'rotate=270');
    },
  },
  'wide pixels': { make: () => filtered('wide.mp4', 'scale=240:180,setsar=4/3', ...BT709) },
  'an odd size in 4:4:4': { make: () => filtered('odd.mp4', 'format=yuv444p,crop=319:179:0:0', ...BT709) },
  'full-range BT.601': {
    make: () =>
      filtered(
        '601.mp4',
        'scale=in_color_matrix=bt709:out_color_matrix=bt601:out_range=pc,format=yuvj420p',
        '-colorspace',
        'smpte170m',
        '-color_range',
        'pc',
      ),
  },
  ...Object.fromEntries(
    [
      ['arib-std-b67', 203],
      ['smpte2084', 100],
    ].map(([transfer, white]) => [
      `HDR in ten bits (${transfer}, white at ${white})`,
      {
        make: () =>
          from(
            'hlg.mov',
            '-vf',
            `zscale=t=${transfer}:p=bt2020:m=bt2020nc:npl=${white},format=yuv420p10le`,
            '-c:v',
            'libx265',
            '-preset',
            'ultrafast',
            '-crf',
            '12',
            '-x265-params',
            'log-level=none',
            ...[
              '-color_trc',
              `${transfer}`,
              '-color_primaries',
              'bt2020',
              '-colorspace',
              'bt2020nc',
              '-c:a',
              'copy',
            ],
          ),
        notice: /HDR/,
        colourSlack: 6,
      },
    ]),
  ),
  AV1: {
    make: () =>
      from(
        'av1.mkv',
        '-c:v',
        'libaom-av1',
        '-cpu-used',
        '8',
        '-usage',
        'realtime',
        '-crf',
        '10',
        ...BT709,
        '-c:a',
        'libopus',
      ),
  },
  'a size that changes midway': {
    make: () => {
      const list = altered(synthetic(), 'resized.txt', () => Buffer.alloc(0));
      const halves = [
        filtered('a.ts', 'trim=end=3', '-an', ...BT709),
        filtered('b.ts', 'trim=start=3,setpts=PTS-STARTPTS,scale=640:360:flags=neighbor', '-an', ...BT709),
      ];
      writeFileSync(list, halves.map((half) => `file '${half}'\n`).join(''));
      return made(
        'resized.mkv',
        '-f',
        'concat',
        '-safe',
        '0',
        '-i',
        list,
        '-i',
        synthetic(),
        '-map',
        '0:v',
        '-map',
        '1:a',
        '-c:v',
        'copy',
        '-c:a',
        'flac',
      );
    },
  },
  'sound that starts late and has a gap': {
    make: () =>
      from(
        'late.mkv',
        '-c:v',
        'copy',
        '-af',
        "aselect='gt(t,0.1)*not(between(t,5,6))'",
        '-c:a',
        'flac',
        '-frame_size',
        '1024',
      ),
  },
  'an edit list that hides both ends': {
    make: () =>
      altered(made('edited.mp4', '-ss', '0.5', '-i', synthetic(), ...COPY), 'edited-ends.mp4', (bytes) =>
        endEditsAt(bytes, 7000),
      ),
    shows: (tick) => tick + 15,
    skipped: 0.5,
    ticks: 210,
  },
  'fragments, cut short': {
    make: () =>
      altered(
        from('fragments.mp4', ...COPY, '-movflags', 'frag_keyframe+empty_moov+delay_moov'),
        'crashed.mp4',
        (bytes) => bytes.subarray(0, bytes.length * 0.7),
      ),
    ticks: [110, 185],
    notice: /cut short/,
  },
  'an index for more than is there': {
    make: () =>
      altered(from('indexed.mp4', ...COPY, '-movflags', 'faststart'), 'half.mp4', (bytes) =>
        bytes.subarray(0, bytes.length * 0.7),
      ),
    ticks: [110, 185],
    notice: /cut short/,
  },
  'MPEG-TS with a clock that starts late': {
    make: () => from('late.ts', '-c:v', 'copy', '-c:a', 'ac3', '-output_ts_offset', '5000'),
    syncSlack: 0.012,
  },
  'AVI with MPEG-4 and mono 22 kHz sound': {
    make: () =>
      from(
        'old.avi',
        '-vf',
        'colormatrix=bt709:bt601',
        '-c:v',
        'mpeg4',
        '-q:v',
        '2',
        '-c:a',
        'pcm_s16le',
        '-ac',
        '1',
        '-ar',
        '22050',
      ),
  },
  'RGB, with surround sound in the centre': {
    make: () =>
      from(
        'rgb.mov',
        '-vf',
        'scale=in_color_matrix=bt709,format=rgb24',
        '-c:v',
        'qtrle',
        '-af',
        'pan=5.1|FC=1.414*c0',
        '-c:a',
        'pcm_s24le',
      ),
  },
};

const RARER = /^HEVC|smpte2084|^AV1|^an index|^MPEG-TS|^AVI|^RGB|^wide|^three|^a size/;

for (const [name, kind] of Object.entries(KINDS)) {
  test(name, { tag: RARER.test(name) ? '@slow' : [] }, async ({ open }) => {
    const {
      shows = (tick: number) => tick,
      skipped = 0,
      ticks = 240,
      colourSlack = 4,
      syncSlack = 0.008,
    } = kind;
    const opened = await open(kind.make());
    const edit = editWith({}, { rect: BOX }, { rect: BRIEF, start: 3, end: 3.5, style: { type: 'erase' } });
    const plan = await opened.plan(edit);
    const [least, most] = typeof ticks === 'number' ? [ticks, ticks] : ticks;
    expect(plan.ticks).toBeGreaterThanOrEqual(least);
    expect(plan.ticks).toBeLessThanOrEqual(most);
    const cut = plan.parts.find(({ action }) => action === 'cut')!;
    expect(Math.abs(cut.start - (1.7 - skipped) * 30)).toBeLessThanOrEqual(1);
    expect(Math.abs(cut.end - (2.5 - skipped) * 30)).toBeLessThanOrEqual(1);

    const clean = meanColor(frames(synthetic(), 'rgb24')[0]!, OPEN);
    const colourError = (path: string) =>
      Math.max(
        ...meanColor(frames(path, 'rgb24').at(-1)!, OPEN).map((value, channel) =>
          Math.abs(value - clean[channel]!),
        ),
      );
    const preview = await opened.still(edit, 95);
    expect(frameNumber(frames(preview)[0]!)).toBe(shows(95));
    expect(colourError(preview)).toBeLessThan(colourSlack);

    // Where the browser cannot decode, a fast export is ffmpeg's, with a notice.
    const inBrowser = opened.description.video!.decoders.includes('browser');
    for (const engine of inBrowser ? ENGINES : (['fast'] as const)) {
      await test.step(engine, async () => {
        const { path, notices } = await opened.export(edit, { engine });
        const told = [
          ...(kind.notice ? [kind.notice] : []),
          ...(inBrowser ? [] : [/cannot decode.*ffmpeg.wasm made/]),
        ];
        expect(notices).toEqual(told.map((text) => expect.stringMatching(text)));
        const [video] = probe(path).streams;
        expect(video).toMatchObject({
          width: 320,
          height: 180,
          color_space: 'bt709',
          color_range: 'tv',
          avg_frame_rate: '30/1',
        });
        expect(video.side_data_list).toBeUndefined();

        const shown = frames(path);
        const planned = Array.from({ length: plan.frames }, (_, frame) => tickOfFrame(plan, frame));
        expect(shown.map(frameNumber)).toEqual(planned.map(shows));
        expect(Math.max(...shown.map((picture) => detail(picture, BOX)))).toBeLessThan(6);
        expect(shown.map((picture) => detail(picture, BRIEF) < 6)).toEqual(
          planned.map((tick) => tick >= 90 && tick < 105),
        );
        expect(colourError(path)).toBeLessThan(colourSlack);

        const sound = samples(path);
        const heard = onsets(sound).slice(1);
        const wanted = [2.7, 7].map((time) => time - skipped).filter((time) => time * 30 < plan.ticks);
        expect(heard).toHaveLength(wanted.length);
        for (const [index, time] of wanted.entries())
          expect(Math.abs(heard[index]! - toOutputTime(plan, time))).toBeLessThan(syncSlack);
        expect(peak(sound, 0.4, 0.8)).toBeCloseTo(0.4, 1);
      });
    }
  });
}

test('no subtitle, chapter, attachment or tag of the recording survives', async ({ open }) => {
  const text = (name: string, content: string) => altered(synthetic(), name, () => Buffer.from(content));
  const subtitles = text('words.srt', '1\n00:00:00,000 --> 00:00:30,000\nhush-private\n');
  const tags = text(
    'tags.txt',
    ';FFMETADATA1\ntitle=hush-private\nartist=hush-private\n[CHAPTER]\nTIMEBASE=1/1\nSTART=0\nEND=5\ntitle=hush-private\n',
  );
  const source = from(
    'tagged.mkv',
    ...[
      '-i',
      subtitles,
      '-i',
      tags,
      '-map',
      '0',
      '-map',
      '1',
      '-map_metadata',
      '2',
      '-map_chapters',
      '2',
      ...COPY,
    ],
    ...['-attach', subtitles, '-metadata:s:t', 'mimetype=text/plain', '-metadata:s:a', 'title=hush-private'],
    ...['-bsf:v', 'h264_metadata=sei_user_data=086f3693-b7b3-4f2c-9653-21492feee5b8+hush-private'],
  );
  const opened = await open(source);
  expect(opened.description.ticks).toBe(240);
  for (const format of ['mp4', 'mp3'] as const) {
    const { path } = await opened.export(editWith(), { format });
    const { streams, chapters } = probe(path);
    expect(streams.map((stream) => stream.codec_type)).toEqual(
      format === 'mp4' ? ['video', 'audio'] : ['audio'],
    );
    expect(chapters).toEqual([]);
    expect(readFileSync(path).includes('hush-private')).toBe(false);
  }
});

test('a recording with no sound, or only silence, is kept whole and redacted', async ({ open }) => {
  for (const source of [from('mute.mp4', '-an', '-t', '2', ...X264), synthetic({ seconds: 2, tones: [] })]) {
    const opened = await open(source);
    const { path, notices } = await opened.export(editWith({}, { rect: BOX }));
    expect(notices).toEqual([expect.stringContaining('kept whole')]);
    const shown = frames(path);
    expect(shown).toHaveLength(frames(source).length);
    expect(Math.max(...shown.map((picture) => detail(picture, BOX)))).toBeLessThan(6);
  }
});

test('a recording with no picture exports as sound', async ({ open }) => {
  for (const source of [from('voice.m4a', '-vn', ...COPY), from('voice.mp3', '-vn')]) {
    const opened = await open(source);
    const { path, notices } = await opened.export();
    expect(notices).toEqual([expect.stringContaining('no picture')]);
    expect(probe(path).streams.map((stream) => stream.codec_name)).toEqual(['aac']);
    expect(onsets(samples(path))[2]).toBeCloseTo(toOutputTime(await opened.plan(), 7), 1);
    await expect(opened.export(editWith(), { format: 'gif' })).rejects.toThrow('has no picture');
  }
});
