import {
  AudioSampleSink,
  EncodedPacketSink,
  type AudioSample,
  type EncodedPacket,
  type Input,
  type InputAudioTrack,
} from 'mediabunny';
import { invert, unite, type Range } from '../../geometry/ranges.ts';
import type { AudioTrack, Recording } from '../description.ts';
import { openEndedFrom } from '../ffmpeg/open-ended.ts';
import type { Runner } from '../ffmpeg/runner.ts';
import { ffmpegSource } from '../ffmpeg/source.ts';
import { guarded } from '../stall.ts';
import { toStereo, type Block } from './sound.ts';

/** Decoders need a run-up before their output is right. */
const RUN_UP_SECONDS = 0.5;
/** ffmpeg decodes this long a window at a time. The first is short, so that playback starts soon. */
const WINDOW_SECONDS = [5, 20, 60];
const BLEND_SAMPLES = 480;
/** Timestamps jitter. Sound is moved only once it is this many seconds from where they put it. */
const CLOCK_SLACK = 0.025;
/** ffmpeg's guess at a frame's time can be off by a whole packet, so this much more than a window is decoded. */
const SPARE_SECONDS = 1;
/** A hole shorter than this is a packet or two, as at a change of sample rate, and is not worth a notice. */
const LOST_SECONDS = 0.15;

const FRAME = /\bn:\d+ pts:(-?\d+) .*\bpos:(-?\d+) .*\bnb_samples:(\d+)/;
const UNDECODED = /Error while decoding stream|Packet corrupt|Error submitting/i;

interface TrackSource {
  recording: Recording;
  /** Counted among the audio tracks. */
  index: number;
  track: AudioTrack;
  /** Hears of source times for which the file has sound that could not be decoded. */
  onLost(range: Range): void;
}

/**
 * Browsers time decoded sound by counting samples, and so close up gaps and miss a clock that drifts. This follows
 * the packets in step with the samples, and says whether each is still where the file puts it.
 */
function clockCheck(track: InputAudioTrack): (sample: AudioSample) => Promise<boolean> {
  const sink = new EncodedPacketSink(track);
  const options = { metadataOnly: true };
  let packet: EncodedPacket | null | undefined;
  return async ({ timestamp, duration }) => {
    if (packet === undefined) {
      packet = await sink.getPacket(timestamp + duration / 2, options);
      // The decoder started before this sample, so a gap there has moved it already.
      let earlier = await sink.getPacket(
        timestamp - ((await track.getPreRollDuration()) ?? 0) - 2 * duration,
        options,
      );
      while (packet && earlier && earlier.timestamp < packet.timestamp) {
        const next = await sink.getNextPacket(earlier, options);
        if (next && next.timestamp - earlier.timestamp > duration + CLOCK_SLACK) return false;
        earlier = next;
      }
    } else {
      packet &&= await sink.getNextPacket(packet, options);
    }
    return !packet || Math.abs(packet.timestamp - timestamp) <= CLOCK_SLACK;
  };
}

/** The browser's decoder. It throws on a damaged packet, a change of sample rate, a gap or drift. */
export async function* decodeInBrowser(
  input: Input,
  source: TrackSource,
  from: number,
): AsyncGenerator<Block, void> {
  const { sampleRate } = source.track;
  const { origin } = source.recording.description;
  const track = (await input.getAudioTracks())[source.index];
  if (!track) throw new Error(`The recording has no audio track ${source.index + 1}.`);
  const [start, end] = [from / sampleRate - RUN_UP_SECONDS, source.track.end];
  if (start >= end) return;
  const onTime = clockCheck(track);
  let reached = Math.max(start, (await track.getFirstTimestamp()) - origin);
  for await (const sample of guarded(new AudioSampleSink(track).samples(origin + start, origin + end))) {
    const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
      const channel = new Float32Array(sample.numberOfFrames);
      sample.copyTo(channel, { planeIndex, format: 'f32-planar' });
      return channel;
    });
    sample.close();
    if (sample.sampleRate !== sampleRate || !(await onTime(sample)))
      throw new Error('The track is not steady.');
    reached = sample.timestamp + sample.duration - origin;
    yield { start: Math.round((sample.timestamp - origin) * sampleRate), samples: toStereo(channels) };
  }
  if (end - reached > LOST_SECONDS) throw new Error('The decoder stopped before the track’s end.');
}

/** A decoded frame, in samples. Its time is only `guessed` where it shares a packet of the file with the frame before. */
interface Frame extends Range {
  guessed: boolean;
}

/** Where frames belong. One follows the other, unless a timestamp of the file says otherwise. */
function placed(frames: Frame[], slack: number): Range[] {
  const isAnyTimed = frames.some(({ guessed }) => !guessed);
  let end: number | undefined;
  return frames.map((frame, index) => {
    const away = (from = Infinity, to = frame.start): number => Math.abs(to - from);
    // At a change of sample rate, ffmpeg times one frame by the wrong rate. The next is back in line.
    const next = frames[index + 1]?.start;
    const isStray =
      next !== undefined && away(end, next) < away(frame.end, next) && away(frame.end, next) > slack;
    const follows = (frame.guessed && isAnyTimed) || isStray || away(end) <= slack;
    const start = follows ? (end ?? frame.start) : frame.start;
    return { start, end: (end = start + frame.end - frame.start) };
  });
}

/** ffmpeg starts its filters afresh when the sound's format changes, so they keep no count: frames are placed by the log. */
async function decodeWindow(
  runner: Runner,
  source: TrackSource,
  start: number,
  count: number,
): Promise<Block> {
  const { sampleRate, channels } = source.track;
  const { description, file } = source.recording;
  const { origin, pieces } = description;
  const seek = start / sampleRate - 2 * RUN_UP_SECONDS;
  const rest = seek > 0 && !pieces ? await openEndedFrom(file, origin + seek) : null;
  const { inputs, args } = ffmpegSource(rest ?? file, pieces);
  const slack = Math.round(CLOCK_SLACK * sampleRate);
  const filters = [
    `asetpts=PTS-(${(origin + start / sampleRate).toFixed(6)})/TB`,
    `aresample=${sampleRate}`,
    `aselect='gte(t,-${SPARE_SECONDS})'`,
    `atrim=end_sample=${count + 2 * SPARE_SECONDS * sampleRate}`,
    'ashowinfo',
  ];
  let log = { frames: [] as Frame[], failed: false };
  const { files } = await runner.require(`read audio track ${source.index + 1} (${source.track.codec})`, {
    inputs,
    args: () => [
      ...(seek > 0 && !rest
        ? ['-seek_timestamp', '1', '-ss', (origin + seek).toFixed(6), '-noaccurate_seek']
        : []),
      ...['-threads', '1', ...args, '-map', `0:a:${source.index}`, '-max_error_rate', '1'],
      ...['-af', filters.join(','), '-ac', String(channels), '-threads', '1', '-f', 'f32le', 'out/sound'],
    ],
    listen: () => {
      log = { frames: [], failed: false };
      return (line) => {
        const [, at, place, length] = FRAME.exec(line) ?? [];
        if (length)
          log.frames.push({ start: Number(at), end: Number(at) + Number(length), guessed: place === '-1' });
        else log.failed ||= UNDECODED.test(line);
      };
    },
  });
  const woven = new Float32Array(files.get('sound')?.buffer ?? new ArrayBuffer(0));
  const places = placed(log.frames, slack);
  const planes = Array.from({ length: channels }, (_, channel) => {
    const plane = new Float32Array(count);
    let read = channel;
    for (const place of places)
      for (let index = place.start; index < place.end; index++, read += channels)
        plane[index] = woven[read] ?? 0;
    return plane;
  });
  // Without a complaint from the decoder, a hole is one that the recorder left.
  const held = { start: 0, end: Math.min(count, source.track.end * sampleRate - start) };
  for (const hole of log.failed ? invert(unite(places), held) : [])
    if (hole.end - hole.start > LOST_SECONDS * sampleRate)
      source.onLost({ start: (start + hole.start) / sampleRate, end: (start + hole.end) / sampleRate });
  return { start, samples: toStereo(planes) };
}

/** ffmpeg.wasm, a window at a time. Windows are blended, since a seek is only as exact as the file's clock. */
export async function* decodeInFfmpeg(
  runner: Runner,
  source: TrackSource,
  from: number,
): AsyncGenerator<Block, void> {
  const { sampleRate } = source.track;
  const end = source.track.end * sampleRate;
  let previous: Block | undefined;
  for (
    let start = Math.max(0, from), step = 0;
    start < end;
    step = Math.min(step + 1, WINDOW_SECONDS.length - 1)
  ) {
    const count = (WINDOW_SECONDS[step] ?? 0) * sampleRate;
    const window = await decodeWindow(runner, source, start, count + BLEND_SAMPLES);
    const [left, right] = window.samples;
    for (const side of left === right ? ([0] as const) : ([0, 1] as const)) {
      const samples = window.samples[side];
      previous?.samples[side].subarray(-BLEND_SAMPLES).forEach((old, index) => {
        samples[index] = old + ((samples[index] ?? 0) - old) * (index / BLEND_SAMPLES);
      });
    }
    yield { start, samples: [left.subarray(0, count), right.subarray(0, count)] };
    previous = window;
    start += count;
  }
}
