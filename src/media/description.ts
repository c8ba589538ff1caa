import { chosenTracks, type Edit } from '../edit/edit.ts';
import type { Size } from '../geometry/rect.ts';
import type { Source } from '../edit/plan.ts';
import { secondsOf, type SourceTime } from '../geometry/time.ts';

/** Who reads a track: the browser's own decoders, or ffmpeg.wasm. */
export type Decoder = 'browser' | 'ffmpeg';

export interface Colour {
  matrix: 'bt709' | 'bt601' | 'bt2020' | 'rgb';
  fullRange: boolean;
  /** Primaries wider than BT.709's in a standard-range picture, with the curve that they are stored on. */
  gamut?: { primaries: 'p3' | 'bt2020'; curve: 'srgb' | 'bt709' };
  /** The transfer curve of a high-dynamic-range picture. */
  hdr: 'pq' | 'hlg' | null;
}

export interface VideoTrack {
  codec: string;
  /** The picture as it is stored, before turning and stretching. */
  stored: Size;
  /** Set where frames differ in shape: the stored size that holds each of them, unscaled, at the top left. */
  canvas?: Size;
  /** Whether pixels can be transparent. They are shown on black. */
  alpha?: boolean;
  /** Clockwise degrees that turn it upright. */
  rotation: 0 | 90 | 180 | 270;
  /** Whether it is mirrored left to right after turning. */
  mirrored: boolean;
  colour: Colour;
  /** How bright white is in an HDR picture, in cd/m². */
  hdrWhite: number;
  variableRate: boolean;
  /** The first key frame, which can lie before zero. Readers set their clocks by it. */
  firstKeyTime: SourceTime;
  /** When the last frame appears. It is held from then on. */
  lastFrameTime: SourceTime;
  /** Whether key frames are so far apart that it must be decoded in one run. */
  sparseKeys: boolean;
  /** Those that can read it, the quickest first. */
  decoders: Decoder[];
}

export interface AudioTrack {
  codec: string;
  name: string;
  sampleRate: number;
  channels: number;
  end: SourceTime;
  decoder: Decoder;
}

/** One of the recordings that were joined into a file. Each has a clock of its own. */
export interface Piece {
  /** In bytes. */
  start: number;
  end: number;
  seconds: number;
}

export type ImageFormat = 'png' | 'jpeg' | 'webp';

/** A screenshot or a PDF is a recording with one page in each tick, at one tick a second, and with no tracks. */
export interface Paged {
  format: ImageFormat | 'pdf';
  /** The upright size of each page, in the pixels that its boxes are counted in. */
  pages: Size[];
}

/** A recording, described once. The preview, detection and export all go by this. It is plain data. */
export interface Description extends Source {
  container: string;
  bytes: number;
  /** A hash of samples of the file. It keys all that is cached. */
  fingerprint: string;
  /** Whose reading of the container this is. */
  prober: Decoder;
  /** The timestamp, in the file, at which source time is zero. */
  origin: number;
  /** Set where the timestamps start again midway. ffmpeg then reads the pieces one after another. */
  pieces?: Piece[];
  paged?: Paged;
  video: VideoTrack | null;
  audio: AudioTrack[];
  /** What the user should know about the file, in their words. */
  notices: string[];
}

/** A recording that can be worked on. The file is only ever read, and never whole. */
export interface Recording {
  file: Blob;
  name: string;
  description: Description;
  /** The project whose workspace holds what is measured and made from it. */
  projectId: string;
  /** What opens a PDF. It is never stored. */
  password?: string;
}

export function durationOf(source: Source): SourceTime {
  return secondsOf(source.ticks, source.rate);
}

export function videoOf(description: Description): VideoTrack {
  if (!description.video) throw new Error('This recording has no picture.');
  return description.video;
}

export function pictureOf(source: Source): Size {
  if (!source.picture) throw new Error('This recording has no picture.');
  return source.picture;
}

export function pagedOf({ paged }: Description): Paged {
  if (!paged) throw new Error('This is a recording, and has no pages.');
  return paged;
}

/** What a user calls the file. */
export function nounOf({ paged }: Description): string {
  if (!paged) return 'recording';
  return paged.format === 'pdf' ? 'PDF' : 'picture';
}

export function heardTracks({ description }: Recording, settings: Edit['sound']): number[] {
  return chosenTracks(settings.heardTracks, description.audio.length);
}
