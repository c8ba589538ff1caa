import type { Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { STROKE } from '../screen/strokes.ts';

/** Strokes this near each other in a row are one mark. */
const JOIN = 3;
/** Two lines of the smallest text are at least this high together. */
const TWO_LINES = 14;

interface Blob {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** The blob that this one turned out to be part of. */
  into?: Blob;
}

interface Run {
  left: number;
  right: number;
  blob: Blob;
}

function rootOf(blob: Blob): Blob {
  let root = blob;
  while (root.into) root = root.into;
  if (blob !== root) blob.into = root;
  return root;
}

function absorb(blob: Blob, other: Blob): void {
  if (blob === other) return;
  blob.left = Math.min(blob.left, other.left);
  blob.right = Math.max(blob.right, other.right);
  blob.top = Math.min(blob.top, other.top);
  blob.bottom = Math.max(blob.bottom, other.bottom);
  other.into = blob;
}

function blobsIn({ data, width }: Grey, area: Rect): Blob[] {
  const blobs: Blob[] = [];
  const end = Math.min(width - 1, area.x + area.w);
  let above: Run[] = [];
  for (let y = area.y; y < area.y + area.h; y++) {
    const runs: Run[] = [];
    const row = y * width;
    let touching = 0;
    for (let x = Math.max(1, area.x); x < end; x++) {
      if (Math.abs((data[row + x + 1] as number) - (data[row + x - 1] as number)) < STROKE) continue;
      const left = x;
      let right = x + 1;
      for (x++; x < end && x < right + JOIN; x++)
        if (Math.abs((data[row + x + 1] as number) - (data[row + x - 1] as number)) >= STROKE) right = x + 1;
      x--;
      const own: Blob = { left, right, top: y, bottom: y + 1 };
      while ((above[touching]?.right ?? Infinity) < left) touching++;
      let blob = own;
      for (let index = touching; (above[index]?.left ?? Infinity) <= right; index++) {
        const root = rootOf((above[index] as Run).blob);
        absorb(root, blob);
        blob = root;
      }
      if (blob === own) blobs.push(own);
      runs.push({ left, right, blob });
    }
    above = runs;
  }
  return blobs.filter((blob) => !blob.into);
}

/** Parts words that touch those of the next line, at the row between them where there is almost no stroke. */
function parted(picture: Grey, mark: Rect): Rect[] {
  const { x, y, w, h } = mark;
  if (h < TWO_LINES || w < 1.5 * h) return [mark];
  const { data, width } = picture;
  const rows = Array.from({ length: h }, (_, row) => {
    let sum = 0;
    for (let at = (y + row) * width + x, end = at + w; at < end; at++)
      sum += ((data[at + 1] as number) - (data[at - 1] as number)) ** 2;
    return sum;
  });
  let [cut, least] = [0, 0.2];
  for (let row = 6; row < h - 6; row++) {
    const depth =
      (rows[row] as number) / Math.min(Math.max(...rows.slice(0, row)), Math.max(...rows.slice(row)));
    if (depth < least) [cut, least] = [row, depth];
  }
  if (cut === 0) return [mark];
  return [
    ...parted(picture, { x, y, w, h: cut }),
    ...parted(picture, { x, y: y + cut + 1, w, h: h - cut - 1 }),
  ];
}

/** The places of connected strokes in an area: letters, whole words of small text, icons and borders. */
export function marksIn(picture: Grey, area: Rect): Rect[] {
  return blobsIn(picture, area).flatMap(({ left, right, top, bottom }) =>
    parted(picture, { x: left, y: top, w: right - left, h: bottom - top }),
  );
}
