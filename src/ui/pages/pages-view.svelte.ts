import type { Rect, Size } from '../../geometry/rect.ts';
import { clamp } from '../kit/clamp.ts';

/** Times the size that fits. */
const ZOOM = { least: 0.25, most: 8, step: 1.25 };
/** In CSS pixels: the room around and between pages, and the widest that a PDF starts at. */
export const GAP = 16;
const READING_WIDTH = 900;

/** Where each page lies in the scrolling view. */
export class PagesView {
  zoom = $state(1);
  scrollTop = $state(0);
  room = $state.raw<Size>({ width: 0, height: 0 });
  /** CSS pixels for each of a page's. */
  readonly scale: number;
  /** The top of each page, and then the end of the last. */
  readonly tops: number[];
  /** The page in the middle of the view. */
  readonly page: number;
  /** Those in view, and one more on either side. */
  readonly near: number[];
  readonly width: number;
  element: HTMLElement | undefined;

  constructor(
    private readonly sizes: Size[],
    isPdf: boolean,
  ) {
    const widest = sizes.reduce((most, { width }) => Math.max(most, width), 0);
    const fit = $derived.by(() => {
      const [across, down] = [this.room.width - 2 * GAP, this.room.height - 2 * GAP];
      if (isPdf) return Math.min(across, READING_WIDTH) / widest;
      // A screenshot of a whole web page is scrolled, since it would be too small to read.
      return Math.min(
        1,
        across / widest,
        Math.max(down / (sizes[0] as Size).height, Math.min(across, READING_WIDTH) / 2 / widest),
      );
    });
    this.scale = $derived(Math.max(fit, 1e-3) * this.zoom);
    this.width = $derived(widest * this.scale + 2 * GAP);
    this.tops = $derived.by(() => {
      let top = GAP;
      return [top, ...sizes.map(({ height }) => (top += height * this.scale + GAP))];
    });
    this.page = $derived.by(() =>
      this.#pageAt(this.scrollTop + Math.min(this.scrollTop, this.room.height / 2)),
    );
    this.near = $derived.by(() => {
      if (this.room.width === 0) return [];
      const first = Math.max(0, this.#pageAt(this.scrollTop) - 1);
      const last = Math.min(sizes.length - 1, this.#pageAt(this.scrollTop + this.room.height) + 1);
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    });
  }

  /** Brings a place to the middle, or a page to the top. */
  goTo({ page, rect }: { page: number; rect?: Rect }): void {
    const { scale, room, width } = this;
    const index = clamp(page, 0, this.sizes.length - 1);
    const top = this.tops[index] as number;
    if (!rect) return this.element?.scrollTo({ top: top - GAP / 2 });
    const left = (width - (this.sizes[index] as Size).width * scale) / 2;
    this.element?.scrollTo(
      left + (rect.x + rect.w / 2) * scale - room.width / 2,
      top + (rect.y + rect.h / 2) * scale - room.height / 2,
    );
  }

  zoomBy(factor: number): void {
    this.zoom = clamp(this.zoom * factor, ZOOM.least, ZOOM.most);
  }

  step(direction: 1 | -1): void {
    this.zoomBy(ZOOM.step ** direction);
  }

  #pageAt(y: number): number {
    return clamp(
      this.tops.findLastIndex((top) => top <= y),
      0,
      this.sizes.length - 1,
    );
  }
}
