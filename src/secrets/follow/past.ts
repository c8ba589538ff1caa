import { wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, paste, type Grey } from '../screen/grey.ts';
import type { Patch } from '../screen/screen.ts';

const MOST_BYTES = 128e6;
const MOST_CHANGES = 20_000;

interface Change {
  tick: number;
  patches: Patch[];
}

/** The picture as it was from one tick until the next change. */
export interface Earlier {
  since: number;
  picture: Grey;
  /** Where it differs from the picture after it. */
  changed: Rect[];
}

function bytesOf({ patches }: Change): number {
  return patches.reduce((sum, { before }) => sum + before.data.length, 0);
}

/** The latest changes of the screen, within a fixed amount of memory, so that they can be played backwards. */
export class Past {
  readonly #changes: Change[] = [];
  #bytes = 0;
  /** Whether the oldest change that is kept is the first frame. */
  complete = true;

  add(tick: number, patches: Patch[]): void {
    const change = { tick, patches };
    this.#changes.push(change);
    this.#bytes += bytesOf(change);
    while (this.#changes.length > 2 && (this.#bytes > MOST_BYTES || this.#changes.length > MOST_CHANGES)) {
      this.#bytes -= bytesOf(this.#changes.shift() as Change);
      this.complete = false;
    }
  }

  /** Each picture is valid until the next is taken. */
  *backFrom(now: Grey): Generator<Earlier> {
    const picture = cropOf(now, wholeOf(now));
    for (let index = this.#changes.length - 1; index > 0; index--) {
      const { patches } = this.#changes[index] as Change;
      for (const { rect, before } of patches) paste(picture, before, rect.x, rect.y);
      yield {
        since: (this.#changes[index - 1] as Change).tick,
        picture,
        changed: patches.map(({ rect }) => rect),
      };
    }
  }
}
