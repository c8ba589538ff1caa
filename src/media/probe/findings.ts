import type { Size } from '../../geometry/rect.ts';
import type { AudioTrack, Decoder, Piece, VideoTrack } from '../description.ts';

/** What a demuxer found in a file. Times are the file's own timestamps, and leave out what an edit list hides. */
export interface Findings {
  container: string;
  prober: Decoder;
  pieces?: Piece[];
  /** Whether timestamps run backwards where the file cannot be divided. */
  stepsBack?: boolean;
  video: FoundVideo | null;
  audio: (AudioTrack & { start: number })[];
}

export interface FoundVideo extends Pick<
  VideoTrack,
  'codec' | 'stored' | 'rotation' | 'mirrored' | 'decoders'
> {
  /** The sizes of key frames, the only ones at which a size changes. */
  sizes: Size[];
  alpha: boolean;
  /** A pixel's width over its height. */
  pixelAspect: number;
  /** In the names of WebCodecs or ffmpeg; empty where the file does not say. */
  matrix: string;
  transfer: string;
  primaries: string;
  fullRange: boolean;
  /** Whether colour is stored for 2×2 blocks, as in the output. */
  subsampled: boolean;
  start: number;
  /** The times at which the first frames appear, sorted. */
  times: number[];
  firstKey: number;
  sparseKeys: boolean;
  lastFrame: number;
  end: number;
}

/** How many frames are looked at to find the usual rate. */
export const RATE_SAMPLE = 900;

/** At most `most` of a list, evenly spread, with its first and last. */
export function spread<T>(list: T[], most: number): T[] {
  if (list.length <= most) return list;
  return Array.from(
    { length: most },
    (_, at) => list[Math.round((at * (list.length - 1)) / (most - 1))] as T,
  );
}
