import type { VideoTrack } from '../description.ts';
import type { Runner } from '../ffmpeg/runner.ts';
import { RATE_SAMPLE, type Findings, type FoundVideo } from './findings.ts';
import { checkLength, checkPictureSize, NOT_MEDIA, Refusal } from './refusals.ts';
import type { Structure } from './structure.ts';

/** The parts of ffprobe's JSON that are used. */
interface Report {
  format?: { format_name: string; start_time?: string; duration?: string };
  streams?: Stream[];
}

interface Stream {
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
  sample_rate?: string;
  channels?: number;
  disposition?: { attached_pic?: number };
  tags?: { title?: string };
  side_data_list?: { displaymatrix?: string }[];
}

/** The packets of one stream that show. */
interface Timing {
  times: number[];
  firstKey: number | null;
  last: number;
  end: number;
}

/** ffmpeg also opens pictures, text and playlists, which are no recordings. */
const NOT_RECORDINGS = /^(tty|bin|xbin|adf|idf|image2|concat|hls|dash)$|_pipe$/;
const CONTAINERS: Record<string, string> = { mov: 'MP4', matroska: 'Matroska', mpegts: 'MPEG-TS' };
/** Of a file longer than twice this, only this many seconds at each end are read. */
const EDGE_SECONDS = 30;

async function ffprobe(
  runner: Runner,
  file: Blob,
  args: string[],
  listen?: () => (line: string) => void,
): Promise<string> {
  const { files } = await runner.run({
    tool: 'ffprobe',
    inputs: { recording: file },
    args: () => ['-v', 'error', ...args, 'in/recording', ...(listen ? [] : ['-o', 'out/report'])],
    listen,
  });
  return new TextDecoder().decode(files.get('report'));
}

/** Packets come as lines of the log, so that a long file costs no memory and shows signs of life. */
async function readTimings(
  runner: Runner,
  file: Blob,
  intervals: string | null,
): Promise<Map<number, Timing>> {
  const timings = new Map<number, Timing>();
  const entries = [
    '-show_entries',
    'packet=stream_index,pts_time,dts_time,duration_time,flags',
    '-of',
    'csv',
  ];
  await ffprobe(
    runner,
    file,
    [...(intervals ? ['-read_intervals', intervals] : []), ...entries],
    () => (line) => {
      const [kind, stream, pts, dts, duration, flags = ''] = line.split(',');
      if (kind !== 'packet') return;
      const timing = timings.get(Number(stream)) ?? {
        times: [],
        firstKey: null,
        last: -Infinity,
        end: -Infinity,
      };
      timings.set(Number(stream), timing);
      const time = [Number(pts), Number(dts), timing.end].find(Number.isFinite) ?? 0;
      if (flags.includes('K')) timing.firstKey ??= time;
      if (flags.includes('D') || time < (timing.firstKey ?? Infinity)) return;
      if (timing.times.length < RATE_SAMPLE) timing.times.push(time);
      timing.last = Math.max(timing.last, time);
      timing.end = Math.max(timing.end, time + (Number(duration) || 0));
    },
  );
  for (const timing of timings.values()) timing.times.sort((a, b) => a - b);
  return timings;
}

function orientation(stream: Stream): Pick<VideoTrack, 'rotation' | 'mirrored'> {
  const matrix = stream.side_data_list?.find((data) => data.displaymatrix)?.displaymatrix ?? '';
  const [a = 1, b = 0, , c = 0, d = 1] = matrix.replace(/^\w+:/gm, '').match(/-?\d+/g)?.map(Number) ?? [];
  const mirrored = a * d - b * c < 0;
  const turns = Math.round(Math.atan2(b, mirrored ? -a : a) / (Math.PI / 2));
  return { rotation: ([0, 90, 180, 270] as const).at(turns) ?? 0, mirrored };
}

function foundVideo(stream: Stream, timing: Timing): FoundVideo {
  const { codec_name: codec, pix_fmt: pixels, width = 0, height = 0 } = stream;
  if (!codec || !pixels || codec === 'av1' || width * height === 0) {
    const kind = codec ? `${codec.toUpperCase()} video` : 'a kind of video';
    throw new Refusal(
      `holds ${kind} that cannot be decoded here. It may be damaged, or need a newer browser.`,
    );
  }
  const [across, down] = (stream.sample_aspect_ratio ?? '').split(':').map(Number);
  const start = timing.times[0] ?? 0;
  return {
    codec,
    stored: { width, height },
    ...orientation(stream),
    decoders: ['ffmpeg'],
    pixelAspect: across && down ? across / down : 1,
    matrix: /rgb|bgr|gbr|pal/.test(pixels) ? 'rgb' : (stream.color_space ?? ''),
    transfer: stream.color_transfer ?? '',
    fullRange: stream.color_range === 'pc' || pixels.startsWith('yuvj'),
    subsampled: /420|nv12/.test(pixels),
    start,
    times: timing.times,
    firstKey: timing.firstKey ?? start,
    sparseKeys: false,
    lastFrame: timing.last,
    end: timing.end,
  };
}

function parseReport(text: string): Report {
  try {
    return JSON.parse(text) as Report;
  } catch {
    return {};
  }
}

/** Reads a file with ffprobe. Null where it finds no track with anything in it. */
export async function probeInFfmpeg(
  runner: Runner,
  file: Blob,
  structure: Structure,
): Promise<Findings | null> {
  const { format, streams = [] } = parseReport(
    await ffprobe(runner, file, ['-show_format', '-show_streams', '-of', 'json']),
  );
  if (!format) return null;
  if (NOT_RECORDINGS.test(format.format_name)) throw new Refusal(NOT_MEDIA);
  const videoStream = streams.find(
    (stream) => stream.codec_type === 'video' && !stream.disposition?.attached_pic,
  );
  const audioStreams = streams.filter((stream) => stream.codec_type === 'audio');
  checkPictureSize({ width: videoStream?.width ?? 0, height: videoStream?.height ?? 0 });

  // Only an index makes the stated length, and a seek to it, trustworthy.
  const duration = structure.kind === 'other' || structure.cutShort ? NaN : Number(format.duration);
  if (duration > 0) checkLength(duration);
  const tailStart = (Number(format.start_time) || 0) + duration - EDGE_SECONDS;
  const intervals = duration > 2 * EDGE_SECONDS ? `%+${EDGE_SECONDS},${tailStart.toFixed(3)}%` : null;
  let timings = await readTimings(runner, file, intervals);
  const reachesTail = (stream: Stream): boolean => (timings.get(stream.index)?.end ?? 0) > tailStart;
  if (intervals && ![...(videoStream ? [videoStream] : []), ...audioStreams].every(reachesTail)) {
    timings = await readTimings(runner, file, null);
  }

  const videoTiming = videoStream && timings.get(videoStream.index);
  const video = videoStream && videoTiming?.times.length ? foundVideo(videoStream, videoTiming) : null;
  const audio = audioStreams.map((stream) => ({
    codec: stream.codec_name ?? 'unknown',
    name: stream.tags?.title ?? '',
    sampleRate: Number(stream.sample_rate) || 48000,
    channels: stream.channels || 2,
    decoder: 'ffmpeg' as const,
    start: Math.max(
      timings.get(stream.index)?.times[0] ?? Infinity,
      structure.kind === 'mp4' ? 0 : -Infinity,
    ),
    end: timings.get(stream.index)?.end ?? -Infinity,
  }));
  if (!video && (videoStream || !audio.some(({ start, end }) => end > start))) return null;
  const [name = ''] = format.format_name.split(',');
  return { container: CONTAINERS[name] ?? name.toUpperCase(), prober: 'ffmpeg', video, audio };
}
