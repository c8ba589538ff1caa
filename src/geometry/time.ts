import type { Range } from './ranges.ts';

/** Seconds on the recording's clock. Plain numbers fit; an `OutputTime` does not. */
export type SourceTime = number & { readonly clock?: 'source' };
/** Seconds on the export's clock. Plain numbers fit; a `SourceTime` does not. */
export type OutputTime = number & { readonly clock?: 'output' };

export interface SourceRange {
  start: SourceTime;
  end: SourceTime;
}

/** Frames a second, as a fraction. */
export interface Rate {
  num: number;
  den: number;
}

/**
 * The recording's clock is divided into ticks of one output frame. A tick shows the picture that is on screen
 * at its middle, whatever the recording's own frame times are.
 */
export interface Clock {
  rate: Rate;
  ticks: number;
}

/** Times this near a tick's edge (in ticks) are on it: files store them to four or six decimals. */
const SLACK = 0.005;

export function framesPerSecond(rate: Rate): number {
  return rate.num / rate.den;
}

/** Whether two rates differ by no more than a container rounds them. */
export function isSameRate(a: Rate, b: Rate): boolean {
  return Math.abs(framesPerSecond(a) / framesPerSecond(b) - 1) < 1e-4;
}

/** The length of a count of ticks or frames, which is also the time at which that tick starts. */
export function secondsOf(count: number, rate: Rate): number {
  return (count * rate.den) / rate.num;
}

/** The tick, or output frame, in which a time falls. */
export function tickAt(seconds: number, rate: Rate): number {
  return Math.floor(seconds * framesPerSecond(rate) + SLACK);
}

export function nearestTick(seconds: number, rate: Rate): number {
  return Math.round(seconds * framesPerSecond(rate));
}

/** Every tick that the range touches: at least one, even where it has no length. */
export function ticksTouching({ start, end }: Range, rate: Rate): Range {
  const first = tickAt(start, rate);
  return { start: first, end: Math.max(first + 1, Math.ceil(end * framesPerSecond(rate) - SLACK)) };
}

export function nearestTicks({ start, end }: Range, rate: Rate): Range {
  return { start: nearestTick(start, rate), end: nearestTick(end, rate) };
}

/** `1:05`, or `1:02:05.40` with two decimals. */
export function formatTime(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const units = Math.round(Math.max(0, seconds) * scale);
  const whole = Math.floor(units / scale);
  const two = (value: number): string => String(value).padStart(2, '0');
  const minutes = Math.floor(whole / 60) % 60;
  const head = whole >= 3600 ? `${Math.floor(whole / 3600)}:${two(minutes)}` : String(minutes);
  const tail = decimals > 0 ? `.${String(units % scale).padStart(decimals, '0')}` : '';
  return `${head}:${two(whole % 60)}${tail}`;
}
