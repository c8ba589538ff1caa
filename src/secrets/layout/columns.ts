/** The cells of a table's column. Rows are linked whenever they show together, so a column outlasts its heading. */
import { placeOf, wordsOf, type Span, type TextLine } from '../read/text.ts';
import type { Page } from './page.ts';

/** In line heights: how far a cell's side or middle can be from its heading's. A field's text is set in by this much. */
const ALIGNED = 1.6;
/** A column goes on past this many cells in a row that hold something else, such as a dash. */
const MOST_MISSES = 2;

/** The rest of a line from where it lies under a heading. */
function cellUnder(heading: Span, line: TextLine): Span | undefined {
  const { x, w, h } = placeOf(heading);
  const slack = ALIGNED * Math.min(h, line.rect.h);
  const isAligned = (share: number): boolean =>
    Math.abs(line.rect.x + share * line.rect.w - x - share * w) <= slack;
  const word = isAligned(0)
    ? undefined
    : wordsOf(line).find((each) => Math.abs(placeOf(each).x - x) <= slack / 2);
  const start = word?.start ?? ([0, 0.5, 1].some(isAligned) ? 0 : undefined);
  return start === undefined ? undefined : { line, start, end: line.text.length };
}

/** Goes down from a heading. `visit` says whether a cell holds a value, holds none, or ends the column. */
export function walkColumn(
  page: Page,
  heading: Span,
  visit: (cell: Span) => 'value' | 'other' | 'end',
): void {
  const misses = new Map([[heading.line, 0]]);
  for (const [{ under }, missed] of misses) {
    for (const line of page.linesOf(under)) {
      const cell = misses.has(line) ? undefined : cellUnder(heading, line);
      const outcome = cell ? visit(cell) : 'end';
      if (outcome === 'value') misses.set(line, 0);
      else if (outcome === 'other' && missed < MOST_MISSES) misses.set(line, missed + 1);
    }
  }
}
