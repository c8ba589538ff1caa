import type { Range } from '../../geometry/ranges.ts';
import { padded, type Rect } from '../../geometry/rect.ts';
import { cropOf, inkedColumns, levelsOf, type Grey } from '../screen/grey.ts';
import { marginsOf, underscoreDepth } from './lines.ts';
import type { Reading, Recognise, TextLine } from './text.ts';

/** A gap has no ink of this share of the contrast, which a codec's ripples stay under, over this share of a character's width. */
const GAP = { ink: 0.5, width: 0.66 };
/** The pointer is this much taller than the columns at this quantile, which are the stems of tall letters. A bracket is not. */
const POINTER = { taller: 1.4, quantile: 0.85 };

/** A line with its margins, as the reader takes it. `left` is where it starts in the picture. */
export interface LineImage {
  pixels: Grey;
  left: number;
}

export function lineImage(picture: Grey, line: Rect): LineImage {
  const [across, down] = marginsOf(line);
  const around = padded(line, across, down);
  const h = down + line.h + Math.max(down, underscoreDepth(picture, line) + 1);
  return { pixels: cropOf(picture, { ...around, h }), left: around.x };
}

function gapsIn(pixels: Grey, { middles }: Reading): number[] {
  const { paper, ink } = levelsOf(pixels);
  const columns = inkedColumns(pixels, GAP.ink * Math.abs(ink - paper));
  const pitch = (columns.lastIndexOf(true) - columns.indexOf(true)) / middles.length;
  const gaps: number[] = [];
  let blank = 0;
  for (const [x, inked] of columns.entries()) {
    if (inked && blank >= GAP.width * pitch) gaps.push(middles.findIndex((middle) => middle >= x - 1));
    blank = inked ? 0 : blank + 1;
  }
  return gaps.filter((index) => index > 0);
}

function coveredIn(pixels: Grey, { middles }: Reading): Range | undefined {
  const { data, width, height } = pixels;
  const { paper, ink } = levelsOf(pixels);
  const extents = Array.from({ length: width }, (_, x) => {
    let [top, bottom] = [height, 0];
    for (let y = 0; y < height; y++)
      if (Math.abs((data[y * width + x] as number) - paper) > GAP.ink * Math.abs(ink - paper))
        [top, bottom] = [Math.min(top, y), y + 1];
    return Math.max(0, bottom - top);
  });
  const inked = extents.filter((extent) => extent > 0).sort((a, b) => a - b);
  const least = POINTER.taller * (inked[Math.floor(POINTER.quantile * inked.length)] ?? Infinity);
  const [left, right] = [
    extents.findIndex((each) => each >= least),
    extents.findLastIndex((each) => each >= least),
  ];
  if (left < 0 || right - left > height) return undefined;
  const before = (x: number): number => middles.filter((middle) => middle < x).length;
  return { start: before(left), end: before(right + 1) };
}

export type LineReading = Reading & Pick<TextLine, 'gaps' | 'covered'>;

/** The middles of the result count from the left of the picture. */
export async function readLine(recognise: Recognise, { pixels, left }: LineImage): Promise<LineReading> {
  const reading = await recognise(pixels);
  const middles = reading.middles.map((middle) => Math.max(0, middle + left));
  return { ...reading, middles, gaps: gapsIn(pixels, reading), covered: coveredIn(pixels, reading) };
}
