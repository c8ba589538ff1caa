import { lastAtOrBefore } from '../geometry/ranges.ts';
import type { Part } from './parts.ts';
import { framesPerSecond, secondsOf, type OutputTime, type Rate, type SourceTime } from '../geometry/time.ts';

/** A run of source ticks and the run of output frames that shows it. There are never more frames than ticks. */
export interface Segment {
  firstTick: number;
  ticks: number;
  firstFrame: number;
  frames: number;
  speed: number;
  muted: boolean;
}

export interface TimeMap {
  rate: Rate;
  segments: Segment[];
  /** The length of the output. */
  frames: number;
}

/** Every edge is rounded from the exact running total, so rounding never adds up. */
export function mapParts(parts: readonly Part[], rate: Rate): TimeMap {
  const runs: Pick<Part, 'start' | 'end' | 'speed' | 'muted'>[] = [];
  for (const { start, end, speed, muted, action } of parts) {
    if (action === 'cut') continue;
    const last = runs.at(-1);
    if (last?.end === start && last.speed === speed && last.muted === muted) last.end = end;
    else runs.push({ start, end, speed, muted });
  }

  const segments: Segment[] = [];
  let firstFrame = 0;
  let owed = 0;
  for (const { start, end, speed, muted } of runs) {
    const ticks = end - start;
    const exact = ticks / speed + owed;
    const frames = speed === 1 ? ticks : Math.max(0, Math.min(ticks, Math.round(exact)));
    owed = exact - frames;
    if (frames > 0) segments.push({ firstTick: start, ticks, firstFrame, frames, speed, muted });
    firstFrame += frames;
  }
  return { rate, segments, frames: firstFrame };
}

export function segmentOfFrame(map: TimeMap, frame: number): Segment | undefined {
  const segment = map.segments[lastAtOrBefore(map.segments, frame, ({ firstFrame }) => firstFrame)];
  return segment && frame < segment.firstFrame + segment.frames ? segment : undefined;
}

/** Undefined where the tick is cut. */
export function segmentOfTick(map: TimeMap, tick: number): Segment | undefined {
  const segment = map.segments[lastAtOrBefore(map.segments, tick, ({ firstTick }) => firstTick)];
  return segment && tick < segment.firstTick + segment.ticks ? segment : undefined;
}

/** The source tick that an output frame shows. */
export function tickOfFrame(map: TimeMap, frame: number): number {
  const segment = segmentOfFrame(map, frame);
  if (!segment) throw new RangeError(`The output has no frame ${frame}.`);
  return segment.firstTick + Math.floor(((frame - segment.firstFrame) * segment.ticks) / segment.frames);
}

/** The first output frame that shows this tick or a later one; `map.frames` where there is none. */
export function frameOfTick(map: TimeMap, tick: number): number {
  const segment = map.segments[lastAtOrBefore(map.segments, tick, ({ firstTick }) => firstTick)];
  if (!segment) return 0;
  const into = Math.min(tick - segment.firstTick, segment.ticks);
  return segment.firstFrame + Math.ceil((into * segment.frames) / segment.ticks);
}

/** A time inside a cut lands on the join. */
export function toOutputTime(map: TimeMap, time: SourceTime): OutputTime {
  const tick = time * framesPerSecond(map.rate);
  const segment = map.segments[lastAtOrBefore(map.segments, tick, ({ firstTick }) => firstTick)];
  if (!segment) return 0;
  const share = Math.min(1, (tick - segment.firstTick) / segment.ticks);
  return secondsOf(segment.firstFrame + share * segment.frames, map.rate);
}

/** A time on a join lands after the cut. */
export function toSourceTime(map: TimeMap, time: OutputTime): SourceTime {
  const frame = Math.max(0, time * framesPerSecond(map.rate));
  const segment = map.segments[lastAtOrBefore(map.segments, frame + 1e-6, ({ firstFrame }) => firstFrame)];
  if (!segment) return 0;
  const share = Math.min(1, Math.max(0, frame - segment.firstFrame) / segment.frames);
  return secondsOf(segment.firstTick + share * segment.ticks, map.rate);
}

export function outputDuration(map: TimeMap): OutputTime {
  return secondsOf(map.frames, map.rate);
}
