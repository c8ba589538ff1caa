// The synthetic recording as various recorders would save it, and what differs in each.
import { writeFileSync } from 'node:fs';
import { altered, BT709, made, synthetic } from '../../support/media.ts';

export const X264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '14', '-g', '60'];
export const COPY = ['-c', 'copy'];

export const from = (name: string, ...args: string[]) => made(name, '-i', synthetic(), ...args);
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

export const KINDS: Record<string, Kind> = {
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
