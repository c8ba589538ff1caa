import type { Range } from '../../geometry/ranges.ts';

/** The filters that make ffmpeg log each decoded frame, with its time in microseconds. */
export const LOG_FRAMES = 'showinfo=checksum=0';

const FRAME = /\bpts: *(-?\d+) .*\biskey:(\d)/;
const FRAME_COUNT = /frame= *(\d+) fps/g;
/** A picture came out, but part of it is guessed. */
const GUESSED = /concealing \d+|corrupt decoded frame|error while decoding MB/i;
/** Data was skipped. Just after a seek that is harmless. */
const SKIPPED =
  /Error while decoding stream|Invalid NAL unit size|Error splitting the input|Packet corrupt|corrupt input packet|EBML number|exceeds containing master|Error parsing NAL|outside the valid range|Invalid length 0x/i;
/** A decoder works, and so complains, up to this many frames ahead of the frame that it last gave out. */
const READ_AHEAD = 8;

/** Follows ffmpeg's log to learn which frames it decoded, and which of them cannot be trusted. */
export class DecodeLog {
  firstTime: number | null = null;
  lastTime: number | null = null;
  startsAtKey = false;
  framesWritten = 0;
  /**
   * In source time, from the last good frame to the next clean key frame. Such frames show stale or misplaced
   * parts of other frames, which no mask is placed for.
   */
  readonly damage: Range[] = [];
  #started = false;
  #framesSinceError = 0;

  read(line: string): void {
    this.#started ||= line.startsWith('Stream mapping:');
    if (!this.#started || line.startsWith(' ')) return;
    const open = this.damage.at(-1)?.end === Infinity ? this.damage.at(-1) : undefined;
    if (GUESSED.test(line) || (this.firstTime !== null && SKIPPED.test(line))) {
      this.#framesSinceError = 0;
      if (!open) this.damage.push({ start: this.lastTime ?? -Infinity, end: Infinity });
      return;
    }
    const [, microseconds, key] = FRAME.exec(line) ?? [];
    if (microseconds !== undefined) {
      this.lastTime = Number(microseconds) / 1e6;
      if (this.firstTime === null) [this.firstTime, this.startsAtKey] = [this.lastTime, key === '1'];
      if (open && ++this.#framesSinceError > READ_AHEAD && key === '1') open.end = this.lastTime;
    }
    for (const [, count] of line.matchAll(FRAME_COUNT)) this.framesWritten = Number(count);
  }
}
