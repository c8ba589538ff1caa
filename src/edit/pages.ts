/** Boxes and findings on the pages of a screenshot or a PDF. Page n is the second that starts at n. */
import {
  intersection,
  padded,
  shareOf,
  wholeOf,
  boundingRect,
  type Rect,
  type Size,
} from '../geometry/rect.ts';
import type { Rate } from '../geometry/time.ts';
import type { Place } from '../secrets/read/page-lines.ts';
import type { Edit } from './edit.ts';
import { kindAndHintOf, nameOfKind, type Found } from './findings.ts';
import { DEFAULT_SOLID, type MaskStyle, type Path, type Redaction } from './redaction.ts';
import type { Sighting } from './sighting.ts';

export const PAGE_RATE: Rate = { num: 1, den: 1 };

/** Two places are one where either covers this share of the other, as when a scan has a text layer too. */
const SAME_PLACE = 0.6;

/** A message names at most this many pages. */
const MOST_NAMED = 8;

/** All that an export is told of a box. */
export interface PageBox extends Place {
  id: string;
  style: MaskStyle;
  /** What is printed on it. */
  caption: string;
  isFound: boolean;
}

export function routeOf({ page, rect }: Place): { start: number; end: number; path: Path } {
  return { start: page, end: page + 1, path: [{ time: page, rect }] };
}

/** The fields of a new box. */
export function boxAt(
  place: Place,
): Pick<Redaction, 'start' | 'end' | 'path' | 'bufferBefore' | 'bufferAfter'> {
  return { ...routeOf(place), bufferBefore: 0, bufferAfter: 0 };
}

export function placeOfBox({ start, path }: Pick<Redaction, 'start' | 'path'>): Place {
  return { page: start, rect: path[0].rect };
}

/** One thing that shows in these places, of which there is at least one. */
export function foundAt(what: Pick<Found, 'kind' | 'reason' | 'hint'>, places: Place[]): Found {
  const distinct: Place[] = [];
  for (const { page, rect } of places.toSorted((a, b) => a.page - b.page)) {
    const isSame = (other: Rect): boolean =>
      Math.max(shareOf(other, rect), shareOf(rect, other)) >= SAME_PLACE;
    const twin = distinct.findLast((other) => other.page === page && isSame(other.rect));
    if (twin) twin.rect = boundingRect(twin.rect, rect);
    else distinct.push({ page, rect });
  }
  const sightings = distinct
    .map(routeOf)
    .map((route): Sighting => ({ ...route, unsure: [], source: route.path[0] }));
  return { ...what, clearest: (sightings[0] as Sighting).path[0], sightings };
}

/** A finding's own label ends in a hint of its value, which must not be printed. */
function captionOf({ label, printsLabel, origin }: Redaction): string {
  if (!printsLabel) return '';
  return origin === 'found' && label.includes('…') ? nameOfKind(kindAndHintOf(label).kind) : label.trim();
}

/** A PDF has no pixels to blur or to erase from, so its boxes are solid. */
export function pageBoxes({ redactions }: Pick<Edit, 'redactions'>, isPdf: boolean): PageBox[] {
  return redactions.map((box) => ({
    ...placeOfBox(box),
    id: box.id,
    style: isPdf && box.style.type !== 'solid' ? DEFAULT_SOLID : box.style,
    caption: captionOf(box),
    isFound: box.origin === 'found',
  }));
}

/** The part of a rectangle that is on a page. Null where there is none. */
export function onPage(rect: Rect, page: Size, margin = 0): Rect | null {
  const part = intersection(padded(rect, margin), wholeOf(page));
  return part.w > 0 && part.h > 0 ? part : null;
}

export function pagesNamed(pages: number[]): string {
  const numbers = [...new Set(pages)].sort((a, b) => a - b).map((page) => page + 1);
  const more = numbers.length > MOST_NAMED ? ` and ${numbers.length - MOST_NAMED} more` : '';
  return `${numbers.length === 1 ? 'page' : 'pages'} ${numbers.slice(0, MOST_NAMED).join(', ')}${more}`;
}
