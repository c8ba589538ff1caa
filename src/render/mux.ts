import {
  EncodedAudioPacketSource,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  WebMOutputFormat,
  type EncodedPacket,
  type InputAudioTrack,
  type StreamTargetChunk,
} from 'mediabunny';
import { outputDuration, type TimeMap } from '../edit/time-map.ts';
import { framesPerSecond, nearestTick, secondsOf, type Rate } from '../geometry/time.ts';
import { openInput } from '../media/input.ts';
import { BT709 } from './colour.ts';
import type { FileWriter } from './files.ts';

export type Container = 'mp4' | 'webm';

export interface Streams {
  /** Files whose frames follow each other. */
  video: Blob[];
  /** A file with one audio track, whose timestamps allow for the encoder's delay. */
  sound: Blob | null;
}

export function parameterSets({ description }: VideoDecoderConfig): string {
  if (!description) return '';
  const view = ArrayBuffer.isView(description) ? description : new DataView(description);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).join();
}

async function* videoPackets(
  pieces: Blob[],
  rate: Rate,
): AsyncGenerator<[EncodedPacket, VideoDecoderConfig]> {
  let first: VideoDecoderConfig | undefined;
  let frames = 0;
  for (const piece of pieces) {
    const input = openInput(piece);
    const track = await input.getPrimaryVideoTrack();
    const config = await track?.getDecoderConfig();
    first ??= config ? { ...config, colorSpace: BT709 } : undefined;
    // A track holds one set of decoder parameters, and frames made for another would be garbage.
    if (!track || !config || !first || parameterSets(config) !== parameterSets(first)) {
      throw new Error('The parts of the export do not fit together.');
    }
    const before = frames;
    let start: number | undefined;
    for await (const packet of new EncodedPacketSink(track).packets()) {
      start ??= packet.timestamp;
      const timestamp = secondsOf(before + nearestTick(packet.timestamp - start, rate), rate);
      yield [packet.clone({ timestamp, duration: secondsOf(1, rate) }), first];
      frames++;
    }
    input.dispose();
  }
}

/** Adds a track to the output, and returns what copies its packets up to a time. */
async function soundCopier(
  output: Output,
  track: InputAudioTrack,
): Promise<(until: number) => Promise<void>> {
  const codec = await track.getCodec();
  const decoderConfig = await track.getDecoderConfig();
  if (!codec || !decoderConfig) throw new Error('The encoded sound cannot be read.');
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source, { maximumPacketCount: (await track.computePacketStats()).packetCount });
  const packets = new EncodedPacketSink(track).packets();
  let next = (await packets.next()).value;
  return async (until) => {
    for (; next && next.timestamp <= until; next = (await packets.next()).value)
      await source.add(next, { decoderConfig });
  };
}

/** Copies encoded frames and sound into one file, with an MP4's index at the front. Nothing else goes in. */
export async function mux(
  writer: FileWriter,
  container: Container,
  map: TimeMap,
  streams: Streams,
  onShare: (share: number) => void,
): Promise<void> {
  const sink = new WritableStream<StreamTargetChunk>({
    write: ({ data, position }) => writer.write(data, position),
  });
  const output = new Output({
    format: container === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
    target: new StreamTarget(sink, { chunked: true, chunkSize: 2 ** 22 }),
  });
  const video = new EncodedVideoPacketSource(container === 'mp4' ? 'avc' : 'vp8');
  if (streams.video.length > 0) {
    output.addVideoTrack(video, { frameRate: framesPerSecond(map.rate), maximumPacketCount: map.frames });
  }
  const soundInput = streams.sound && openInput(streams.sound);
  const soundTrack = await soundInput?.getPrimaryAudioTrack();
  const copySound = soundTrack && (await soundCopier(output, soundTrack));

  await output.start();
  for await (const [packet, decoderConfig] of videoPackets(streams.video, map.rate)) {
    await video.add(packet, { decoderConfig });
    await copySound?.(packet.timestamp);
    if (packet.type === 'key') onShare(packet.timestamp / outputDuration(map));
  }
  await copySound?.(Infinity);
  await output.finalize();
  soundInput?.dispose();
}

/** An encoder's last packet of sound can run over by this many seconds. */
const SOUND_SLACK = 0.06;

/** Reads the finished file back, and refuses it unless it is as long as the plan says. */
export async function checkLength(file: Blob, map: TimeMap, streams: Streams): Promise<void> {
  const input = openInput(file);
  try {
    const planned = outputDuration(map);
    const refuse = (what: string): never => {
      throw new Error(`The export failed its check, and was discarded: ${what}.`);
    };
    if (streams.video.length > 0) {
      const track = await input.getPrimaryVideoTrack();
      const frames = (await track?.computePacketStats())?.packetCount ?? 0;
      const seconds = (await track?.computeDuration()) ?? 0;
      if (frames !== map.frames) refuse(`it has ${frames} frames, and should have ${map.frames}`);
      if (Math.abs(seconds - planned) > secondsOf(1.5, map.rate))
        refuse(`it lasts ${seconds.toFixed(2)} s, and should last ${planned.toFixed(2)} s`);
    }
    if (streams.sound) {
      const seconds = (await (await input.getPrimaryAudioTrack())?.computeDuration()) ?? 0;
      if (Math.abs(seconds - planned) > SOUND_SLACK)
        refuse(`its sound lasts ${seconds.toFixed(2)} s, and should last ${planned.toFixed(2)} s`);
    }
  } finally {
    input.dispose();
  }
}
