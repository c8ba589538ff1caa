import type { Layer } from '../edit/layers.ts';
import { contains, fused, intersection, moved, padded, wholeOf, type Rect } from '../geometry/rect.ts';
import { boxBlur } from './box-blur.ts';
import type { Shot } from './chunks.ts';
import { toRgb } from './colour.ts';
import { erase, ERASE_REACH } from './erase/erase.ts';
import { rectsOf } from './paint-planes.ts';
import { Planes } from './planes.ts';
import { fromRgba } from './recolour.ts';
import { drawStamp, stampsOf } from './stamps.ts';

type Context = OffscreenCanvasRenderingContext2D;

const RGB = [0, 1, 2];

function copyToImage(planes: Planes, { x, y, w, h }: Rect, { data, width }: ImageData): void {
  const [uStart, vStart] = [planes.channel(1).start, planes.channel(2).start];
  let [last, rgb] = [-1, [0, 0, 0]];
  for (let row = y; row < y + h; row++) {
    for (let column = x; column < x + w; column++) {
      const [at, block] = [row * width + column, (row >> 1) * (width >> 1) + (column >> 1)];
      const luma = planes.data[at] as number;
      const u = planes.data[uStart + block] as number;
      const v = planes.data[vStart + block] as number;
      const colour = (luma << 16) | (u << 8) | v;
      if (colour !== last) [last, rgb] = [colour, toRgb([luma, u, v])];
      for (const channel of RGB) data[4 * at + channel] = rgb[channel] as number;
      data[4 * at + 3] = 255;
    }
  }
}

/** Erases as the engines do, on planes made of just the parts of the canvas that are read. */
function paintErases(context: Context, layers: Layer[]): void {
  const [boxes, solids] = [rectsOf(layers, 'erase'), rectsOf(layers, 'fill')];
  for (const reach of fused([...boxes, ...solids].map((rect) => padded(rect, ERASE_REACH)))) {
    const { x, y, w, h } = intersection(reach, wholeOf(context.canvas));
    const within = (rects: Rect[]): Rect[] =>
      rects.filter((rect) => contains(reach, rect)).map((rect) => moved(rect, -x, -y));
    const erased = within(boxes);
    if (erased.length === 0) continue;
    const image = context.getImageData(x, y, w, h);
    const planes = new Planes({ width: w, height: h });
    fromRgba(image.data, planes);
    erase(planes, erased, within(solids));
    for (const rect of erased) copyToImage(planes, rect, image);
    context.putImageData(image, x, y);
  }
}

function paintLayer(context: Context, { rect, paint }: Layer): void {
  const { x, y, w, h } = rect;
  if (paint.kind === 'blur') {
    // Safari ignores a canvas's `filter`, and would hide nothing.
    const image = context.getImageData(x, y, w, h);
    const shape = { data: image.data, width: w, height: h, step: 4, stride: 4 * w };
    for (const start of RGB) boxBlur({ ...shape, start }, paint.radius, paint.passes);
    context.putImageData(image, x, y);
  } else if (paint.kind === 'fill') {
    context.fillStyle = paint.color;
    context.fillRect(x, y, w, h);
  }
}

/** Paints a shot's layers and stamps over its picture, as the engines do. */
export function paintShot(context: Context, shot: Shot): void {
  paintErases(context, shot.layers);
  for (const layer of shot.layers) paintLayer(context, layer);
  for (const stamp of stampsOf(shot)) context.drawImage(drawStamp(stamp), stamp.rect.x, stamp.rect.y);
}
