import type { Range } from '../geometry/ranges.ts';
import type { Quality } from '../edit/edit.ts';
import type { Size } from '../geometry/rect.ts';
import type { Rate } from '../geometry/time.ts';
import type { Recording } from '../media/description.ts';
import type { Chunk } from './chunks.ts';

/** How the frames of a chunk are stored. `coarser` is added to the quantiser. It is part of a chunk's key. */
export type Encoding = { size: Size } & (
  | { codec: 'h264'; quality: Quality | 'lossless'; coarser: number }
  | { codec: 'vp8'; quality: Quality; coarser: number }
  | { codec: 'jpeg' }
  /** Bare I420 planes. */
  | { codec: 'raw' }
  /** The browser's own H.264. `encoder` tells one encoder's chunks from another's. */
  | { codec: 'browser'; encoder: string; coarser: number }
);

export interface EngineSetup {
  recording: Recording;
  rate: Rate;
  encoding: Encoding;
  scratch: FileSystemDirectoryHandle;
}

export interface Rendered {
  /** One video file or more that together hold the chunk's frames, in order; or one picture for each frame. */
  files: Uint8Array<ArrayBuffer>[];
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
