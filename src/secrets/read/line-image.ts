import { padded, type Rect } from '../../geometry/rect.ts';
import { cropOf, type Grey } from '../screen/grey.ts';
import { marginsOf, underscoreDepth } from './lines.ts';
import type { Reading, Recognise } from './text.ts';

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

/** The middles of the result count from the left of the picture. */
export async function readLine(recognise: Recognise, { pixels, left }: LineImage): Promise<Reading> {
  const reading = await recognise(pixels);
  return { ...reading, middles: reading.middles.map((middle) => Math.max(0, middle + left)) };
}
