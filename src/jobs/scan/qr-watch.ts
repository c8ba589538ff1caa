import { boundingRect, intersection, moved, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { FindQrCodes } from '../../media/measure/qr-codes.ts';
import type { Tracker } from '../../secrets/follow/tracker.ts';
import { cropOf } from '../../secrets/screen/grey.ts';
import type { Change } from '../../secrets/screen/screen.ts';

/** What has changed is looked at once it has rested for this many seconds, and at the latest after this many. */
const LOOK_SECONDS = { rested: 0.1, latest: 0.5 };
/** The smallest code has 21 modules to a side, and needs two pixels for each. */
const SMALLEST = 42;
/** A code needs a quiet margin, and can come out from under something in several steps. */
const AROUND = 48;

/** Looks for QR codes where the screen has changed, and hands them to the tracker. */
export class QrWatch {
  #changed: { area: Rect; first: number; last: number } | undefined;

  constructor(
    private readonly find: FindQrCodes,
    private readonly tracker: Tracker,
    private readonly ticksPerSecond: number,
  ) {}

  /** Call it after the tracker has been shown the change. */
  async see({ tick, areas }: Change, isLast: boolean): Promise<void> {
    for (const area of areas.filter(({ w, h }) => Math.min(w, h) >= SMALLEST)) {
      const { area: earlier = area, first = tick } = this.#changed ?? {};
      this.#changed = { area: boundingRect(area, earlier), first, last: tick };
    }
    if (!this.#changed) return;
    const { area, first, last } = this.#changed;
    const secondsSince = (then: number): number => (tick - then) / this.ticksPerSecond;
    if (!isLast && secondsSince(last) < LOOK_SECONDS.rested && secondsSince(first) < LOOK_SECONDS.latest)
      return;
    this.#changed = undefined;
    const { picture } = this.tracker;
    const part = intersection(padded(area, AROUND), wholeOf(picture));
    for (const { rect, text } of await this.find(cropOf(picture, part)))
      this.tracker.addQrCode(intersection(moved(rect, part.x, part.y), wholeOf(picture)), text, tick);
  }
}
