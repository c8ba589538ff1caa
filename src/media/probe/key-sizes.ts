import { EncodedPacketSink, VideoSampleSink, type EncodedPacket, type InputVideoTrack } from 'mediabunny';
import type { Size } from '../../geometry/rect.ts';
import { unlessStalled } from '../stall.ts';
import { spread } from './findings.ts';

/** So many key frames are looked at, which is each one of a recording of twenty minutes. More would slow its opening. */
const MOST_KEYS = 600;
/** H.264 and HEVC put their parameter sets within this many bytes of a key frame's start, if they repeat them. */
const HEAD_BYTES = 2048;
/** A parameter set or sequence header has said its size after this many bytes. */
const SIZE_BYTES = 24;

/** The start of the sequence parameter set among units that each start with their length. */
function sequenceSet(data: Uint8Array, isSet: (first: number) => boolean): Uint8Array {
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  for (let at = 0; at + 4 < Math.min(data.length, HEAD_BYTES); at += 4 + view.getUint32(at))
    if (isSet(view.getUint8(at + 4)))
      return data.subarray(at + 4, at + 4 + Math.min(2 * SIZE_BYTES, view.getUint32(at)));
  return new Uint8Array();
}

/** The bytes of a key frame that hold its size. Frames that agree in them are of one size. */
function sizeBytes(codec: string, data: Uint8Array): Uint8Array {
  if (codec === 'avc') return sequenceSet(data, (first) => (first & 0x1f) === 7);
  if (codec === 'hevc') return sequenceSet(data, (first) => first >> 1 === 33);
  if (codec === 'vp8') return data.subarray(6, 10);
  if (codec === 'vp9') return data.subarray(1, 9);
  // AV1's sequence header may follow a delimiter of two bytes, and gives its own length.
  const at = data[0] === 0x12 ? 2 : 0;
  return data.subarray(at, at + 2 + Math.min(SIZE_BYTES, data[at + 1] ?? 0));
}

/** The sizes of a track's frames besides the first one's. Only key frames whose headers are new are decoded. */
export async function laterSizes(track: InputVideoTrack, first: EncodedPacket): Promise<Size[]> {
  const packets = new EncodedPacketSink(track);
  const keys: number[] = [];
  for (
    let key: EncodedPacket | null = first;
    key;
    key = await packets.getNextKeyPacket(key, { metadataOnly: true })
  )
    keys.push(key.timestamp);
  const codec = (await track.getCodec()) ?? '';
  const seen = new Set<string>();
  const sizes: Size[] = [];
  for (const time of spread(keys, MOST_KEYS)) {
    // A frame that is damaged or missing is dealt with when it is shown.
    const key = await packets.getKeyPacket(time).catch(() => null);
    const header = key && sizeBytes(codec, key.data).join();
    if (header === null || seen.has(header) || seen.add(header).size === 1) continue;
    const sample = await unlessStalled(new VideoSampleSink(track).getSample(time)).catch(() => null);
    if (sample) sizes.push({ width: sample.visibleRect.width, height: sample.visibleRect.height });
    sample?.close();
  }
  return sizes;
}
