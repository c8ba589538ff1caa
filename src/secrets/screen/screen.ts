import { fused, intersection, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, paste, type Grey } from './grey.ts';

const TILE = 16;
/** A pixel that differs by no more than this shows compression, not a change. */
const NOISE = 20;
/** A codec sharpens what stands still, so a tile is taken afresh this many seconds after its last change. */
const SHARPENED_SECONDS = 0.2;
/** Pixels that agree in these bits differ by less than the noise, which four at a time can show. */
const HIGH_BITS = 0xf0f0f0f0;

/** The pixels of one place. */
export interface Patch {
  rect: Rect;
  pixels: Grey;
}

/** What a frame brings. The patches hold the changed areas, and those that have only become sharper. */
export interface Change {
  tick: number;
  areas: Rect[];
  patches: Patch[];
}

/** Lays patches over a picture, and returns those that undo this. */
export function applyPatches(picture: Grey, patches: Patch[]): Patch[] {
  const before = patches.map(({ rect }) => ({ rect, pixels: cropOf(picture, rect) }));
  for (const { rect, pixels } of patches) paste(picture, pixels, rect.x, rect.y);
  return before;
}

export function bytesOf(patches: Patch[]): number {
  return patches.reduce((sum, { pixels }) => sum + pixels.data.length, 0);
}

function wordsOf({ data }: Grey): DataView {
  return new DataView(data.buffer, data.byteOffset, data.byteLength);
}

/** Marks the tiles of one row of tiles in which a pixel differs. */
function markChanges(old: Grey, next: Grey, top: number, changed: Uint8Array): void {
  const { width, height } = old;
  const [a, b] = [old.data, next.data];
  const [aWords, bWords] = [wordsOf(old), wordsOf(next)];
  const differs = (from: number, to: number): boolean => {
    for (let at = from; at < to; at++)
      if (Math.abs((a[at] as number) - (b[at] as number)) > NOISE) return true;
    return false;
  };
  const whole = Math.floor(width / TILE);
  for (let y = top; y < Math.min(height, top + TILE); y++) {
    let at = y * width;
    for (let tile = 0; tile < whole; tile++, at += TILE) {
      const bits =
        (aWords.getInt32(at, true) ^ bWords.getInt32(at, true)) |
        (aWords.getInt32(at + 4, true) ^ bWords.getInt32(at + 4, true)) |
        (aWords.getInt32(at + 8, true) ^ bWords.getInt32(at + 8, true)) |
        (aWords.getInt32(at + 12, true) ^ bWords.getInt32(at + 12, true));
      if ((bits & HIGH_BITS) !== 0 && !changed[tile] && differs(at, at + TILE)) changed[tile] = 1;
    }
    if (whole < changed.length && differs(at, (y + 1) * width)) changed[whole] = 1;
  }
}

/** The marked tiles of one row. Gaps of up to two tiles are bridged, to keep a line of text in one piece. */
function stripsOf(marked: Uint8Array, top: number): Rect[] {
  const strips: Rect[] = [];
  for (let first = marked.indexOf(1); first >= 0;) {
    let end = first + 1;
    while (marked[end] || marked[end + 1] || marked[end + 2]) end++;
    // The extra pixel makes the strips of neighbouring rows meet.
    strips.push({ x: first * TILE, y: top, w: (end - first) * TILE, h: TILE + 1 });
    first = marked.indexOf(1, end);
  }
  return strips;
}

/**
 * The picture as it last changed. Only what differs clearly is taken over, so noise costs nothing, while a slow
 * fade adds up until it counts.
 */
export class Screen {
  #picture: Grey | undefined;
  /** For each tile, the tick at which it is to be taken afresh. */
  #due = new Float64Array();

  constructor(private readonly ticksPerSecond: number) {}

  get picture(): Grey {
    if (!this.#picture) throw new Error('The screen has shown nothing yet.');
    return this.#picture;
  }

  /** Takes in the next frame. `held` says that it is the very frame that came before. */
  show(frame: Grey, tick: number, held = false): Change {
    const whole = wholeOf(frame);
    const columns = Math.ceil(frame.width / TILE);
    const sharpened = tick + Math.ceil(SHARPENED_SECONDS * this.ticksPerSecond);
    if (!this.#picture) {
      this.#picture = cropOf(frame, whole);
      this.#due = new Float64Array(columns * Math.ceil(frame.height / TILE)).fill(sharpened);
      return { tick, areas: [whole], patches: [{ rect: whole, pixels: cropOf(frame, whole) }] };
    }
    const [changedStrips, dueStrips]: [Rect[], Rect[]] = [[], []];
    const [changed, due] = [new Uint8Array(columns), new Uint8Array(columns)];
    for (let top = 0, tile = 0; top < frame.height; top += TILE) {
      changed.fill(0);
      if (!held) markChanges(this.#picture, frame, top, changed);
      for (let column = 0; column < columns; column++, tile++) {
        due[column] = Number(!changed[column] && (this.#due[tile] as number) <= tick);
        if (changed[column] || due[column]) this.#due[tile] = changed[column] ? sharpened : Infinity;
      }
      changedStrips.push(...stripsOf(changed, top));
      dueStrips.push(...stripsOf(due, top));
    }
    const inside = (rects: Rect[]): Rect[] => fused(rects).map((rect) => intersection(rect, whole));
    const areas = inside(changedStrips);
    const patches = inside([...areas, ...dueStrips]).map((rect) => ({ rect, pixels: cropOf(frame, rect) }));
    for (const { rect, pixels } of patches) paste(this.#picture, pixels, rect.x, rect.y);
    return { tick, areas, patches };
  }
}
