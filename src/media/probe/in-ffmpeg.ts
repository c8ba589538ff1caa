import type { Size } from '../../geometry/rect.ts';
import type { Piece, VideoTrack } from '../description.ts';
import type { Runner } from '../ffmpeg/runner.ts';
import { ffmpegSource } from '../ffmpeg/source.ts';
import { readReport, readSizes, readTimings, type Stream, type Timing } from './ffprobe.ts';
import type { Findings, FoundVideo } from './findings.ts';
import { checkLength, checkPictureSize, MIXED, NOT_MEDIA, Refusal, RESTARTS } from './refusals.ts';
import type { Structure } from './structure.ts';

/** ffmpeg also opens pictures, text and playlists, which are no recordings. */
const NOT_RECORDINGS = /^(tty|bin|xbin|adf|idf|image2|concat|hls|dash)$|_pipe$/;
const CONTAINERS: Record<string, string> = { mov: 'MP4', matroska: 'Matroska', mpegts: 'MPEG-TS' };
/** Of a file longer than twice this, only this many seconds at each end are read. */
const EDGE_SECONDS = 30;
/** Formats made for broadcast: their clocks may jump, and a file can be divided at any packet. */
const STREAMED = /^mpeg(ts)?$/;
/** Codecs whose frames can change size midway. */
const RESIZABLE = /^(h264|hevc|vp[89]|mpeg[124]\w*)$/;
/** Each piece takes a second to describe. */
const MOST_PIECES = 200;

function orientation(stream: Stream): Pick<VideoTrack, 'rotation' | 'mirrored'> {
  const matrix = stream.side_data_list?.find((data) => data.displaymatrix)?.displaymatrix ?? '';
  const [a = 1, b = 0, , c = 0, d = 1] = matrix.replace(/^\w+:/gm, '').match(/-?\d+/g)?.map(Number) ?? [];
  const mirrored = a * d - b * c < 0;
  const turns = Math.round(Math.atan2(b, mirrored ? -a : a) / (Math.PI / 2));
  return { rotation: ([0, 90, 180, 270] as const).at(turns) ?? 0, mirrored };
}

function foundVideo(stream: Stream, timing: Timing, sizes: Size[]): FoundVideo {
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
    sizes,
    alpha:
      /^(yuva|ya|gbrap|pal)|argb|rgba|abgr|bgra/.test(pixels) ||
      (stream.tags?.alpha_mode ?? stream.tags?.ALPHA_MODE) === '1',
    decoders: ['ffmpeg'],
    pixelAspect: across && down ? across / down : 1,
    matrix: /rgb|bgr|gbr|pal/.test(pixels) ? 'rgb' : (stream.color_space ?? ''),
    primaries: stream.color_primaries ?? '',
    transfer: stream.color_transfer ?? '',
    fullRange: stream.color_range === 'pc' || pixels.startsWith('yuvj'),
    subsampled: /420|nv12/.test(pixels),
    start,
    times: timing.times,
    firstKey: timing.keys[0] ?? start,
    sparseKeys: false,
    lastFrame: timing.last,
    end: timing.end,
  };
}

/** The picture and the sound tracks. */
function tracksOf(streams: Stream[]): [video: Stream | undefined, audio: Stream[], all: Stream[]] {
  const video = streams.find((stream) => stream.codec_type === 'video' && !stream.disposition?.attached_pic);
  const audio = streams.filter((stream) => stream.codec_type === 'audio');
  return [video, audio, [...(video ? [video] : []), ...audio]];
}

/** Divides a file at these bytes. ffmpeg can play the pieces in a row only if their tracks are alike. */
async function piecesOf(runner: Runner, file: Blob, joins: number[]): Promise<Piece[]> {
  if (joins.length >= MOST_PIECES) throw new Refusal(RESTARTS);
  const pieces: Piece[] = [];
  const layouts = new Set<string>();
  for (const [index, start] of [0, ...joins].entries()) {
    const end = joins[index] ?? file.size;
    const source = ffmpegSource(file.slice(start, end));
    const { format, streams = [] } = await readReport(runner, source);
    const [, , tracks] = tracksOf(streams);
    if (layouts.add(tracks.map(({ index, codec_name }) => [index, codec_name]).join()).size > 1)
      throw new Refusal(MIXED);
    const { timings } = await readTimings(runner, source, null, tracks);
    const last = Math.max(...[...timings.values()].map((timing) => timing.end));
    pieces.push({ start, end, seconds: Math.max(0, last - (Number(format?.start_time) || 0)) });
  }
  return pieces;
}

/** Reads a file with ffprobe. Null where it finds no track with anything in it. */
export async function probeInFfmpeg(
  runner: Runner,
  file: Blob,
  structure: Structure,
): Promise<Findings | null> {
  let source = ffmpegSource(file.slice(0, structure.joins[0]));
  const { format, streams = [] } = await readReport(runner, source);
  if (!format) return null;
  if (NOT_RECORDINGS.test(format.format_name)) throw new Refusal(NOT_MEDIA);
  const [videoStream, audioStreams, tracks] = tracksOf(streams);
  checkPictureSize({ width: videoStream?.width ?? 0, height: videoStream?.height ?? 0 });

  // Only an index makes the stated length, and a seek to it, trustworthy.
  const duration = structure.kind === 'other' || structure.cutShort ? NaN : Number(format.duration);
  if (duration > 0) checkLength(duration);
  const tailStart = (Number(format.start_time) || 0) + duration - EDGE_SECONDS;
  const intervals = duration > 2 * EDGE_SECONDS ? `%+${EDGE_SECONDS},${tailStart.toFixed(3)}%` : null;
  let read = await readTimings(runner, source, intervals, tracks);
  const reachesTail = (stream: Stream): boolean => (read.timings.get(stream.index)?.end ?? 0) > tailStart;
  if (intervals && !tracks.every(reachesTail)) read = await readTimings(runner, source, null, tracks);

  const joins = STREAMED.test(format.format_name) ? read.restarts.joins() : structure.joins;
  const pieces = joins.length > 0 ? await piecesOf(runner, file, joins) : undefined;
  if (pieces) read = await readTimings(runner, (source = ffmpegSource(file, pieces)), null, tracks);
  const { timings, restarts } = read;

  const videoTiming = videoStream && timings.get(videoStream.index);
  let video: FoundVideo | null = null;
  if (videoStream && videoTiming?.times.length) {
    const isResizable = RESIZABLE.test(videoStream.codec_name ?? '') && videoTiming.keys.length > 1;
    video = foundVideo(
      videoStream,
      videoTiming,
      isResizable ? await readSizes(runner, source, videoStream, videoTiming.keys) : [],
    );
  }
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
  return {
    container: CONTAINERS[name] ?? name.toUpperCase(),
    prober: 'ffmpeg',
    pieces,
    stepsBack: restarts.stepsBack && (!intervals || !!pieces),
    video,
    audio,
  };
}
