import type { Range } from '../geometry/ranges.ts';
import type { Quality } from '../edit/edit.ts';
import type { Size } from '../geometry/rect.ts';
import type { Rate } from '../geometry/time.ts';
import type { Recording } from '../media/description.ts';
import type { Path } from '../project/files/storage.ts';
import type { Chunk } from './chunks.ts';

/** How the frames of a chunk are stored. `coarser` is added to the quantiser. It is part of a chunk's key. */
export type Encoding = { size: Size } &
  /** `thorough` takes longer over the `screen` quality, for a file of half the size. */
  (
    | { codec: 'h264'; quality: Quality | 'lossless'; coarser: number; thorough?: boolean }
    | { codec: 'vp8'; quality: Quality; coarser: number }
    | { codec: 'jpeg' }
    /** Bare I420 planes. */
    | { codec: 'raw' }
    /** The browser's own H.264. `encoder` tells one encoder's chunks from another's, and `repeats` whether its stream allows them. */
    | { codec: 'browser'; profile: string; encoder: string; repeats: boolean; coarser: number }
  );

/** Whether unchanged frames can be left out of a chunk, to be put back when it is muxed. */
export function allowsRepeats(encoding: Encoding): boolean {
  return encoding.codec === 'browser'
    ? encoding.repeats
    : encoding.codec === 'h264' && encoding.quality === 'screen';
}

export interface EngineSetup {
  recording: Recording;
  rate: Rate;
  encoding: Encoding;
  scratch: Path;
  /** Nobody waits for it, so it leaves half of the processors free. */
  background?: boolean;
}

export interface Rendered {
  /** One video file or more that together hold the chunk's frames, in order; or one picture for each frame. */
  files: Uint8Array<ArrayBuffer>[];
  /** For each frame of the files, how often it shows again. Missing where none does. */
  repeats?: number[];
  /** The source times that were blacked out because the recording is damaged there. */
  damage: Range[];
}

/** Turns chunks into encoded frames, one chunk at a time. It paints what the chunk says and decides nothing. */
export interface Engine {
  /** `onShare` hears how much of the chunk is done. */
  render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered>;
  /** What the user should know about how it went. */
  notices(): string[];
  close(): Promise<void>;
}
