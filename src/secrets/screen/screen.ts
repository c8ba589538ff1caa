import { fused, intersection, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, paste, type Grey } from './grey.ts';

const TILE = 32;
/** A pixel that differs by no more than this shows compression, not a change. */
const NOISE = 20;

/** What lay in a place before it changed. */
export interface Patch {
  rect: Rect;
  before: Grey;
}

function wordsOf({ data }: Grey): DataView {
  return new DataView(data.buffer, data.byteOffset, data.byteLength);
}

/** Marks the tiles of one row of tiles in which a pixel differs. */
function markChanges(old: Grey, next: Grey, top: number, changed: Uint8Array): void {
  const { width, height } = old;
  const [a, b] = [old.data, next.data];
  const [aWords, bWords] = [wordsOf(old), wordsOf(next)];
  for (let y = top; y < Math.min(height, top + TILE); y++) {
    for (let tile = 0; tile < changed.length; tile++) {
      if (changed[tile]) continue;
      const end = y * width + Math.min(width, (tile + 1) * TILE);
      for (let at = y * width + tile * TILE; at < end; at += 4) {
        // Most pixels are exactly as they were, or off by a level or two, which four at a time can show.
        if (at + 4 <= end && ((aWords.getInt32(at, true) ^ bWords.getInt32(at, true)) & 0xf0f0f0f0) === 0)
          continue;
        for (let pixel = at; pixel < Math.min(end, at + 4); pixel++)
          if (Math.abs((a[pixel] as number) - (b[pixel] as number)) > NOISE) changed[tile] = 1;
        if (changed[tile]) break;
      }
    }
  }
}

/**
 * The picture as it last changed. Only what differs clearly is taken over, so noise costs nothing, while a slow
 * fade adds up until it counts.
 */
export class Screen {
  #picture: Grey | undefined;

  get picture(): Grey {
    if (!this.#picture) throw new Error('The screen has shown nothing yet.');
    return this.#picture;
  }

  /** Takes in the next frame, and returns the places that changed. */
  show(frame: Grey): Patch[] {
    const whole = wholeOf(frame);
    const picture = this.#picture;
    if (!picture) {
      this.#picture = cropOf(frame, whole);
      return [{ rect: whole, before: cropOf(frame, whole) }];
    }
    const strips: Rect[] = [];
    const changed = new Uint8Array(Math.ceil(frame.width / TILE));
    for (let top = 0; top < frame.height; top += TILE) {
      markChanges(picture, frame, top, changed.fill(0));
      for (let first = changed.indexOf(1); first >= 0;) {
        let end = first + 1;
        while (changed[end] || changed[end + 1]) end++;
        // The extra pixel makes the strips of neighbouring rows meet.
        strips.push({ x: first * TILE, y: top, w: (end - first) * TILE, h: TILE + 1 });
        first = changed.indexOf(1, end);
      }
    }
    return fused(strips).map((place) => {
      const rect = intersection(place, whole);
      const before = cropOf(picture, rect);
      paste(picture, cropOf(frame, rect), rect.x, rect.y);
      return { rect, before };
    });
  }
}
