import { framesPerSecond, type Clock } from '../../geometry/time.ts';
import { clamp } from '../kit/clamp.ts';
import type { PanZoom, Point } from '../kit/pan-zoom.ts';

/** The stretch of the recording that the timeline shows, in ticks. */
export class TimeWindow implements PanZoom {
  /** The timeline's width in CSS pixels. */
  width = $state(1);
  start = $state(0);
  span: number;

  constructor(private readonly clock: Clock) {
    this.span = $state(clock.ticks);
  }

  get end(): number {
    return this.start + this.span;
  }

  get zoomed(): boolean {
    return this.span < this.clock.ticks;
  }

  xOf(tick: number): number {
    return ((tick - this.start) / this.span) * this.width;
  }

  /** Not a whole number, and never outside the recording. */
  tickAt(x: number): number {
    return clamp(this.start + (x / this.width) * this.span, 0, this.clock.ticks);
  }

  /** CSS that lays an element over a run of ticks. It is kept short, however far the run reaches. */
  placement(start: number, end: number): string {
    const [left = 0, right = 0] = [start, end].map((tick) => clamp(this.xOf(tick), -20, this.width + 20));
    return `left:${left}px;width:${right - left}px`;
  }

  scrollTo(start: number): void {
    this.start = clamp(start, 0, this.clock.ticks - this.span);
  }

  pan({ x, y }: Point): void {
    this.scrollTo(this.start - ((Math.abs(x) > Math.abs(y) ? x : y) / this.width) * this.span);
  }

  zoom(factor: number, { x }: Pick<Point, 'x'>): void {
    const { ticks, rate } = this.clock;
    const fixed = this.tickAt(x);
    const span = clamp(this.span / factor, Math.min(ticks, framesPerSecond(rate)), ticks);
    this.span = span > ticks * 0.999 ? ticks : span;
    this.scrollTo(fixed - (x / this.width) * this.span);
  }

  zoomAtTick(factor: number, tick: number): void {
    this.follow(tick);
    this.zoom(factor, { x: this.xOf(tick) });
  }

  /** Turns the page where a tick is out of view. */
  follow(tick: number): void {
    if (tick < Math.floor(this.start) || tick >= this.end) this.scrollTo(tick - this.span * 0.2);
  }
}
