import type { Quality } from '../../edit/edit.ts';
import type { Threads } from '../../media/ffmpeg/runner.ts';
import type { Encoding } from '../engine.ts';

const SCREEN_QUANTISER = 20;
const BT709 = [
  '-colorspace',
  'bt709',
  '-color_primaries',
  'bt709',
  '-color_trc',
  'bt709',
  '-color_range',
  'tv',
];

/** On x264's scale, where 0 is lossless and 51 the coarsest. */
function quantiserOf(quality: Quality, coarser: number): number {
  return Math.min(51, (quality === 'screen' ? SCREEN_QUANTISER : quality.crf) + coarser);
}

function x264({ quality, coarser, thorough, size }: Extract<Encoding, { codec: 'h264' }>): string[] {
  // `stitchable` gives every chunk the same parameter sets, which an MP4 stores only once.
  if (quality === 'lossless') return ['-preset', 'ultrafast', '-qp', '0', '-x264-params', 'stitchable=1'];
  const quantiser = String(quantiserOf(quality, coarser));
  // Each frame of these refers only to the one before, so that repeats can be put in between.
  if (quality === 'screen') {
    const [preset, rate, tuning] = thorough
      ? ['faster', '-crf', 'bframes=0:ref=1:weightp=0:rc-lookahead=6:sync-lookahead=0']
      : ['ultrafast', '-qp', 'cabac=1:8x8dct=1'];
    return ['-preset', preset, rate, quantiser, '-x264-params', `stitchable=1:${tuning}:keyint=360`];
  }
  // Forty frames of look-ahead do not fit in the core's memory above 1080p.
  const lookAhead = size.width * size.height > 2.2e6 ? ':rc-lookahead=6:sync-lookahead=0' : '';
  // CRF 0 would need a profile that few players have.
  return [
    '-preset',
    quality.preset,
    '-crf',
    String(Math.max(1, Number(quantiser))),
    '-x264-params',
    `stitchable=1${lookAhead}`,
  ];
}

function vp8(quality: Quality, coarser: number): string[] {
  const level = String(Math.max(2, Math.min(63, Math.round(quantiserOf(quality, coarser) * 1.5 - 20))));
  return [
    '-deadline',
    'realtime',
    '-cpu-used',
    '-8',
    '-qmin',
    level,
    '-qmax',
    level,
    '-b:v',
    '50M',
    '-g',
    '360',
    '-auto-alt-ref',
    '0',
  ];
}

/** The filters that bring a masked frame to the encoder. */
export function finishingFilters({ size, codec }: Encoding): string[] {
  const colour =
    codec === 'jpeg' ? ':in_color_matrix=bt709:in_range=tv:out_color_matrix=bt601:out_range=pc' : '';
  return [
    `scale=${size.width}:${size.height}${colour}`,
    `format=${codec === 'jpeg' ? 'yuvj420p' : 'yuv420p'}`,
    'setsar=1',
  ];
}

export function outputArgs(encoding: Encoding, threads: Threads): string[] {
  const threaded = ['-threads', String(threads.encode), ...BT709];
  switch (encoding.codec) {
    case 'h264':
      return ['-c:v', 'libx264', ...x264(encoding), ...threaded, '-f', 'mp4', 'out/chunk'];
    case 'vp8':
      return [
        '-c:v',
        'libvpx',
        ...vp8(encoding.quality, encoding.coarser),
        '-threads',
        '1',
        ...BT709,
        '-f',
        'webm',
        'out/chunk',
      ];
    case 'browser':
      return [];
    case 'raw':
      return ['-c:v', 'rawvideo', '-threads', '1', '-f', 'image2', 'out/%06d.yuv'];
    case 'jpeg':
      return ['-c:v', 'mjpeg', '-q:v', '3', '-threads', '1', '-f', 'image2', 'out/%06d.jpg'];
  }
}
