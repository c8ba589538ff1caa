/** Screens repeat their words, in the same pixels. Only the words that are new go to the model. */
import { padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, inkedColumns, levelsOf, type Grey } from '../screen/grey.ts';
import { agreementAt, inkBounds, inkedCells, likeness } from '../screen/strokes.ts';
import type { Reading, Recognise } from './text.ts';

/** Stricter than for a line, since one other digit must make another word. */
const ALIKE = 0.9;
const MOST_WORDS = 5000;
/** Neighbours that leave a wide gap between them even where no space is. */
const NARROW = /[.,:;'"`!|()[\]{}j-]|11/;

interface Character {
  character: string;
  middle: number;
  /** That of the reading that it came from. */
  confidence: number;
}

interface Known {
  pixels: Grey;
  cells: Rect[];
  /** Counted from the left of `pixels`. */
  characters: Character[];
}

/** Ink between two gaps: a word, or several where the spaces are narrow. */
interface Word {
  rect: Rect;
  characters: Character[] | undefined;
}

/** The least difference from the background that is ink. */
function faintestInk(line: Grey): number {
  const { paper, ink } = levelsOf(line);
  return Math.max(20, 0.2 * Math.abs(ink - paper));
}

function wordRects(line: Grey, columns: boolean[], least: number): Rect[] {
  const rects: Rect[] = [];
  for (const [x, inked] of columns.entries()) {
    const last = rects.at(-1);
    if (!inked) continue;
    if (last && x - last.x - last.w < Math.max(3, 0.24 * line.height)) last.w = x + 1 - last.x;
    else rects.push({ x, y: 0, w: 1, h: line.height });
  }
  return rects.map((rect) => ({ ...inkBounds(line, padded(rect, 1, 0), 1.5 * least), x: rect.x, w: rect.w }));
}

function shifted(characters: Character[], by: number): Character[] {
  return characters.map((each) => ({ ...each, middle: each.middle + by }));
}

/** The model often leaves spaces out, so each gap is measured against the width of a character as well. */
function spaced(words: Word[]): Reading {
  const lists = words.map(({ characters = [] }) => characters.filter(({ character }) => character !== ' '));
  const pitch = words.reduce((sum, { rect }) => sum + rect.w + 1, 0) / Math.max(1, lists.flat().length);
  const all: Character[] = [];
  for (const [index, { rect, characters = [] }] of words.entries()) {
    const before = words[index - 1]?.rect;
    const [last, first] = [all.at(-1)?.character ?? ' ', characters[0]?.character ?? ' '];
    if (before && last !== ' ' && first !== ' ') {
      const gap = rect.x - before.x - before.w;
      if (gap >= (NARROW.test(last + first) ? 0.95 : 0.6) * pitch)
        all.push({ character: ' ', middle: rect.x - gap / 2, confidence: 1 });
    }
    for (const each of characters)
      if (each.character !== ' ' || (all.at(-1)?.character ?? ' ') !== ' ') all.push(each);
  }
  if (all.at(-1)?.character === ' ') all.pop();
  return {
    text: all.map(({ character }) => character).join(''),
    middles: Uint16Array.from(all, ({ middle }) => Math.max(0, Math.round(middle))),
    confidence: all.reduce((sum, { confidence }) => sum + confidence, 0) / (all.length || 1),
  };
}

/** The model can take an underscore for a space, which would halve a secret. So a space must have a gap near it. */
function charactersOf(
  { text, middles, confidence }: Reading,
  from: number,
  columns: boolean[],
  reach: number,
): Character[] {
  return [...text]
    .map((character, index) => ({ character, middle: from + (middles[index] ?? 0), confidence }))
    .filter(({ character, middle }) => {
      const near = columns.slice(Math.max(0, middle - reach), middle + reach + 1);
      return character !== ' ' || near.some((inked, index) => !inked && near[index + 1] === false);
    });
}

function shareOut(characters: Character[], words: Word[]): void {
  for (const word of words) word.characters = [];
  for (const each of characters) {
    const away = ({ rect }: Word): number => Math.max(rect.x - each.middle, each.middle - rect.x - rect.w);
    words.reduce((best, word) => (away(word) < away(best) ? word : best)).characters?.push(each);
  }
}

export function wordByWord(recognise: Recognise): Recognise {
  let known: Known[] = [];

  function recall(line: Grey, { x, y, w, h }: Rect): Character[] | undefined {
    for (const { pixels, cells, characters } of known) {
      if (Math.abs(pixels.width - 2 - w) > 1 || Math.abs(pixels.height - h) > 1) continue;
      for (const [left, top] of [-1, 0, -2].flatMap((dx) =>
        [0, -1, 1].map((dy) => [x + dx, y + dy] as const),
      )) {
        if (cells.every((cell) => likeness(agreementAt(pixels, cell, line, left, top)) >= ALIKE))
          return shifted(characters, left);
      }
    }
    return undefined;
  }

  function remember(line: Grey, { rect, characters = [] }: Word): void {
    const own = characters.slice(
      Number(characters[0]?.character === ' '),
      characters.at(-1)?.character === ' ' ? -1 : undefined,
    );
    const pixels = cropOf(line, padded(rect, 1, 0));
    const cells = inkedCells(pixels, wholeOf(pixels), rect.w / own.length, rect.h);
    // A lone mark means little without the line around it.
    if (own.length >= 2 && cells.length >= 2)
      known = [{ pixels, cells, characters: shifted(own, 1 - rect.x) }, ...known.slice(0, MOST_WORDS)];
  }

  return async (line) => {
    const least = faintestInk(line);
    const columns = inkedColumns(line, least);
    const words = wordRects(line, columns, least).map((rect): Word => ({
      rect,
      characters: recall(line, rect),
    }));
    const margin = Math.round(line.height / 3);
    for (let first = 0; first < words.length; first++) {
      if (words[first]?.characters) continue;
      const next = words.findIndex((word, index) => index > first && word.characters);
      const run = words.slice(first, next < 0 ? undefined : next);
      const [start, end] = [run[0] as Word, run.at(-1) as Word];
      const before = words[first - 1]?.rect;
      const from = Math.max(start.rect.x - margin, before ? before.x + before.w : 0);
      const to = Math.min(end.rect.x + end.rect.w + margin, words[next]?.rect.x ?? line.width);
      const reading = await recognise(cropOf(line, { ...wholeOf(line), x: from, w: to - from }));
      shareOut(charactersOf(reading, from, columns, margin), run);
      for (const word of run) remember(line, word);
    }
    return spaced(words);
  };
}
