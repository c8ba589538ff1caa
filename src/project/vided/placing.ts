/** Carries one redaction's times and box between the trimmed video, where Vided has them, and the recording. */
import { effectiveRange, pathBounds, type Redaction } from '../../edit/redaction.ts';
import type { Rect, Size } from '../../geometry/rect.ts';
import { secondsOf, ticksTouching } from '../../geometry/time.ts';
import { durationOf, type Description } from '../../media/description.ts';
import { lengthOf, rounded, toSource, toTrimmed, type Timeline } from './timeline.ts';

export interface Trimmed {
  timeline: Timeline;
  /** The length of the real video. Vided's runs a little longer than its timeline. */
  seconds: number;
}

/** Seconds in the trimmed video. */
export interface VidedTimes {
  selected: [number, number];
  effective: [number, number];
}

export type SourceTimes = Pick<Redaction, 'start' | 'end' | 'bufferBefore' | 'bufferAfter'>;

function driftOf({ timeline, seconds }: Trimmed): number {
  return Math.abs(seconds - lengthOf(timeline));
}

/** Widened by the drift, and by half a frame, since the video's frames fall between the timeline's exact times. */
export function toSourceTimes(times: VidedTimes, trimmed: Trimmed, description: Description): SourceTimes {
  const duration = durationOf(description);
  const slack = driftOf(trimmed) + secondsOf(0.5, description.rate);
  const source = (time: number, edge: 'start' | 'end'): number =>
    rounded(toSource(trimmed.timeline, time, edge, duration));
  const [from, to] = times.effective;
  const within = (time: number): number => Math.min(to, Math.max(from, time));
  const start = source(within(times.selected[0]), 'start');
  const end = Math.max(start, source(within(times.selected[1]), 'end'));
  return {
    start,
    end,
    bufferBefore: rounded(Math.max(0, start - source(from - slack, 'start'))),
    bufferAfter: rounded(Math.max(0, source(to + slack, 'end') - end)),
  };
}

/** Vided refuses a range without length, which one that lies wholly in a cut would have. */
const SLIVER = 0.001;

export function toVidedTimes(redaction: Redaction, trimmed: Trimmed, description: Description): VidedTimes {
  const { timeline, seconds } = trimmed;
  const { rate } = description;
  // From the first sped-up part on, a video's frames lie up to half a frame from the timeline's exact times.
  const slack = driftOf(trimmed) + (timeline.some(({ speed }) => speed !== 1) ? secondsOf(0.5, rate) : 0);
  const at = (time: number): number => Math.min(seconds, toTrimmed(timeline, time));
  const ticks = ticksTouching(effectiveRange(redaction), rate);
  const from = Math.max(0, Math.min(at(secondsOf(ticks.start, rate)) - slack, seconds - SLIVER));
  const to = Math.max(from + SLIVER, Math.min(seconds, at(secondsOf(ticks.end, rate)) + slack));
  return {
    selected: [rounded(at(redaction.start)), rounded(at(redaction.end))],
    effective: [Math.floor(from * 1e6 + 1e-3) / 1e6, Math.ceil(to * 1e6 - 1e-3) / 1e6],
  };
}

/** Whole pixels around all of the path, inside the picture as Vided demands. */
export function toVidedRect(redaction: Redaction, picture: Size | null): Rect {
  const { x, y, w, h } = pathBounds(redaction.path);
  const [left, top] = [Math.max(0, Math.floor(x)), Math.max(0, Math.floor(y))];
  const right = Math.min(picture?.width ?? Infinity, Math.ceil(x + w));
  const bottom = Math.min(picture?.height ?? Infinity, Math.ceil(y + h));
  // A box outside the picture stops an export here, and is passed on as it is so that it stops Vided too.
  return right > left && bottom > top
    ? { x: left, y: top, w: right - left, h: bottom - top }
    : { x, y, w, h };
}

/**
 * The factors that bring boxes drawn on a video of the stated size onto the picture, or null where that was
 * another video. Vided measures a recording as it is stored: before turning, and with pixels that may not be square.
 */
export function scaleFrom(stated: Partial<Size>, description: Description): [number, number] | null {
  const { picture, video } = description;
  const { width, height } = stated;
  if (!picture || !video || !width || !height) return [1, 1];
  const fits = (size: Size): boolean =>
    Math.abs(size.width - width) <= 2 && Math.abs(size.height - height) <= 2;
  if (fits(picture)) return [1, 1];
  const { stored } = video;
  const upright = (size: Size): Size =>
    video.rotation % 180 ? { width: size.height, height: size.width } : size;
  const whole = upright(video.canvas ?? stored);
  return fits(stored) || fits(upright(stored))
    ? [picture.width / whole.width, picture.height / whole.height]
    : null;
}
