import type { Rect } from '../../geometry/rect.ts';
import type { Surroundings } from './surroundings.ts';

export const SIDES = ['top', 'bottom', 'left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** How thick a strip beside a box gives its colours: enough to outweigh a rule or a letter's stem that lies along it. */
export const STRIP = 6;

/** A strip is tried at this many places along it, for whether the picture shows there. */
const PROBES = 12;
/** With more of those places hidden, an edge could pass through unseen. */
const MOST_HIDDEN = 1;

export function isLevel(side: Side): boolean {
  return side === 'top' || side === 'bottom';
}

export function stripOf({ x, y, w, h }: Rect, side: Side): Rect {
  if (isLevel(side)) return { x, y: side === 'top' ? y - STRIP : y + h, w, h: STRIP };
  return { x: side === 'left' ? x - STRIP : x + w, y, w: STRIP, h };
}

function isCovered(around: Surroundings, box: Rect, side: Side): boolean {
  const { x, y, w, h } = stripOf(box, side);
  if (x < 0 || y < 0 || x + w > around.size.width || y + h > around.size.height) return false;
  const level = isLevel(side);
  let hidden = 0;
  for (let probe = 0; probe < PROBES && hidden <= MOST_HIDDEN; probe++) {
    const along = Math.floor(((probe + 0.5) / PROBES) * (level ? w : h));
    let deep = 0;
    while (deep < STRIP && !(level ? around.shows(x + along, y + deep) : around.shows(x + deep, y + along)))
      deep++;
    if (deep === STRIP) hidden++;
  }
  return hidden > MOST_HIDDEN;
}

function pushed({ x, y, w, h }: Rect, side: Side): Rect {
  if (isLevel(side)) return { x, y: side === 'top' ? y - STRIP : y, w, h: h + STRIP };
  return { x: side === 'left' ? x - STRIP : x, y, w: w + STRIP, h };
}

/** Lines that run outward from one side of a box. */
export interface Outward {
  level: boolean;
  /** The row or column next to the box, and the direction away from it. */
  first: number;
  direction: 1 | -1;
}

export function outwardOf({ x, y, w, h }: Rect, side: Side): Outward {
  const first = { top: y - 1, bottom: y + h, left: x - 1, right: x + w }[side];
  return { level: isLevel(side), first, direction: side === 'top' || side === 'left' ? -1 : 1 };
}

/** The box, with each side that lies against other masks pushed out until the picture shows beside it. */
export function clearingOf(around: Surroundings, rect: Rect): Rect {
  let box = rect;
  for (const side of SIDES) while (isCovered(around, box, side)) box = pushed(box, side);
  return box;
}

/** The strip beside a clearing that is in line with a part of it. */
export function stripFacing(clearing: Rect, { x, y, w, h }: Rect, side: Side): Rect {
  return stripOf(isLevel(side) ? { ...clearing, x, w } : { ...clearing, y, h }, side);
}
