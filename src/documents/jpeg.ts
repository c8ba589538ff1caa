import type { Size } from '../geometry/rect.ts';

const [START_OF_SCAN, COMMENT] = [0xda, 0xfe];
/** Of the application segments, those that say how to read the colours: JFIF, the ICC profile and Adobe's. */
const COLOUR_SEGMENTS = [0xe0, 0xe2, 0xee];

/** The segments before the picture's data, and then all the rest as one. */
function* segmentsOf(bytes: Uint8Array): Generator<{ marker: number; bytes: Uint8Array }> {
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN && at + 4 <= bytes.length) {
    const marker = bytes[at + 1] as number;
    const end =
      marker === 0xff ? at + 1 : at + 2 + 256 * (bytes[at + 2] as number) + (bytes[at + 3] as number);
    yield { marker, bytes: bytes.subarray(at, (at = end)) };
  }
  yield { marker: START_OF_SCAN, bytes: bytes.subarray(at) };
}

export function jpegSize(bytes: Uint8Array): Size | null {
  for (const { marker, bytes: own } of segmentsOf(bytes)) {
    const word = (at: number): number => 256 * (own[at] ?? 0) + (own[at + 1] ?? 0);
    if (marker >= 0xc0 && marker <= 0xc2) return { width: word(7), height: word(5) };
  }
  return null;
}

/** The same picture without its comments, EXIF, XMP and thumbnails. */
export function bareJpeg(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const kept = [...segmentsOf(bytes)].filter(
    ({ marker }) => marker !== COMMENT && (marker >> 4 !== 0xe || COLOUR_SEGMENTS.includes(marker)),
  );
  const bare = new Uint8Array(kept.reduce((sum, segment) => sum + segment.bytes.length, 2));
  bare.set(bytes.subarray(0, 2));
  kept.reduce((at, segment) => (bare.set(segment.bytes, at), at + segment.bytes.length), 2);
  return bare;
}
