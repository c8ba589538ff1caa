/** What one pass over a recording yields. Whatever is looked for later is found in it, with no further decoding. */
import type { Range } from '../../geometry/ranges.ts';
import type { Rect, Size } from '../../geometry/rect.ts';
import type { TextLine } from '../read/text.ts';
import type { Track } from './track.ts';

/** Something has settled once it has stood still for this many seconds. The screen has sharpened by then. */
export const SETTLED_SECONDS = 0.3;

/** A line that was read. The template of its tracks is its `rect`, at its `tick`. */
export interface TrackedLine extends TextLine {
  /** Whether it was read standing still. */
  settled: boolean;
  tracks: Track[];
}

/** A place over a run of ticks. */
export interface Stretch extends Range {
  rect: Rect;
}

/** A box, with where its template was taken from. */
export interface DrawnBox {
  rect: Rect;
  tick: number;
  home: Rect;
}

/** Something that is no text, and is followed as a box is. */
export interface Picture extends DrawnBox {
  kind: 'qr' | 'face';
  /** Pictures of one name are one secret. A code's name is what it says. */
  name: string;
  /** Its place in `boxes`. */
  box: number;
}

/** Where a face was found, each time for as long as its pixels then stayed. */
export interface FaceTrack {
  name: string;
  looks: Stretch[];
}

/** It holds secrets, so it is only ever stored encrypted. */
export interface Transcript {
  size: Size;
  ticks: number;
  ticksPerSecond: number;
  lines: TrackedLine[];
  /** Ink that passed before it settled, and is no part of a line that was read. */
  unread: Stretch[];
  /** Lines that came faster than they could be read. */
  skipped: Stretch[];
  /** The ticks at which the screen changed, in order. */
  changes: { tick: number; areas: Rect[] }[];
  /** The tracks of each box that was followed. */
  boxes: Track[][];
  pictures: Picture[];
  faces: FaceTrack[];
}
