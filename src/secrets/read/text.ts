import type { Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';

/** What a line says. */
export interface Reading {
  text: string;
  /** Where each character's middle is, in pixels from the left of what was read. */
  middles: Uint16Array;
}

/** Reads the picture of one line, margins included. */
export type Recognise = (line: Grey) => Promise<Reading>;

/** A line of text that was on screen. It holds secrets, so it is only ever kept in memory. */
export interface TextLine extends Reading {
  id: number;
  /** Where it was when it was read. `middles` count from the left of the picture. */
  tick: number;
  rect: Rect;
  /** The first and the last tick at which it appeared or moved. */
  firstSeen: number;
  lastSeen: number;
  /** The ids of lines that were seen just below it, and of those that came next in its row. */
  below: number[];
  beside: number[];
}

/** Characters `start` up to `end` of a line. */
export interface Span {
  line: TextLine;
  start: number;
  end: number;
  /** Set where it is only taken for a secret because it follows on from the line above. */
  tail?: boolean;
}

/** Where a span's ink can be: up to halfway to its neighbours' middles, or to the end of the line. */
export function placeOf({ line, start, end }: Span): Rect {
  const { text, middles, rect } = line;
  const edge = (inner: number, step: number, lineEnd: number): number => {
    let outer = inner + step;
    while (text[outer] === ' ') outer += step;
    const [own = 0, other] = [middles[inner], middles[outer]];
    if (other === undefined) return lineEnd;
    return own + step * Math.min(Math.abs(other - own) / 2, rect.h);
  };
  const left = Math.floor(Math.max(rect.x, edge(start, -1, rect.x)));
  const right = Math.ceil(Math.min(rect.x + rect.w, edge(end - 1, 1, rect.x + rect.w)));
  return { ...rect, x: left, w: Math.max(1, right - left) };
}

export function wordsOf(line: TextLine): Span[] {
  return [...line.text.matchAll(/\S+/g)].map(({ index, 0: word }) => ({
    line,
    start: index,
    end: index + word.length,
  }));
}

export function textOf({ line, start, end }: Span): string {
  return line.text.slice(start, end);
}
