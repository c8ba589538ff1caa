import {
  EncodedAudioPacketSource,
  EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  WebMOutputFormat,
  type InputAudioTrack,
  type PacketType,
  type StreamTargetChunk,
} from 'mediabunny';
import { outputDuration, type TimeMap } from '../edit/time-map.ts';
import { framesPerSecond, nearestTick, secondsOf, type Rate } from '../geometry/time.ts';
import { openInput } from '../media/input.ts';
import type { FileWriter } from '../project/files/storage.ts';
import type { Cue } from '../transcript/captions.ts';
import { BT709 } from './colour.ts';
import { recordOf } from './h264/parameter-sets.ts';
import { Repeater } from './h264/repeater.ts';
import { addTextTrack, sparePackets, type Layout } from './text-track.ts';

export type Container = 'mp4' | 'webm';

/** Files whose frames follow each other. `repeats` says for each frame how often it shows again. */
export interface Piece {
  files: Blob[];
  repeats?: number[];
}

export interface Streams {
  video: Piece[];
  /** A file with one audio track, whose timestamps allow for the encoder's delay. */
  sound: Blob | null;
  /** For a text track, which only an MP4 with a picture gets. */
  cues?: Cue[];
}

const MISFIT = 'The parts of the export do not fit together.';

/** A file's packets, each with its frame in that file for a timestamp. */
async function* packetsIn(file: Blob, rate: Rate): AsyncGenerator<[EncodedPacket, VideoDecoderConfig]> {
  const input = openInput(file);
  const track = await input.getPrimaryVideoTrack();
  const config = await track?.getDecoderConfig();
  if (!track || !config) throw new Error(MISFIT);
  let start: number | undefined;
  for await (const packet of new EncodedPacketSink(track).packets()) {
    start ??= packet.timestamp;
    yield [packet.clone({ timestamp: nearestTick(packet.timestamp - start, rate) }), config];
  }
  input.dispose();
}

async function* videoPackets(
  pieces: Piece[],
  rate: Rate,
): AsyncGenerator<[EncodedPacket, VideoDecoderConfig]> {
  let first: VideoDecoderConfig | undefined;
  let frames = 0;
  const packetAt = (frame: number, data: Uint8Array, type: PacketType): EncodedPacket =>
    new EncodedPacket(data, type, secondsOf(frame, rate), secondsOf(1, rate));
  for (const { files, repeats = [] } of pieces) {
    let index = 0;
    for (const file of files) {
      let before = frames;
      let repeater: Repeater | null | undefined;
      for await (const [{ data, type, timestamp }, config] of packetsIn(file, rate)) {
        first ??= { ...config, colorSpace: BT709 };
        if (repeater === undefined) {
          // A track holds one set of decoder parameters, and frames made for another would be garbage.
          if (recordOf(config).join() !== recordOf(first).join()) throw new Error(MISFIT);
          repeater = repeats.some(Boolean) ? Repeater.for(recordOf(config)) : null;
        }
        const count = repeats[index++] ?? 0;
        const own = repeater ? repeater.renumbered(data) : data;
        if (!own || (count > 0 && !repeater)) throw new Error('the encoder’s frames cannot be repeated');
        yield [packetAt(before + timestamp, own, type), first];
        for (let added = 0; repeater && added < count; added++)
          yield [packetAt(++before + timestamp, repeater.repeat(), 'delta'), first];
        frames += 1 + count;
      }
    }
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

/** Copies encoded frames, sound and captions into one file, with an MP4's index at the front. Nothing else goes in. */
export async function mux(
  writer: FileWriter,
  container: Container,
  map: TimeMap,
  streams: Streams,
  onShare: (share: number) => void,
): Promise<void> {
  const cues = (container === 'mp4' && streams.video.length > 0 && streams.cues) || [];
  const layout: Layout = { index: new Uint8Array(), indexAt: 0, dataAt: 0, end: 0 };
  const sink = new WritableStream<StreamTargetChunk>({
    write({ data, position }) {
      layout.end = Math.max(layout.end, position + data.length);
      // The free room follows the index, and starts with its own length.
      const freeAt = layout.indexAt + layout.index.length;
      if (layout.indexAt > 0 && position <= freeAt && freeAt + 4 <= position + data.length)
        layout.dataAt = freeAt + new DataView(data.buffer, data.byteOffset).getUint32(freeAt - position);
      return writer.write(data, position);
    },
  });
  const mp4 = new Mp4OutputFormat({
    fastStart: 'reserve',
    onMoov: (index, indexAt) => Object.assign(layout, { index, indexAt }),
  });
  const output = new Output({
    format: container === 'mp4' ? mp4 : new WebMOutputFormat(),
    target: new StreamTarget(sink, { chunked: true, chunkSize: 2 ** 22 }),
  });
  const video = new EncodedVideoPacketSource(container === 'mp4' ? 'avc' : 'vp8');
  if (streams.video.length > 0) {
    output.addVideoTrack(video, {
      frameRate: framesPerSecond(map.rate),
      maximumPacketCount: map.frames + sparePackets(cues),
    });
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
  if (cues.length > 0) await addTextTrack(writer, layout, cues);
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
