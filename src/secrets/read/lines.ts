/** Finds lines of text by their strokes. On a screen's flat backgrounds this is far quicker than a model. */
import { boundingRect, intersection, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, levelsOf, type Grey } from '../screen/grey.ts';
import { STROKE } from '../screen/strokes.ts';
import { marksIn } from './marks.ts';

/** A lower mark is a dot, a dash or noise. It joins letters, but makes no line. */
const LOWEST_LETTER = 4;
const LOWEST_LINE = 5;
const HIGHEST_LINE = 120;
/** A gap of this many line heights ends a line. */
const GAP = 1.6;
/** A mark this many times as high as its neighbours is a border, an icon or the pointer. */
const TALL = 2.15;
/**
 * In the usual height of the letters: marks that are this `narrow`, or as narrow for their own height, and stand `apart`, are the side of a field or a rule
 * if they reach beyond the letters by this much on `both` sides, or on `one`, where an edge cuts them off.
 */
const BORDER = { narrow: 0.5, apart: 0.25, both: 0.2, one: 0.5 };

interface Line {
  rect: Rect;
  /** The right edge of its last mark, dots and dashes included. */
  reach: number;
  letters: Rect[];
}

function sharedRows(a: Rect, b: Rect): number {
  return Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y);
}

/** Strings letters into lines, from left to right. Other marks can bridge a gap, and wide ones lengthen a line. */
function stringTogether(letters: Rect[], others: Rect[]): Line[] {
  const isLetter = new Set(letters);
  const lines: Line[] = [];
  let open: Line[] = [];
  for (const [index, mark] of [...letters, ...others].sort((a, b) => a.x - b.x).entries()) {
    if (index % 32 === 0) open = open.filter(({ reach, rect }) => mark.x - reach <= 2 * GAP * rect.h);
    if (!isLetter.has(mark)) {
      for (const line of open) {
        const { rect, reach } = line;
        if (sharedRows({ ...rect, h: 1.4 * rect.h + 1 }, mark) <= 0 || mark.x - reach > GAP * rect.h)
          continue;
        line.reach = Math.max(reach, mark.x + mark.w);
        if (mark.h > rect.h) rect.w = line.reach - rect.x;
      }
      continue;
    }
    let best: Line | undefined;
    let most = 0.5;
    for (const line of open) {
      const share = sharedRows(line.rect, mark) / Math.min(line.rect.h, mark.h);
      if (share > most && mark.x - line.reach <= GAP * Math.max(line.rect.h, mark.h))
        [best, most] = [line, share];
    }
    if (!best) {
      best = { rect: mark, reach: 0, letters: [] };
      lines.push(best);
      open.push(best);
    }
    best.rect = boundingRect({ ...best.rect }, mark);
    best.reach = Math.max(best.reach, mark.x + mark.w);
    best.letters.push(mark);
  }
  return lines;
}

function usualHeight(letters: Rect[]): number {
  let left = letters.reduce((sum, { w }) => sum + w, 0) / 2;
  return letters.toSorted((a, b) => a.h - b.h).find(({ w }) => (left -= w) <= 0)?.h ?? 0;
}

/** `marks` run from left to right. */
function withoutBorders(marks: Rect[]): Rect[] {
  const usual = usualHeight(marks);
  const groups: { bounds: Rect; marks: Rect[] }[] = [];
  for (const mark of marks) {
    const last = groups.at(-1);
    if (last && mark.x - last.bounds.x - last.bounds.w < BORDER.apart * usual) {
      last.bounds = boundingRect(last.bounds, mark);
      last.marks.push(mark);
    } else groups.push({ bounds: mark, marks: [mark] });
  }
  const [first, ...others] = groups
    .map(({ bounds }) => bounds)
    .filter(({ w, h }) => w > BORDER.narrow * Math.max(usual, h));
  if (!first) return marks;
  const band = boundingRect(first, ...others);
  return groups.flatMap(({ bounds: { y, h }, marks: own }) => {
    const beyond = [band.y - y, y + h - band.y - band.h].map((pixels) => pixels / band.h);
    return Math.min(...beyond) >= BORDER.both || Math.max(...beyond) >= BORDER.one ? [] : own;
  });
}

function linesIn(picture: Grey, area: Rect): Rect[] {
  const marks = marksIn(picture, area).filter(({ h }) => h <= HIGHEST_LINE);
  const small = marks.filter(({ h }) => h < LOWEST_LETTER);
  const [letters, tall]: [Rect[], Rect[]] = [[], []];
  for (const rough of stringTogether(
    marks.filter(({ h }) => h >= LOWEST_LETTER),
    small,
  )) {
    const limit = TALL * usualHeight(rough.letters);
    for (const mark of withoutBorders(rough.letters)) {
      if (mark.h <= limit) letters.push(mark);
      else if (mark.w > 0.4 * mark.h) tall.push(mark);
    }
  }
  // A line's first letters can be low, so a gap after them is judged again once the heights are known.
  const pieces = stringTogether(letters, [...small, ...tall]).map(({ rect }) => rect);
  return stringTogether(pieces, small)
    .map(({ rect }) => rect)
    .filter(({ h }) => h >= LOWEST_LINE);
}

/** The lines that reach into an area, each in its whole length. */
export function findLines(picture: Grey, area: Rect): Rect[] {
  const whole = wholeOf(picture);
  for (let looked = intersection(padded(area, 64, 32), whole); ;) {
    const lines = linesIn(picture, looked).filter((line) => meet(line, area));
    const needed = lines.map((line) => intersection(padded(line, Math.ceil(2 * GAP * line.h), 4), whole));
    const { x, y, w, h } = boundingRect(looked, ...needed);
    if (w === looked.w && h === looked.h) return lines;
    const [left, right] = [x < looked.x ? x - w : x, x + w > looked.x + looked.w ? x + 2 * w : x + w];
    looked = intersection(padded({ x: left, y, w: right - left, h }, 0, h > looked.h ? 32 : 0), whole);
  }
}

/** The room around a line in which its dots, underscores and last dashes lie. */
export function marginsOf({ h }: Rect): [across: number, down: number] {
  return [Math.ceil(0.6 * h), Math.max(2, Math.round(0.2 * h))];
}

/** How many rows below a line its underscores end. They have no strokes, so they are no part of its rectangle. */
export function underscoreDepth({ data, width, height }: Grey, { x, y, w, h }: Rect): number {
  for (let depth = Math.min(Math.round(0.4 * h), height - y - h - 2); depth > 0; depth--) {
    const row = (y + h + depth - 1) * width + x;
    for (let at = row, run = 0; at < row + w; at++) {
      const [above, own, below] = [data[at - 2 * width], data[at], data[at + 2 * width]] as [
        number,
        number,
        number,
      ];
      const isBar = Math.abs(own - above) >= STROKE && Math.abs(own - below) >= STROKE;
      if (!isBar && run >= Math.max(4, 0.45 * h) && run <= 3 * h) return depth;
      run = isBar ? run + 1 : 0;
    }
  }
  return 0;
}

/** Whether a line can be text: marks on a plain background that differ from row to row, unlike a photo or bars. */
export function looksLikeText(picture: Grey, line: Rect): boolean {
  if (line.w < 5 || levelsOf(cropOf(picture, padded(line, ...marginsOf(line)))).paperShare < 0.3)
    return false;
  const { data, width, height } = cropOf(picture, line);
  let [across, down] = [0, 0];
  for (let row = 1; row < height; row++) {
    for (let at = row * width + 1; at < (row + 1) * width; at++) {
      across += ((data[at] as number) - (data[at - 1] as number)) ** 2;
      down += ((data[at] as number) - (data[at - width] as number)) ** 2;
    }
  }
  return down > 0.1 * across;
}

/** Where a line would wrap to: the start of the nearest row under it. `others` run from left to right. */
export function lineBelow<T extends { rect: Rect }>({ x, y, w, h }: Rect, others: T[]): T | undefined {
  const under = { x, y: y + h, w, h: Math.ceil(1.7 * h) };
  const near = others.filter(({ rect }) => rect.y >= y + 0.6 * h && meet(rect, under));
  const wide = near.filter(({ rect }) => rect.w >= h);
  const top = Math.min(...wide.map(({ rect }) => rect.y));
  return wide.find(({ rect }) => rect.y < top + 0.6 * h) ?? near[0];
}
