import type { Size } from '../../geometry/rect.ts';
import { LIMITS } from '../../edit/limits.ts';
import { formatTime } from '../../geometry/time.ts';

/** A reason not to open a file, which no other way of reading it would change. It follows the file's name. */
export class Refusal extends Error {}

export const EMPTY = 'is empty: it has no bytes in it.';
export const NOT_MEDIA = 'is not a video or sound recording, or not in a format that Hushcut can read.';
export const UNFINISHED =
  'is unfinished: the recording was not finished or not copied completely, so the part that says where its ' +
  'frames are is missing. Stop the recorder properly, or copy the file again.';
export const MIXED =
  'is several recordings joined together, and their tracks differ. Open them one at a time.';
export const RESTARTS = 'has timestamps that start again too often. It is probably damaged.';

export function checkPictureSize({ width, height }: Size): void {
  if (Math.max(width, height) <= LIMITS.pictureSide && width * height <= LIMITS.picturePixels) return;
  const most = `${LIMITS.pictureSide}×${LIMITS.picturePixels / LIMITS.pictureSide}`;
  throw new Refusal(`has a ${width}×${height} picture. The limit is 8K (${most}).`);
}

export function checkLength(seconds: number): void {
  if (seconds <= LIMITS.seconds + 1) return;
  throw new Refusal(`lasts ${formatTime(seconds)}. The limit is ${LIMITS.seconds / 3600} hours.`);
}
