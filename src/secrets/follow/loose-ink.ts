import { meet, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../screen/grey.ts';
import { isOnPaper } from '../screen/ink.ts';
import { agreementAt, likeness } from '../screen/strokes.ts';
import type { Stretch } from './transcript.ts';

/** Ink that is this like it was, at a contrast within this factor, has not changed, though something near it has. */
const UNCHANGED = { likeness: 0.9, contrast: 1.2 };
/** Smaller ink is a speck of noise, a dot or a caret. */
const SMALLEST_AREA = 48;
/** Larger ink is not worth comparing: some part of it will have changed. */
const LARGEST_COMPARED = 20_000;

interface Piece {
  rect: Rect;
  start: number;
  pixels: Grey | undefined;
}

function isUnchanged({ rect, pixels }: Piece, picture: Grey): boolean {
  if (!pixels) return false;
  const agreement = agreementAt(pixels, wholeOf(pixels), picture, rect.x, rect.y);
  const contrast = Math.sqrt(agreement.picture / agreement.model);
  return likeness(agreement) >= UNCHANGED.likeness && Math.max(contrast, 1 / contrast) <= UNCHANGED.contrast;
}

/** The ink on the screen that is on no track: icons, slivers, and text that is too faint or blurred to make a line. */
export class LooseInk {
  #shown: Piece[] = [];
  readonly #passed: Stretch[] = [];

  /** Ink that stays for `settledTicks` has been seen for what it is, and leaves no record. */
  constructor(private readonly settledTicks: number) {}

  get rects(): Rect[] {
    return this.#shown.map(({ rect }) => rect);
  }

  add(picture: Grey, rects: Rect[], start: number): void {
    for (const { x, y, w, h } of rects) {
      const rect = { x, y, w, h };
      if (w * h < SMALLEST_AREA || !isOnPaper(picture, rect)) continue;
      this.#shown.push({
        rect,
        start,
        pixels: w * h <= LARGEST_COMPARED ? cropOf(picture, rect) : undefined,
      });
    }
  }

  /** Drops the ink that has changed at a tick, and returns where it was. */
  removeChanged(picture: Grey, areas: Rect[], tick: number): Rect[] {
    const changed = new Set(
      this.#shown.filter(
        (piece) => areas.some((area) => meet(area, piece.rect)) && !isUnchanged(piece, picture),
      ),
    );
    this.#shown = this.#shown.filter((piece) => !changed.has(piece));
    for (const { rect, start } of changed)
      if (tick - start < this.settledTicks) this.#passed.push({ rect, start, end: tick });
    return [...changed].map(({ rect }) => rect);
  }

  /** The ink that passed before it settled. */
  get passed(): Stretch[] {
    return this.#passed;
  }
}
