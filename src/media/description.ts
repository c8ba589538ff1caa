import type { Size } from '../edit/geometry.ts';
import type { Source } from '../edit/plan.ts';
import { secondsOf, type SourceTime } from '../edit/time.ts';

/** Who reads a track: the browser's own decoders, or ffmpeg.wasm. */
export type Decoder = 'browser' | 'ffmpeg';

export interface Colour {
  matrix: 'bt709' | 'bt601' | 'bt2020' | 'rgb';
  fullRange: boolean;
  /** The transfer curve of a high-dynamic-range picture. */
  hdr: 'pq' | 'hlg' | null;
}

export interface VideoTrack {
  codec: string;
  /** The picture as it is stored, before turning and stretching. */
  stored: Size;
  /** Clockwise degrees that turn it upright. */
  rotation: 0 | 90 | 180 | 270;
  /** Whether it is mirrored left to right after turning. */
  mirrored: boolean;
  colour: Colour;
  variableRate: boolean;
  /** The ticks from its first frame to the end of its last. Outside them the nearest frame is held. */
  firstTick: number;
  endTick: number;
  /** The timestamp of its first frame, in the file. */
  firstTimestamp: number;
  /** Those that can read it, the quickest first. */
  decoders: Decoder[];
}

export interface AudioTrack {
  codec: string;
  name: string;
  sampleRate: number;
  channels: number;
  decoder: Decoder;
}

/** A recording, described once. The preview, detection and export all go by this. It is plain data. */
export interface Description extends Source {
  container: string;
  bytes: number;
  /** The timestamp, in the file, at which source time is zero. */
  origin: number;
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
}

export function durationOf(source: Source): SourceTime {
  return secondsOf(source.ticks, source.rate);
}
