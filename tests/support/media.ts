// Makes and measures media with native ffmpeg, which shares no code path with the app.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const MADE = resolve('node_modules/.cache/hushcut/fixtures');
const BIG = { maxBuffer: 2 ** 31 };

export function ffmpeg(...args: string[]): Buffer {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], BIG);
}

/** Runs ffmpeg once for each set of arguments, and returns the path of its output. */
export function made(name: string, ...args: string[]): string {
  const folder = join(MADE, createHash('sha1').update(args.join('\0')).digest('hex').slice(0, 12));
  const path = join(folder, name);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    const partial = join(folder, `${process.pid}-${name}`);
    ffmpeg(...args, partial);
    renameSync(partial, path);
  }
  return path;
}

export const TONE_HZ = 440;
export const BT709 = [
  '-colorspace',
  'bt709',
  '-color_primaries',
  'bt709',
  '-color_trc',
  'bt709',
  '-color_range',
  'tv',
];
const BITS = 20;

export interface Synthetic {
  seconds?: number;
  width?: number;
  height?: number;
  fps?: number;
  /** The seconds in which a tone sounds. */
  tones?: number[][];
}

/**
 * A small recording: fine stripes that any mask destroys, each frame's number in cells along the bottom
 * sixteenth, and a tone with a short pause (cut by default) and a long one (sped up).
 */
export function synthetic(options: Synthetic = {}): string {
  const { seconds = 8, width = 320, height = 180, fps = 30 } = options;
  const tones = options.tones ?? [
    [0, 1.5],
    [2.7, 4],
    [7, 8],
  ];
  const bit = `mod(floor(N/pow(2,X)),2)`;
  const strip = 2 * Math.round(height / 32);
  const sounding = tones.map(([start, end]) => `between(t,${start},${end})`).join('+') || '0';
  const graph = [
    `color=s=${width}x${height}:r=${fps}:d=${1 / fps},format=yuv420p,` +
      `geq=lum='if(mod(floor(X/2),2),200,60)':cb='100+56*X/W':cr='100+56*Y/H',loop=-1:1,trim=end=${seconds}[stripes]`,
    `color=s=${BITS}x2:r=${fps}:d=${seconds},format=yuv420p,geq=lum='16+219*${bit}':cb=128:cr=128,` +
      `scale=${width}:${strip}:flags=neighbor[number]`,
    `[stripes][number]overlay=0:H-h,setsar=1[v]`,
    `aevalsrc='0.4*sin(2*PI*${TONE_HZ}*t)*(${sounding})':s=48000:d=${seconds}:c=stereo[a]`,
  ].join(';');
  return made(
    'synthetic.mp4',
    ...['-filter_complex', graph, '-map', '[v]', '-map', '[a]', ...BT709],
    ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '16', '-g', String(2 * fps), '-c:a', 'aac'],
  );
}

/* eslint-disable @typescript-eslint/no-explicit-any */
export function probe(path: string): { format: any; streams: any[]; chapters: any[] } {
  const shown = ['-show_format', '-show_streams', '-show_chapters'];
  return JSON.parse(execFileSync('ffprobe', ['-v', 'error', ...shown, '-of', 'json', path], BIG).toString());
}
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface Picture {
  width: number;
  height: number;
  /** One byte a pixel for `gray`, three for `rgb24`. */
  data: Buffer;
}

/** Every frame of a file. `through` passes them through filters, which give pictures of its size. */
export function frames(
  path: string,
  format: 'gray' | 'rgb24' = 'gray',
  through?: { filters: string; width: number; height: number },
): Picture[] {
  const { width, height } = through ?? probe(path).streams.find((stream) => stream.codec_type === 'video');
  const picked = ['-map', '0:v:0', '-vf', through?.filters ?? 'null', '-vsync', 'passthrough'];
  const all = ffmpeg('-i', path, ...picked, '-pix_fmt', format, '-f', 'rawvideo', '-');
  const size = width * height * (format === 'gray' ? 1 : 3);
  return Array.from({ length: all.length / size }, (_, n) => ({
    width,
    height,
    data: all.subarray(n * size, (n + 1) * size),
  }));
}

/** The first track's sound, in one channel at 48 kHz. */
export function samples(path: string): Float32Array {
  const bytes = ffmpeg(
    '-i',
    path,
    '-map',
    '0:a:0',
    '-af',
    'pan=mono|c0=c0',
    '-ar',
    '48000',
    '-f',
    'f32le',
    '-',
  );
  return new Float32Array(new Uint8Array(bytes).buffer);
}

export function peak(sound: Float32Array, from = 0, to = Infinity): number {
  const stretch = sound.subarray(Math.round(from * 48000), Math.min(sound.length, Math.round(to * 48000)));
  return stretch.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
}

/** Which frame of a synthetic recording a grey picture shows. */
export function frameNumber({ width, height, data }: Picture): number {
  let number = 0;
  for (let bit = 0; bit < BITS; bit++) {
    if (data[(height - 4) * width + Math.floor(((bit + 0.5) * width) / BITS)]! > 128) number += 2 ** bit;
  }
  return number;
}

/** The mean step between neighbours in a grey picture: about 80 on the stripes, and near 0 under a mask. */
export function detail(
  { width, data }: Picture,
  { x, y, w, h }: { x: number; y: number; w: number; h: number },
) {
  let sum = 0;
  for (let row = y; row < y + h; row++) {
    for (let at = row * width + x; at < row * width + x + w - 1; at++)
      sum += Math.abs(data[at + 1]! - data[at]!);
  }
  return sum / ((w - 1) * h);
}

/** Whether to run the tests that take minutes each. */
export const SLOW = Boolean(process.env.HUSHCUT_SLOW);

/** A file of the shared corpus, or null where there is none. */
export function corpus(path: string): string | null {
  return process.env.HUSHCUT_CORPUS ? resolve(process.env.HUSHCUT_CORPUS, path) : null;
}

/** The mean red, green and blue of part of an `rgb24` picture. */
export function meanColor(
  { width, data }: Picture,
  { x, y, w, h }: { x: number; y: number; w: number; h: number },
) {
  const sums = [0, 0, 0];
  for (let row = y; row < y + h; row++) {
    for (let at = 3 * (row * width + x); at < 3 * (row * width + x + w); at++) sums[at % 3]! += data[at]!;
  }
  return sums.map((sum) => sum / (w * h));
}

/** The seconds at which a tone starts after a quiet twentieth of a second. */
export function onsets(sound: Float32Array, level = 0.15): number[] {
  const found: number[] = [];
  let lastLoud = -Infinity;
  for (const [index, sample] of sound.entries()) {
    if (Math.abs(sample) < level) continue;
    if (index - lastLoud > 2400) found.push(index / 48000);
    lastLoud = index;
  }
  return found;
}

/** A changed copy of a made file, beside it. */
export function altered(path: string, name: string, change: (bytes: Buffer) => Buffer): string {
  const copy = join(dirname(path), name);
  writeFileSync(copy, change(readFileSync(path)));
  return copy;
}

/** Integrated loudness in LUFS. */
export function loudness(path: string): number {
  const log = spawnSync('ffmpeg', [
    '-nostats',
    '-i',
    path,
    '-af',
    'ebur128',
    '-f',
    'null',
    '-',
  ]).stderr.toString();
  return Number([...log.matchAll(/I: +(-?[\d.]+) LUFS/g)].at(-1)![1]);
}

export interface Checked {
  out_of_order: number;
  speech_kept: number;
  sync_ms: number | null;
  psnr: number;
  altered: number;
  secrets: { shown: number; legible: number }[];
}

/** Measures an export with the corpus's own tool, against the recording that it was made from. */
export function checkExport(
  source: string,
  exported: string,
  ignored: { x: number; y: number; w: number; h: number },
): Checked {
  const { x, y, w, h } = ignored;
  const args = [corpus(source)!, exported, '--ignore', `${x},${y},${w},${h}`];
  return JSON.parse(execFileSync(corpus('tools/check-export')!, args).toString());
}

/** The frequency of a plain tone, from how often it crosses zero. */
export function pitch(sound: Float32Array, from: number, to: number): number {
  const stretch = sound.subarray(Math.round(from * 48000), Math.round(to * 48000));
  return stretch.filter((sample, index) => sample >= 0 && stretch[index - 1]! < 0).length / (to - from);
}
