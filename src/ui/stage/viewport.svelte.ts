import type { Rect, Size } from '../../geometry/rect.ts';
import { clamp } from '../kit/clamp.ts';
import type { PanZoom, Point } from '../kit/pan-zoom.ts';

/** The most CSS pixels that one pixel of the picture is spread over. */
const CLOSEST = 16;

/** Where the picture lies on the stage. None of this is stored. */
export class Viewport implements PanZoom {
  width = $state(0);
  height = $state(0);
  /** 1 fits the whole picture. */
  magnification = $state(1);
  /** Whether a drag pans, in place of drawing. */
  panning = $state(false);
  /** The share of the picture's width and height that is at the middle of the stage. */
  #centre = $state.raw<Point>({ x: 0.5, y: 0.5 });

  constructor(private readonly picture: Size) {}

  get #fit(): number {
    return Math.min(this.width / this.picture.width, this.height / this.picture.height);
  }

  /** CSS pixels for each pixel of the picture. */
  get scale(): number {
    return this.#fit * this.magnification;
  }

  get zoomed(): boolean {
    return this.magnification > 1;
  }

  /** The picture's box, in CSS pixels from the stage's top left. */
  get frame(): Rect {
    const w = this.picture.width * this.scale;
    const h = this.picture.height * this.scale;
    const place = (room: number, size: number, share: number): number =>
      size <= room ? (room - size) / 2 : clamp(room / 2 - size * share, room - size, 0);
    return { x: place(this.width, w, this.#centre.x), y: place(this.height, h, this.#centre.y), w, h };
  }

  /** The part of the picture that is on the stage, in its own pixels. */
  get visible(): Rect {
    const { frame, scale } = this;
    return {
      x: Math.max(0, -frame.x) / scale,
      y: Math.max(0, -frame.y) / scale,
      w: Math.min(frame.w, this.width) / scale,
      h: Math.min(frame.h, this.height) / scale,
    };
  }

  pan(by: Point): void {
    const { x, y, w, h } = this.frame;
    this.#centre = { x: (this.width / 2 - x - by.x) / w, y: (this.height / 2 - y - by.y) / h };
  }

  zoom(factor: number, around: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const before = this.frame;
    this.magnification = clamp(this.magnification * factor, 1, Math.max(4, CLOSEST / this.#fit));
    const { w, h } = this.frame;
    this.#centre = {
      x: (around.x - before.x) / before.w + (this.width / 2 - around.x) / w,
      y: (around.y - before.y) / before.h + (this.height / 2 - around.y) / h,
    };
    if (this.magnification < 1.001) this.fit();
  }

  fit(): void {
    this.magnification = 1;
    this.panning = false;
    this.#centre = { x: 0.5, y: 0.5 };
  }
}
