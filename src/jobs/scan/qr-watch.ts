import { intersection, meet, moved, padded, wholeOf } from '../../geometry/rect.ts';
import type { FindQrCodes } from '../../media/measure/qr-codes.ts';
import type { Tracker } from '../../secrets/follow/tracker.ts';
import { cropOf } from '../../secrets/screen/grey.ts';
import type { Change } from '../../secrets/screen/screen.ts';
import { Unlooked } from '../../secrets/screen/unlooked.ts';

/** What has changed is looked at once it has rested for this many seconds, and at the latest after this many. */
const LOOK_SECONDS = { rested: 0.1, latest: 0.5 };
/** The smallest code has 21 modules to a side, and needs two pixels for each. */
const SMALLEST = 42;
/** A code needs a quiet margin, and can come out from under something in several steps. */
const AROUND = 48;

/** Looks for QR codes where the screen has changed, and hands them to the tracker. */
export class QrWatch {
  readonly #unlooked: Unlooked;

  constructor(
    private readonly find: FindQrCodes,
    private readonly tracker: Tracker,
    ticksPerSecond: number,
  ) {
    this.#unlooked = new Unlooked(LOOK_SECONDS, ticksPerSecond);
  }

  /** Call it after the tracker has been shown the change. */
  async see({ tick, areas }: Change, isLast: boolean): Promise<void> {
    const large = areas.filter(({ w, h }) => Math.min(w, h) >= SMALLEST);
    const area = this.#unlooked.take(large, tick, isLast);
    if (!area) return;
    const { picture } = this.tracker;
    const part = intersection(padded(area, AROUND), wholeOf(picture));
    for (const code of await this.find(cropOf(picture, part))) {
      const rect = intersection(moved(code.rect, part.x, part.y), wholeOf(picture));
      if (
        !this.tracker.picturesShown('qr').some((shown) => shown.name === code.text && meet(shown.rect, rect))
      )
        this.tracker.addPicture('qr', rect, code.text, tick);
    }
  }
}
