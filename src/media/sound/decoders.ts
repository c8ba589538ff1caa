import {
  AudioSampleSink,
  EncodedPacketSink,
  type AudioSample,
  type EncodedPacket,
  type Input,
  type InputAudioTrack,
} from 'mediabunny';
import type { AudioTrack, Recording } from '../description.ts';
import { openEndedFrom } from '../ffmpeg/open-ended.ts';
import type { Runner } from '../ffmpeg/runner.ts';
import { toStereo, type Block } from './sound.ts';

/** Decoders need a run-up before their output is right. */
const RUN_UP_SECONDS = 0.5;
/** ffmpeg decodes this long a window at a time. The first is short, so that playback starts soon. */
const WINDOW_SECONDS = [5, 20, 60];
const BLEND_SAMPLES = 480;
/** Timestamps jitter. Sound is moved only once it is this many seconds from where they put it. */
const CLOCK_SLACK = 0.025;

interface TrackSource {
  recording: Recording;
  /** Counted among the audio tracks. */
  index: number;
  track: AudioTrack;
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
  for await (const sample of new AudioSampleSink(track).samples(origin + start, origin + end)) {
    const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
      const channel = new Float32Array(sample.numberOfFrames);
      sample.copyTo(channel, { planeIndex, format: 'f32-planar' });
      return channel;
    });
    sample.close();
    if (sample.sampleRate !== sampleRate || !(await onTime(sample)))
      throw new Error('The track is not steady.');
    yield { start: Math.round((sample.timestamp - origin) * sampleRate), samples: toStereo(channels) };
  }
}

async function decodeWindow(
  runner: Runner,
  source: TrackSource,
  start: number,
  count: number,
): Promise<Block> {
  const { sampleRate, channels } = source.track;
  const { description, file } = source.recording;
  const seek = start / sampleRate - 2 * RUN_UP_SECONDS;
  const rest = seek > 0 ? await openEndedFrom(file, description.origin + seek) : null;
  const filters = [
    `asetpts=PTS-(${(description.origin + start / sampleRate).toFixed(6)})/TB`,
    `aresample=${sampleRate}:async=1:min_hard_comp=${CLOCK_SLACK}:first_pts=0`,
    `atrim=end_pts=${count}`,
  ];
  const { files } = await runner.require(`read audio track ${source.index + 1} (${source.track.codec})`, {
    inputs: { recording: rest ?? file },
    args: () => [
      ...(seek > 0 && !rest
        ? ['-seek_timestamp', '1', '-ss', (description.origin + seek).toFixed(6), '-noaccurate_seek']
        : []),
      ...['-threads', '1', '-i', 'in/recording', '-map', `0:a:${source.index}`, '-max_error_rate', '1'],
      ...['-af', filters.join(','), '-ac', String(channels), '-threads', '1', '-f', 'f32le', 'out/sound'],
    ],
  });
  const woven = new Float32Array(files.get('sound')?.buffer ?? new ArrayBuffer(0));
  const planes = Array.from({ length: channels }, (_, channel) => {
    const plane = new Float32Array(count);
    for (let index = 0; index < count; index++) plane[index] = woven[index * channels + channel] ?? 0;
    return plane;
  });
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
