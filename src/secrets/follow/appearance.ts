/** From places on ticks to as few boxes as will cover them. */
import { RangeIndex } from '../../geometry/range-index.ts';
import { areaOf, boundingRect, contains, intersection, padded, type Rect } from '../../geometry/rect.ts';
import type { Stretch } from './transcript.ts';

/** Rectangles that share this much of the lower one's height, and touch, are on one line. */
const SAME_LINE = 0.6;
/** A rectangle that has changed by no more than this many pixels keeps its place, where that still holds it. */
const JITTER = 4;

/** How many of the guesses below one are tried as its partner. */
const NEAREST = 8;

export interface Cover extends Stretch {
  /** Whether it is a guess. */
  unsure: boolean;
  /** What it follows. A box stays with that. */
  owner?: object;
}

/** An unbroken run of ticks under one box. */
export type Appearance = [Cover, ...Cover[]];

interface Group {
  rect: Rect;
  unsure: boolean;
  owners: (object | undefined)[];
}

function joined(a: Group, b: Group): Group {
  const isHeld = (outer: Group, inner: Group): boolean =>
    !outer.unsure && contains(padded(outer.rect, JITTER), inner.rect);
  const unsure = (a.unsure || b.unsure) && !isHeld(a, b) && !isHeld(b, a);
  return { rect: boundingRect(a.rect, b.rect), unsure, owners: [...a.owners, ...b.owners] };
}

function byLine(covers: Cover[]): Group[] {
  let groups: Group[] = [];
  for (const { rect, unsure, owner } of covers) {
    let group: Group = { rect, unsure, owners: [owner] };
    const isOnLine = ({ rect: other }: Group): boolean => {
      const shared = intersection(padded(other, 1, 0), group.rect);
      const heights = [other.h, group.rect.h];
      if (contains(other, group.rect) || contains(group.rect, other)) return true;
      return (
        shared.w > 0 &&
        shared.h >= SAME_LINE * Math.min(...heights) &&
        waste(other, group.rect) <= areaOf(other) + areaOf(group.rect)
      );
    };
    for (let met = groups.find(isOnLine); met; met = groups.find(isOnLine)) {
      groups = groups.filter((other) => other !== met);
      group = joined(met, group);
    }
    groups.push(group);
  }
  return groups;
}

function waste(a: Rect, b: Rect): number {
  return areaOf(boundingRect(a, b)) - areaOf(a) - areaOf(b);
}

/** Joins the guesses that waste least, until there are few enough. */
function fewer(groups: Group[], most: number): Group[] {
  const guesses = groups.filter(({ unsure }) => unsure).sort((a, b) => a.rect.y - b.rect.y);
  while (guesses.length > most) {
    let [first, second, least] = [0, 1, Infinity];
    for (const [index, { rect }] of guesses.entries()) {
      for (let other = index + 1; other < Math.min(guesses.length, index + NEAREST); other++) {
        const cost = waste(rect, (guesses[other] as Group).rect);
        if (cost < least) [first, second, least] = [index, other, cost];
      }
    }
    guesses[first] = joined(guesses[first] as Group, guesses.splice(second, 1)[0] as Group);
  }
  return [...groups.filter(({ unsure }) => !unsure), ...guesses];
}

/** `mostGuesses` is how many boxes the unsure covers of one tick may come to. */
export function appearancesOf(covers: Cover[], mostGuesses: (tick: number) => number): Appearance[] {
  const index = new RangeIndex(covers);
  const ticks = [...new Set(covers.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const all: Appearance[] = [];
  let open = new Map<Appearance, Group>();
  for (const [at, start] of ticks.slice(0, -1).entries()) {
    const end = ticks[at + 1] as number;
    const groups = fewer(byLine(index.at(start)), mostGuesses(start));
    const pairs = groups
      .flatMap((group) =>
        [...open].map(([appearance, last]) => ({ group, appearance, cost: costOfMove(last, group) })),
      )
      .sort((a, b) => a.cost - b.cost);
    open = new Map();
    const waiting = new Set(groups);
    for (const { group, appearance } of pairs) {
      if (open.has(appearance) || !waiting.delete(group)) continue;
      open.set(appearance, group);
      const last = appearance.at(-1) as Cover;
      const isHeld = contains(last.rect, group.rect) && contains(padded(group.rect, JITTER), last.rect);
      if (last.unsure === group.unsure && isHeld) last.end = end;
      else appearance.push({ start, end, rect: group.rect, unsure: group.unsure, owner: group.owners[0] });
    }
    for (const group of waiting) {
      const appearance: Appearance = [
        { start, end, rect: group.rect, unsure: group.unsure, owner: group.owners[0] },
      ];
      all.push(appearance);
      open.set(appearance, group);
    }
  }
  return all;
}

/** A box stays with its owner, and else goes to the nearest place. Its path has a keyframe on each side of a jump. */
function costOfMove(from: Group, to: Group): number {
  if (from.owners.some((owner) => owner && to.owners.includes(owner))) return -1;
  return Math.hypot(from.rect.x - to.rect.x, from.rect.y - to.rect.y);
}

/** Whether a cover holds a mask's rectangle, but for part of the margin that the mask has around its content. */
export function holds(cover: Rect, rect: Rect): boolean {
  const slack = Math.min(rect.h / 6, 6);
  return contains(cover, padded(rect, -Math.min(rect.w / 2, 4), -slack));
}
