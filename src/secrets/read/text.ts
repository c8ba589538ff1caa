import type { Range } from '../../geometry/ranges.ts';
import { padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { marginsOf } from './lines.ts';

/** What a line says. */
export interface Reading {
  text: string;
  /** Where each character's middle is, in pixels from the left of what was read. */
  middles: Uint16Array;
  /** The mean of the model's belief in each character, from 0 to 1. */
  confidence: number;
}

/** Reads the picture of one line, margins included. */
export type Recognise = (line: Grey) => Promise<Reading>;

/** A line of text that was on screen. It holds secrets, so no project has it. */
export interface TextLine extends Reading {
  id: number;
  /** Where it was when it was read. `middles` count from the left of the picture. */
  tick: number;
  rect: Rect;
  /** The characters that follow a gap as wide as a space, whether one was read or not. */
  gaps: number[];
  /** The characters that something far taller lies on, such as the pointer. It can hide one altogether. */
  covered?: Range;
  /** The ids of lines that were seen just below it, and of those that came next in its row. */
  below: number[];
  beside: number[];
  /** Those of the next row that lay under it, as far down as a table's rows are apart. */
  under: number[];
  /** Where each character's ink starts and ends, if a text layer says so. Nothing in such a line is misread or cut off. */
  edges?: Float32Array;
}

/** Characters `start` up to `end` of a line. */
export interface Span {
  line: TextLine;
  start: number;
  end: number;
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

export function wholeLine(line: TextLine): Span {
  return { line, start: 0, end: line.text.length };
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

/** What a mask over a span covers. At the end of a line there can be a dash or a dot that is no letter. */
export function coverOfSpan(span: Span): Rect {
  const { line, start, end } = span;
  const [across, down] = marginsOf(line.rect);
  const { x, y, w, h } = padded(placeOf(span), 2, down);
  // The model places a character early, so a wide one reaches further than it seems to.
  const late = Math.ceil(0.14 * line.rect.h);
  const underscore = /[_ ]/.test(textOf(span)) ? Math.ceil(0.1 * line.rect.h) : 0;
  const [left, right] = [start === 0 ? across / 2 : 0, end === line.text.length ? across : late];
  return { x: x - Math.floor(left), y, w: w + Math.floor(left) + right, h: h + underscore };
}

/** A line that waits for its reading. */
export function unreadLine(id: number, tick: number, rect: Rect): TextLine {
  return {
    id,
    tick,
    rect,
    text: '',
    middles: new Uint16Array(),
    confidence: 0,
    gaps: [],
    below: [],
    beside: [],
    under: [],
  };
}

/** A span less the plain words that it may have taken in at its ends, beyond a space or a gap. */
export function withoutStrayWords({ line, start, end }: Span): Span {
  const { text, gaps } = line;
  const cuts = [...text].flatMap((character, at) =>
    (character === ' ' || gaps.includes(at)) && at > start && at < end ? [at] : [],
  );
  const isStray = (from: number, to: number): boolean =>
    /^[a-z .]+$/.test(text.slice(from, to)) && to - from < (end - start) / 2;
  const first = cuts.findLast((at) => isStray(start, at)) ?? start;
  const last = cuts.find((at) => at > first && isStray(at, end)) ?? end;
  return { line, start: text[first] === ' ' ? first + 1 : first, end: last };
}
