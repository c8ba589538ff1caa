import type { Range } from '../detect/ranges.ts';
import type { Chunk } from './chunks.ts';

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
