import type { Rect } from '../../geometry/rect.ts';
import type { Yuv } from '../colour.ts';
import { PLANES, type Planes } from '../planes.ts';
import { STRIP } from './border.ts';
import { cellsOf } from './cells.ts';
import { EDGE_REACH } from './trace.ts';
import { GRAIN, shadingOf, type Surface } from './shading.ts';
import { Surroundings } from './surroundings.ts';

/** An erase reads no further than this from the masks that it lies among. */
export const ERASE_REACH = EDGE_REACH + STRIP;

/** Works a surface out at the corners of squares of its grain, and blends between them. */
function shade(planes: Planes, rect: Rect, surface: Surface): void {
  const [across, down] = [Math.ceil(rect.w / GRAIN) + 1, Math.ceil(rect.h / GRAIN) + 1];
  const points = Array.from({ length: across * down }, (_, index) =>
    surface(rect.x + (index % across) * GRAIN, rect.y + Math.floor(index / across) * GRAIN),
  );
  const clamped = new Uint8ClampedArray(planes.data.buffer);
  for (const plane of PLANES) {
    const { start, width, height, stride } = planes.channel(plane, rect);
    const span = plane === 0 ? GRAIN : GRAIN / 2;
    const values = points.map((colour: Yuv) => colour[plane]);
    for (let row = 0; row < height; row++) {
      const [first, share] = [Math.floor(row / span) * across, (row % span) / span];
      const at = (point: number): number =>
        (values[first + point] as number) * (1 - share) + (values[first + across + point] as number) * share;
      for (let column = 0, point = 0; column < width; point++) {
        const slope = (at(point + 1) - at(point)) / span;
        const end = Math.min(width, column + span);
        for (let value = at(point); column < end; column++, value += slope)
          clamped[start + row * stride + column] = value;
      }
    }
  }
}

/**
 * Paints the background that lies around each box through it. `solids` are the other boxes that must not be read.
 * All have even coordinates and lie inside the picture.
 */
export function erase(planes: Planes, boxes: readonly Rect[], solids: readonly Rect[]): void {
  if (boxes.length === 0) return;
  Surroundings.lend(planes, [...boxes, ...solids], (around) => {
    for (const box of boxes) {
      for (const cell of cellsOf(around, box)) {
        const surface = shadingOf(around, cell);
        if (surface) shade(planes, cell.rect, surface);
        else planes.fill(cell.rect, cell.colour);
      }
    }
  });
}
