/** What ffprobe says of a file. */
import type { Size } from '../../geometry/rect.ts';
import type { Runner } from '../ffmpeg/runner.ts';
import type { FfmpegSource } from '../ffmpeg/source.ts';
import { RATE_SAMPLE, spread } from './findings.ts';
import { Restarts } from './restarts.ts';

/** So many key frames are decoded for their sizes. More would slow the opening. */
const MOST_KEYS = 40;

/** The parts of ffprobe's JSON that are used. */
export interface Report {
  format?: { format_name: string; start_time?: string; duration?: string };
  streams?: Stream[];
}

export interface Stream {
  index: number;
  codec_type?: string;
  codec_name?: string;
  width?: number;
  height?: number;
  pix_fmt?: string;
  sample_aspect_ratio?: string;
  color_space?: string;
  color_range?: string;
  color_transfer?: string;
  color_primaries?: string;
  sample_rate?: string;
  channels?: number;
  disposition?: { attached_pic?: number };
  tags?: { title?: string; alpha_mode?: string; ALPHA_MODE?: string };
  side_data_list?: { displaymatrix?: string }[];
}

/** The packets of one stream that show. */
export interface Timing {
  times: number[];
  keys: number[];
  last: number;
  end: number;
}

async function ffprobe(
  runner: Runner,
  source: FfmpegSource,
  args: string[],
  listen?: () => (line: string) => void,
): Promise<string> {
  const { files } = await runner.run({
    tool: 'ffprobe',
    inputs: source.inputs,
    args: () => ['-v', 'error', ...args, ...source.args, ...(listen ? [] : ['-o', 'out/report'])],
    listen,
  });
  return new TextDecoder().decode(files.get('report'));
}

/** Packets come as lines of the log, so that a long file costs no memory and shows signs of life. */
export async function readTimings(
  runner: Runner,
  source: FfmpegSource,
  intervals: string | null,
  streams: Stream[],
): Promise<{ timings: Map<number, Timing>; restarts: Restarts }> {
  const restarts = new Restarts();
  const timings = new Map<number, Timing>();
  const entries = [
    '-show_entries',
    'packet=stream_index,pts_time,dts_time,duration_time,pos,flags',
    '-of',
    'csv',
  ];
  await ffprobe(
    runner,
    source,
    [...(intervals ? ['-read_intervals', intervals] : []), ...entries],
    () => (line) => {
      const [kind, stream, pts, dts, duration, position, flags = ''] = line.split(',');
      if (kind !== 'packet' || !streams.some(({ index }) => index === Number(stream))) return;
      const timing = timings.get(Number(stream)) ?? {
        times: [],
        keys: [],
        last: -Infinity,
        end: -Infinity,
      };
      timings.set(Number(stream), timing);
      const time = [Number(pts), Number(dts), timing.end].find(Number.isFinite) ?? 0;
      restarts.add(Number(stream), Number.isFinite(Number(dts)) ? Number(dts) : time, Number(position));
      if (flags.includes('K')) timing.keys.push(time);
      if (flags.includes('D') || time < (timing.keys[0] ?? Infinity)) return;
      if (timing.times.length < RATE_SAMPLE) timing.times.push(time);
      timing.last = Math.max(timing.last, time);
      timing.end = Math.max(timing.end, time + (Number(duration) || 0));
    },
  );
  for (const timing of timings.values()) timing.times.sort((a, b) => a - b);
  return { timings, restarts };
}

export async function readReport(runner: Runner, source: FfmpegSource): Promise<Report> {
  const text = await ffprobe(runner, source, ['-show_format', '-show_streams', '-of', 'json']);
  try {
    return JSON.parse(text) as Report;
  } catch {
    return {};
  }
}

/** The sizes of a stream's key frames, which lie at these times. */
export async function readSizes(
  runner: Runner,
  source: FfmpegSource,
  { index }: Stream,
  keys: number[],
): Promise<Size[]> {
  const sizes: Size[] = [];
  // A seek without an index lands near a key frame, and not on it.
  const around = spread(keys, MOST_KEYS).map(
    (time) => `${(time - 0.5).toFixed(3)}%${(time + 0.5).toFixed(3)}`,
  );
  const args = [
    ...(keys.length > MOST_KEYS ? ['-read_intervals', around.slice(1).join()] : []),
    ...['-threads', '1', '-skip_frame', 'nokey', '-select_streams', String(index)],
    ...['-show_entries', 'frame=width,height', '-of', 'csv'],
  ];
  await ffprobe(runner, source, args, () => (line) => {
    const [, width, height] = /^frame,(\d+),(\d+)/.exec(line) ?? [];
    if (width) sizes.push({ width: Number(width), height: Number(height) });
  });
  return sizes;
}
