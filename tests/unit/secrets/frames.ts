// Frames with words of random strokes on them, which need no browser.
import { intersection, type Rect } from '../../../src/geometry/rect.ts';
import type { Box } from '../../../src/secrets/follow/boxes.ts';
import { withLayout } from '../../../src/secrets/follow/shown-lines.ts';
import { Tracker } from '../../../src/secrets/follow/tracker.ts';
import type { TrackedLine } from '../../../src/secrets/follow/transcript.ts';
import { resized, type Grey } from '../../../src/secrets/screen/grey.ts';
import { Screen } from '../../../src/secrets/screen/screen.ts';
import { Dice } from '../../browser/secrets/made-up.ts';

export const SIZE = { width: 320, height: 240 };
export const RATE = { num: 30, den: 1 };
export const PANE = { x: 0, y: 30, w: SIZE.width, h: 180 };
export const WORD = { w: 120, h: 14 };
export const [PAPER, INK] = [230, 30];

export function fill({ data, width }: Grey, { x, y, w, h }: Rect, value: number) {
  for (let row = y; row < y + h; row++) data.fill(value, row * width + x, row * width + x + w);
}

/** A frame with another word at each place, cut off by the pane. `typed` is how much of the first one shows. */
export function frameOf(places: ({ x: number; y: number } | null)[], typed = WORD.w, seed = 1): Grey {
  const frame = { ...SIZE, data: new Uint8Array(SIZE.width * SIZE.height).fill(PAPER) };
  for (const [index, place] of places.entries()) {
    const dice = new Dice(index + seed);
    for (let x = 0; place && x < (index === 0 ? typed : WORD.w); x += 2)
      for (let y = 0; y < WORD.h; y += 2)
        if (dice.next() <= 0.4)
          fill(frame, intersection({ x: place.x + x, y: place.y + y, w: 2, h: 2 }, PANE), INK);
  }
  return frame;
}

/** A frame scaled about a point. */
export function zoomed(frame: Grey, scale: number, { x, y }: { x: number; y: number }) {
  const [w, h] = [frame.width / scale, frame.height / scale];
  return resized(frame, { x: x - x / scale, y: y - y / scale, w, h }, frame);
}

export function blended(from: Grey, to: Grey, share: number) {
  return { ...from, data: from.data.map((value, at) => value + share * (to.data[at]! - value)) };
}

/** One pass over some frames. `read` stands in for the reader. */
export function transcriptOf(
  frames: Grey[],
  boxes: Box[] = [],
  read: (line: TrackedLine) => void = () => {},
) {
  const screen = new Screen(RATE.num);
  const tracker = new Tracker(frames[0]!, RATE.num, read, boxes);
  frames.forEach((frame, tick) => tracker.show(screen.show(frame, tick)));
  return withLayout(tracker.finish(frames.length));
}
