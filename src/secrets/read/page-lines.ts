/** The lines of text on the pages of a screenshot or a PDF. A line's `tick` is its page. */
import { groupedBy } from '../../geometry/grouped.ts';
import { mapRect, type Matrix } from '../../geometry/matrix.ts';
import { meet, padded, shareOf, type Rect } from '../../geometry/rect.ts';
import { coverOfSpan, textOf, wordsOf, type Span, type TextLine } from './text.ts';

/** A line is measured in a space of its own, in which it runs from left to right. */
export interface PageLine extends TextLine {
  toPage: Matrix;
}

export interface Place {
  page: number;
  rect: Rect;
}

/** What the pages show. It holds secrets, so it is never stored. */
export interface Contents {
  lines: PageLine[];
  /** What is no text and can be a secret. Those of one name are one thing. `marked`: someone has marked it for redaction. */
  pictures: (Place & { kind: 'qr' | 'face' | 'marked'; name: string })[];
  faces: boolean;
}

/** In line heights: the room around text whose ink is known. More would touch the next word, or the next line. */
const ROOM = { across: 0.06, down: 0.1 };
/** A character is under a box that covers this share of it. */
const COVERED = 0.5;
/** A box that covers this share of a place has only been rounded. */
const WHOLLY = 0.99;

export function placeOfSpan(span: Span): Place {
  const { edges, rect, toPage, tick } = span.line as PageLine;
  if (!edges) return { page: tick, rect: mapRect(toPage, coverOfSpan(span)) };
  const own = edges.subarray(2 * span.start, 2 * span.end);
  const [left, right] = [Math.min(...own), Math.max(...own)];
  const ink = { ...rect, x: left, w: right - left };
  return { page: tick, rect: mapRect(toPage, padded(ink, ROOM.across * rect.h, ROOM.down * rect.h)) };
}

function linesMeeting(lines: PageLine[], { page, rect }: Place): PageLine[] {
  return lines.filter((line) => line.tick === page && meet(mapRect(line.toPage, line.rect), rect));
}

/** In each line, the words that an area touches. */
export function wordsTouched(lines: PageLine[], area: Place): Span[] {
  return linesMeeting(lines, area).flatMap((line) => {
    const touched = wordsOf(line).filter((word) => meet(placeOfSpan(word).rect, area.rect));
    const [first, last] = [touched[0], touched.at(-1)];
    return first && last ? [{ line, start: first.start, end: last.end }] : [];
  });
}

const isUnder = (rect: Rect, letter: Span): boolean => shareOf(rect, placeOfSpan(letter).rect) >= COVERED;

function lettersUnder(lines: PageLine[], box: Place): Span[][] {
  return linesMeeting(lines, box).map((line) =>
    Array.from({ length: line.text.length }, (_, start) => ({ line, start, end: start + 1 })).filter(
      (letter) => isUnder(box.rect, letter),
    ),
  );
}

/** What each line says under a box. */
export function textsUnder(lines: PageLine[], box: Place): string[] {
  return lettersUnder(lines, box).flatMap((letters) => letters.map(textOf).join('').trim() || []);
}

/** Whether some of what is in a place lies under none of the boxes of its page. */
export function showsOutside(lines: PageLine[], place: Place, boxes: Rect[]): boolean {
  if (boxes.some((box) => shareOf(box, place.rect) >= WHOLLY)) return false;
  const letters = lettersUnder(lines, place)
    .flat()
    .filter((letter) => textOf(letter).trim());
  return letters.length === 0 || letters.some((letter) => !boxes.some((box) => isUnder(box, letter)));
}

/** Lower case and without spaces, which a text layer and the reader add and drop as they please. */
export function squeezed(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\0]/g, '');
}

/** Each occurrence of a text, in any letter case, as one span for each line that it runs over. */
export function occurrences(lines: PageLine[], text: string): Span[][] {
  const wanted = squeezed(text);
  if (!wanted) return [];
  return [...groupedBy(lines, ({ tick }) => tick).values()].flatMap((own) => {
    if (!squeezed(own.map((line) => line.text).join('')).includes(wanted)) return [];
    const characters = own.flatMap((line) =>
      line.text.split('').flatMap((character, at) =>
        squeezed(character)
          .split('')
          .map((letter) => ({ letter, line, at })),
      ),
    );
    const all = characters.map(({ letter }) => letter).join('');
    const found: Span[][] = [];
    for (let start = all.indexOf(wanted); start >= 0; start = all.indexOf(wanted, start + wanted.length)) {
      const byLine = groupedBy(characters.slice(start, start + wanted.length), ({ line }) => line);
      found.push(
        [...byLine].map(([line, run]) => ({ line, start: run[0].at, end: (run.at(-1) ?? run[0]).at + 1 })),
      );
    }
    return found;
  });
}
