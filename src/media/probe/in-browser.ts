import {
  AudioSampleSink,
  EncodedPacketSink,
  VideoSampleSink,
  type EncodedPacket,
  type InputAudioTrack,
  type InputTrack,
  type InputVideoTrack,
} from 'mediabunny';
import { openInput } from '../input.ts';
import { unlessStalled } from '../stall.ts';
import { RATE_SAMPLE, type Findings, type FoundVideo } from './findings.ts';
import { laterSizes } from './key-sizes.ts';
import { checkPictureSize } from './refusals.ts';
import type { Structure } from './structure.ts';

const METADATA = { metadataOnly: true };
const TRIAL_MS = 15_000;
/** Key frames further apart than this make seeking cost more than decoding straight through. */
const SPARSE_SECONDS = 30;

/** A decoder can accept a stream and then give nothing, so it is tried on real data. */
async function firstOf<T>(track: InputTrack, samples: () => AsyncGenerator<T, void>): Promise<T | undefined> {
  if (!(await unlessStalled(track.canDecode(), 'decoder', TRIAL_MS).catch(() => false))) return undefined;
  const iterator = samples();
  const first = await unlessStalled(iterator.next(), 'decoder', TRIAL_MS).catch(() => undefined);
  void iterator.return();
  return first?.value ?? undefined;
}

/** The last packet that shows. In a file that was cut short, the index can list packets that are not there. */
async function lastPacket(track: InputTrack, structure: Structure): Promise<EncodedPacket | null> {
  const sink = new EncodedPacketSink(track);
  const listed = await sink.getPacket((structure.shown.get(track.id)?.end ?? Infinity) - 0.002, METADATA);
  if (!listed || !structure.cutShort) return listed;
  let found: EncodedPacket | null = null;
  let [low, high] = [await track.getFirstTimestamp(), listed.timestamp + 0.01];
  while (high - low > 0.005) {
    const middle = (low + high) / 2;
    const packet = await sink.getPacket(middle).catch(() => null);
    if (packet && packet.data.byteLength === packet.byteLength) [found, low] = [packet, middle];
    else high = middle;
  }
  return found;
}

function endOf(track: InputTrack, last: EncodedPacket, structure: Structure): number {
  return Math.min(last.timestamp + last.duration, structure.shown.get(track.id)?.end ?? Infinity);
}

async function findVideo(
  track: InputVideoTrack,
  structure: Structure,
  shownFrom: number,
): Promise<FoundVideo | null> {
  const stored = { width: await track.getCodedWidth(), height: await track.getCodedHeight() };
  checkPictureSize(stored);
  const frame = await firstOf(track, () => new VideoSampleSink(track).samples());
  if (!frame) return null;
  const subsampled = /^(I420|NV12)/.test(frame.format ?? '');
  const alpha = await track.canBeTransparent();
  const showsAlpha = frame.hasAlpha;
  frame.close();

  const packets = new EncodedPacketSink(track);
  const key = await packets.getFirstKeyPacket(METADATA);
  const last = await lastPacket(track, structure);
  if (!key || !last) return null;
  // After a delay, what an edit list hides has times that cannot be told from those of the rest.
  const delay = structure.shown.get(track.id)?.start ?? 0;
  if (delay > 0 && key.timestamp < delay - 0.002) return null;
  const start = Math.max(key.timestamp, shownFrom);
  const times: number[] = [];
  for await (const { timestamp } of packets.packets(key, undefined, METADATA)) {
    if (timestamp >= start - 1e-4 && times.push(timestamp) === RATE_SAMPLE) break;
  }
  const middle = (start + last.timestamp) / 2;
  const keyGaps = await Promise.all(
    [middle, last.timestamp].map(
      async (time) => time - ((await packets.getKeyPacket(time, METADATA))?.timestamp ?? start),
    ),
  );

  const codec = (await track.getCodec()) ?? '';
  const colour = await track.getColorSpace();
  const aspect = await track.getPixelAspectRatio();
  return {
    codec: codec === 'avc' ? 'h264' : codec,
    stored,
    rotation: await track.getRotation(),
    mirrored: await track.getFlip(),
    sizes: await laterSizes(track, key),
    alpha,
    decoders: codec === 'av1' ? ['browser'] : alpha && !showsAlpha ? ['ffmpeg'] : ['browser', 'ffmpeg'],
    pixelAspect: aspect.num / aspect.den,
    matrix: colour.matrix ?? '',
    primaries: colour.primaries ?? '',
    transfer: colour.transfer ?? '',
    fullRange: colour.fullRange ?? false,
    subsampled,
    start,
    times: times.sort((a, b) => a - b),
    firstKey: key.timestamp,
    sparseKeys: Math.max(...keyGaps) > SPARSE_SECONDS,
    lastFrame: last.timestamp,
    end: endOf(track, last, structure),
  };
}

async function findAudio(
  track: InputAudioTrack,
  structure: Structure,
  shownFrom: number,
): Promise<Findings['audio'][0]> {
  const sample = await firstOf(track, () => new AudioSampleSink(track).samples());
  // A header can be wrong about these, as with HE-AAC.
  const sampleRate = sample?.sampleRate ?? (await track.getSampleRate());
  const channels = sample?.numberOfChannels ?? (await track.getNumberOfChannels());
  sample?.close();
  const last = await lastPacket(track, structure);
  return {
    codec: (await track.getCodec()) ?? String(await track.getInternalCodecId()),
    name: (await track.getName()) ?? '',
    sampleRate,
    channels,
    decoder: sample ? 'browser' : 'ffmpeg',
    start: last ? Math.max(await track.getFirstTimestamp(), shownFrom) : Infinity,
    end: last ? endOf(track, last, structure) : -Infinity,
  };
}

/** Reads a file with the browser's own decoders. Null where they cannot give the whole truth about it. */
export async function probeInBrowser(file: Blob, structure: Structure): Promise<Findings | null> {
  const input = openInput(file);
  try {
    const [videoTrack, ...otherVideo] = await input.getVideoTracks();
    const audioTracks = await input.getAudioTracks();
    const mp4 = structure.kind === 'mp4';
    // Only an MP4's tracks are counted beforehand, which shows whether one was passed over.
    const allFound = mp4
      ? structure.shown.size === audioTracks.length + (videoTrack ? 1 : 0)
      : videoTrack && otherVideo.length === 0;
    if (structure.complexEdits || (!allFound && (await videoTrack?.getCodec()) !== 'av1')) return null;

    const shownFrom = mp4 ? 0 : -Infinity;
    const video = videoTrack ? await findVideo(videoTrack, structure, shownFrom) : null;
    if (videoTrack ? !video : audioTracks.length === 0) return null;
    const audio = await Promise.all(audioTracks.map((track) => findAudio(track, structure, shownFrom)));
    const { name } = await input.getFormat();
    return { container: name.startsWith('QuickTime') ? 'QuickTime' : name, prober: 'browser', video, audio };
  } finally {
    input.dispose();
  }
}
