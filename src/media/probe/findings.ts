import type { AudioTrack, Decoder, VideoTrack } from '../description.ts';

/** What a demuxer found in a file. Times are the file's own timestamps, and leave out what an edit list hides. */
export interface Findings {
  container: string;
  prober: Decoder;
  video: FoundVideo | null;
  audio: (AudioTrack & { start: number })[];
}

export interface FoundVideo extends Pick<
  VideoTrack,
  'codec' | 'stored' | 'rotation' | 'mirrored' | 'decoders'
> {
  /** A pixel's width over its height. */
  pixelAspect: number;
  /** In the names of WebCodecs or ffmpeg; empty where the file does not say. */
  matrix: string;
  transfer: string;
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
