import type { Rect, Size } from '../geometry/rect.ts';
import type { Channel } from './box-blur.ts';
import type { Yuv } from './colour.ts';

export const PLANES = [0, 1, 2] as const;
export type Plane = (typeof PLANES)[number];

/** A picture with even sides as tightly packed I420: brightness, then each colour difference at half the size. */
export class Planes {
  readonly data: Uint8Array<ArrayBuffer>;

  constructor(readonly size: Size) {
    this.data = new Uint8Array(size.width * size.height * 1.5);
  }

  /** One plane, or the part of it under a rectangle. A colour sample goes with the first of its four pixels. */
  channel(
    plane: Plane,
    { x, y, w, h }: Rect = { x: 0, y: 0, w: this.size.width, h: this.size.height },
  ): Channel {
    const { width, height } = this.size;
    const scale = plane === 0 ? 1 : 2;
    const offset = plane === 0 ? 0 : width * height * (plane === 1 ? 1 : 1.25);
    const stride = width / scale;
    const [left, top] = [Math.ceil(x / scale), Math.ceil(y / scale)];
    const [right, bottom] = [Math.ceil((x + w) / scale), Math.ceil((y + h) / scale)];
    const start = offset + top * stride + left;
    return { data: this.data, start, width: right - left, height: bottom - top, step: 1, stride };
  }

  fill(rect: Rect, colour: Yuv): void {
    for (const plane of PLANES) {
      const { start, width, height, stride } = this.channel(plane, rect);
      for (let at = start; at < start + height * stride; at += stride)
        this.data.fill(colour[plane], at, at + width);
    }
  }
}

/** Copies between channels of one size, however each is laid out. */
export function copyChannel(from: Channel, to: Channel): void {
  const { data: source, step } = from;
  const { data: target, width } = to;
  for (let row = 0; row < to.height; row++) {
    const read = from.start + row * from.stride;
    const write = to.start + row * to.stride;
    if (step === 1) target.set(source.subarray(read, read + width), write);
    else
      for (let index = 0; index < width; index++)
        target[write + index] = source[read + index * step] as number;
  }
}
