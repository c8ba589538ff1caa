/** Which line stands under or beside which. The finders need it for wrapped values and for labels. */
import { meet, type Rect } from '../../geometry/rect.ts';
import { lineBelow } from '../read/lines.ts';
import type { TextLine } from '../read/text.ts';

/** A line keeps this many neighbours on each side, from the different times at which it showed. */
const MOST_LINKS = 6;
/** A label's value is at most this many line heights away. */
const REACH = 30;
/** A table's next row is at most this many line heights down, and a line has this many links to it. */
const ROW = { reach: 5, links: 12 };

export interface ShownLine {
  line: TextLine;
  rect: Rect;
}

/** Several readings can lie on one place, and each of them is a neighbour. */
function link(ids: number[], other: ShownLine | undefined, all: ShownLine[]): void {
  if (!other) return;
  const { x, y, h } = other.rect;
  for (const { line, rect } of all) {
    const isThere = Math.abs(rect.x - x) < h && Math.abs(rect.y + rect.h / 2 - y - h / 2) < h / 2;
    if (isThere && ids.length < MOST_LINKS && !ids.includes(line.id)) ids.push(line.id);
  }
}

function rowUnder({ x, y, w, h }: Rect, all: ShownLine[]): ShownLine[] {
  const area = { x, y: y + h, w: w + h, h: ROW.reach * h };
  const near = all.filter(({ rect }) => rect.y >= y + 0.6 * h && rect.h <= area.h && meet(rect, area));
  const top = Math.min(...near.map(({ rect }) => rect.y + rect.h));
  return near.filter(({ rect }) => rect.y < top);
}

/** Links the lines of one picture. Only pairs with a line that `isNew` need it. */
export function linkNeighbours(shown: ShownLine[], isNew: (line: TextLine) => boolean): void {
  const rows = shown.toSorted((a, b) => a.rect.x - b.rect.x);
  const fresh = rows.filter(({ line }) => isNew(line));
  for (const { line, rect } of rows) {
    const { x, y, w, h } = rect;
    if (!fresh.some((other) => other.rect.y < y + (1 + ROW.reach) * h && other.rect.y + other.rect.h > y))
      continue;
    link(line.below, lineBelow(rect, rows), rows);
    for (const {
      line: { id },
    } of rowUnder(rect, rows))
      if (line.under.length < ROW.links && !line.under.includes(id)) line.under.push(id);
    const along = { x: x + w, y: y + h / 3, w: REACH * h, h: h / 3 };
    link(
      line.beside,
      rows.find((other) => other.rect.x >= x + w && meet(other.rect, along)),
      rows,
    );
  }
}
