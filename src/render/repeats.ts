import type { Shot } from './chunks.ts';
import type { Planes } from './planes.ts';

/** Notices the frames of a chunk that are just as the one before, which then need no painting and no encoding. */
export class Repeats {
  /** For each frame that is encoded, how often it shows again. */
  readonly counts: number[] = [];
  readonly #before: Uint8Array;
  #painting = '';
  #run = 0;

  /** The first `encoded` repeats are encoded all the same, for an encoder that sharpens a picture while it stands. */
  constructor(
    private readonly planes: Planes,
    private readonly encoded: number,
  ) {
    this.#before = new Uint8Array(planes.data.length);
  }

  /**
   * Whether a shot can be left out. `read` puts its picture in the planes, with nothing painted on it, and is spared
   * where that is `held`: the very frame of the shot before.
   */
  async skips({ layers, badge, caption }: Shot, held: boolean, read: () => Promise<void>): Promise<boolean> {
    const painting = JSON.stringify([layers, badge, caption]);
    const isAlike = painting === this.#painting;
    this.#painting = painting;
    const isSpared = isAlike && held && this.#run >= this.encoded;
    if (!isSpared) await read();
    this.#run = isSpared || (this.encoded < Infinity && this.#takeIn() && isAlike) ? this.#run + 1 : 0;
    const skips = this.#run > this.encoded;
    this.counts.push(skips ? (this.counts.pop() ?? 0) + 1 : 0);
    return skips;
  }

  /** Keeps the picture, and says whether it was the same. */
  #takeIn(): boolean {
    const { data } = this.planes;
    const words = data.length >> 2;
    const [now, before] = [
      new Int32Array(data.buffer, 0, words),
      new Int32Array(this.#before.buffer, 0, words),
    ];
    let same = 0;
    while (same < words && now[same] === before[same]) same++;
    const isSame =
      same === words && data.subarray(4 * words).every((byte, at) => byte === this.#before[4 * words + at]);
    if (!isSame) this.#before.set(data.subarray(4 * same), 4 * same);
    return isSame;
  }
}
