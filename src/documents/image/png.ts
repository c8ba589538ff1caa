/** A canvas rounds what is half transparent, and has only 8 bits. So a PNG is rewritten from its own samples. */
import { convertIndexedToRgb, decode, encode } from 'fast-png';
import { unzlibSync, zlibSync } from 'fflate';
import type { Size } from '../../geometry/rect.ts';

const SIGNATURE_BYTES = 8;
/** The chunks that say what the samples mean, besides the profile. */
const COLOUR_CHUNKS = ['sRGB', 'gAMA', 'cHRM', 'cICP'];
/** The tags of an ICC profile that hold colour. The others name a device, its maker or its owner. */
const COLOUR_TAGS = /^([rgb](XYZ|TRC)|wtpt|bkpt|chad|chrm|lumi|cicp|[ABD]2[ABD]\d)$/;
const PROFILE_HEADER_BYTES = 128;

/** Red, green, blue and alpha for each pixel. */
export interface Samples extends Size {
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

interface Chunk {
  type: string;
  data: Uint8Array;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const nameAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

export function chunksOf(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; at + 12 <= bytes.length && chunks.at(-1)?.type !== 'IEND';) {
    const length = viewOf(bytes).getUint32(at);
    chunks.push({ type: nameAt(bytes, at + 4), data: bytes.subarray(at + 8, at + 8 + length) });
    at += 12 + length;
  }
  return chunks;
}

export function pngSize(bytes: Uint8Array): Size | null {
  return bytes.length < 24
    ? null
    : { width: viewOf(bytes).getUint32(16), height: viewOf(bytes).getUint32(20) };
}

/** Null for the kinds that a canvas gives exactly, and for one that a browser turns upright. */
export function samplesOf(bytes: Uint8Array): Samples | null {
  if (chunksOf(bytes).some(({ type }) => type === 'eXIf')) return null;
  const png = decode(bytes);
  const { width, height, depth, palette } = png;
  if (!palette && (depth < 8 || png.transparency)) return null;
  const own = palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data;
  const channels = own.length / (width * height);
  if (channels === 4) return { width, height, data: own };
  const data = new (depth === 16 ? Uint16Array : Uint8Array)(4 * width * height).fill(0xffff);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let colour = 0; colour < 3; colour++)
      data[4 * pixel + colour] = own[channels * pixel + (channels === 3 ? colour : 0)] as number;
    if (channels === 2) data[4 * pixel + 3] = own[2 * pixel + 1] as number;
  }
  return { width, height, data };
}

/** A profile of the same colours that names nobody. Null for one that is not of RGB. */
function bareProfile(profile: Uint8Array): Uint8Array | null {
  if (nameAt(profile, 16) !== 'RGB ') return null;
  const view = viewOf(profile);
  const tags = Array.from({ length: view.getUint32(PROFILE_HEADER_BYTES) }, (_, index) => {
    const at = PROFILE_HEADER_BYTES + 4 + 12 * index;
    const start = view.getUint32(at + 4);
    return { at, data: profile.subarray(start, start + view.getUint32(at + 8)) };
  }).filter(({ at }) => COLOUR_TAGS.test(nameAt(profile, at)));
  const aligned = (length: number): number => 4 * Math.ceil(length / 4);
  let end = PROFILE_HEADER_BYTES + 4 + 12 * tags.length;
  const bare = new Uint8Array(tags.reduce((sum, { data }) => sum + aligned(data.length), end));
  // Its version, class and spaces, its signature, and its intent and white. The rest are dates, makers and an id.
  for (const [from, to] of [
    [8, 24],
    [36, 40],
    [64, 80],
  ] as const)
    bare.set(profile.subarray(from, to), from);
  const fields = viewOf(bare);
  fields.setUint32(0, bare.length);
  fields.setUint32(PROFILE_HEADER_BYTES, tags.length);
  for (const [index, { at, data }] of tags.entries()) {
    const entry = PROFILE_HEADER_BYTES + 4 + 12 * index;
    bare.set(profile.subarray(at, at + 4), entry);
    fields.setUint32(entry + 4, end);
    fields.setUint32(entry + 8, data.length);
    bare.set(data, end);
    end += aligned(data.length);
  }
  return bare;
}

function colourChunks(original: Uint8Array): Chunk[] {
  return chunksOf(original).flatMap(({ type, data }): Chunk[] => {
    if (type !== 'iCCP') return COLOUR_CHUNKS.includes(type) ? [{ type, data: data.subarray(0, 32) }] : [];
    try {
      const profile = bareProfile(unzlibSync(data.subarray(data.indexOf(0) + 2)));
      return profile
        ? [{ type, data: Uint8Array.from([...new TextEncoder().encode('ICC\0\0'), ...zlibSync(profile)]) }]
        : [];
    } catch {
      // Viewers pass over a damaged profile too.
      return [];
    }
  });
}

function written({ type, data }: Chunk): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(12 + data.length);
  viewOf(bytes).setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (const byte of bytes.subarray(4, -4)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  viewOf(bytes).setInt32(bytes.length - 4, ~crc);
  return bytes;
}

/** A PNG of the samples, and of nothing else but what `original` says of their colours. */
export function pngOf({ width, height, data }: Samples, original: Uint8Array): Blob {
  const depth = data instanceof Uint16Array ? 16 : 8;
  const isOpaque = data.every((value, at) => at % 4 !== 3 || value === 2 ** depth - 1);
  const colours = isOpaque ? data.filter((_, at) => at % 4 !== 3) : data;
  const bare = encode(
    { width, height, data: colours, depth, channels: isOpaque ? 3 : 4 },
    { zlib: { level: 6 } },
  ).slice();
  const headerEnd = SIGNATURE_BYTES + 25;
  return new Blob(
    [bare.subarray(0, headerEnd), ...colourChunks(original).map(written), bare.subarray(headerEnd)],
    { type: 'image/png' },
  );
}
