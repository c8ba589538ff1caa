// Recordings of flat colours that change midway.
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { Rect } from '../../src/geometry/rect.ts';
import { altered, made, meanColor, type Picture } from './media.ts';

export const PATCH = { x: 120, y: 60, w: 60, h: 40 };

/** Two seconds of one colour and one tone. */
export function solid(name: string, colour: string, hertz: number, sampleRate: number, ...args: string[]) {
  const graph = `color=${colour}:s=320x180:r=30:d=2,format=yuv420p;sine=${hertz}:r=${sampleRate}:d=2`;
  return made(name, '-filter_complex', graph, ...args);
}

/** The files' bytes, one after another. */
export function joined(name: string, ...paths: string[]) {
  return altered(paths.at(-1)!, name, () => Buffer.concat(paths.map((path) => readFileSync(path))));
}

/** Half a second at each size, grey, with a magenta patch that stays where it is. */
export function reshaped(name: string, sizes: string[], ...args: string[]) {
  const { x, y, w, h } = PATCH;
  const parts = sizes.map((size) =>
    made(
      name.endsWith('.webm') ? 'part.webm' : 'part.ts',
      ...[
        '-f',
        'lavfi',
        '-i',
        `color=gray:s=64x64:r=30:d=0.5,format=rgb24,scale=${size.replace('x', ':')},setsar=1`,
      ],
      ...['-vf', `drawbox=${x}:${y}:${w}:${h}:magenta:fill`, '-pix_fmt', 'yuv420p', ...args],
    ),
  );
  const list = altered(parts.at(-1)!, `${name}.txt`, () =>
    Buffer.from(parts.map((part) => `file '${part}'\nduration 0.5\n`).join('')),
  );
  return made(name, '-f', 'concat', '-safe', '0', '-i', list, '-c', 'copy');
}

/** Whether any pixel of an `rgb24` picture is magenta. */
export function patched({ data }: Picture) {
  for (let at = 0; at < data.length; at += 3)
    if (data[at]! > 200 && data[at + 1]! < 60 && data[at + 2]! > 200) return true;
  return false;
}

export function expectColour(picture: Picture, rect: Rect, colour: readonly number[], slack = 8) {
  const found = meanColor(picture, rect).map(Math.round);
  const error = Math.max(...found.map((value, channel) => Math.abs(value - colour[channel]!)));
  if (error > slack) expect(found).toEqual(colour);
}
