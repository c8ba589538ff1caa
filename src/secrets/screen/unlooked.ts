import { boundingRect, type Rect } from '../../geometry/rect.ts';

/** What has changed since a costly search last looked. It is due once it has rested, or has gone on changing for long. */
export class Unlooked {
  #changed: { area: Rect; first: number; last: number } | undefined;

  constructor(
    private readonly seconds: { rested: number; latest: number },
    private readonly ticksPerSecond: number,
  ) {}

  /** Takes in the areas of each tick, and returns the area that is due. */
  take(areas: Rect[], tick: number, isLast: boolean): Rect | undefined {
    for (const area of areas) {
      const { area: earlier = area, first = tick } = this.#changed ?? {};
      this.#changed = { area: boundingRect(area, earlier), first, last: tick };
    }
    if (!this.#changed) return undefined;
    const { area, first, last } = this.#changed;
    const secondsSince = (then: number): number => (tick - then) / this.ticksPerSecond;
    if (!isLast && secondsSince(last) < this.seconds.rested && secondsSince(first) < this.seconds.latest)
      return undefined;
    this.#changed = undefined;
    return area;
  }
}
