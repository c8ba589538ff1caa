/** Vided's `trim_timeline`: the map between the recording and the trimmed video. */
import * as v from 'valibot';
import { lastAtOrBefore } from '../../geometry/ranges.ts';
import type { FixedSegment } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { secondsOf, type OutputTime, type SourceTime } from '../../geometry/time.ts';
import { check, FormatError } from '../format/fault.ts';
import { speed } from '../format/schema.ts';
import { boolean, maybe, number, object } from '../format/values.ts';
import { PROJECT_FILE } from '../paths.ts';

export interface TimelineSegment {
  source_start: number;
  source_end: number;
  output_start: number;
  output_end: number;
  speed: number;
  mute_audio: boolean;
}

export type Timeline = readonly TimelineSegment[];

export function rounded(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6 + 0;
}

/** Vided checks each output length against the source's to five decimals, so they are not rounded to frames. */
export function timelineFrom(segments: readonly FixedSegment[]): TimelineSegment[] {
  let at = 0;
  return segments.map(({ start, end, speed, muted }) => ({
    source_start: rounded(start),
    source_end: rounded(end),
    output_start: rounded(at),
    output_end: rounded((at += (rounded(end) - rounded(start)) / speed)),
    speed,
    mute_audio: muted,
  }));
}

/** The `segments` of `trim_timeline` for a plan. */
export function timelineOf({ parts, rate }: Pick<Plan, 'parts' | 'rate'>): TimelineSegment[] {
  const segments: FixedSegment[] = [];
  for (const { action, speed, muted, ...ticks } of parts) {
    if (action === 'cut') continue;
    const [start, end] = [secondsOf(ticks.start, rate), secondsOf(ticks.end, rate)];
    const last = segments.at(-1);
    if (last?.end === start && last.speed === speed && last.muted === muted) last.end = end;
    else segments.push({ start, end, speed, muted });
  }
  return timelineFrom(segments);
}

export function segmentsOf(timeline: Timeline): FixedSegment[] {
  return timeline.map((segment) => ({
    start: segment.source_start,
    end: segment.source_end,
    speed: segment.speed,
    muted: segment.mute_audio,
  }));
}

export function lengthOf(timeline: Timeline): OutputTime {
  return timeline.at(-1)?.output_end ?? 0;
}

/** A checksum (FNV-1a, 64 bits) that tells whether a timeline was changed. It is stored, so it must not change. */
export function checksumOf(timeline: Timeline): string {
  let hash = 0xcbf29ce484222325n;
  for (const { source_start, source_end, speed, mute_audio } of timeline) {
    for (const value of [source_start, source_end, speed, Number(mute_audio)]) {
      hash = BigInt.asUintN(64, (hash ^ BigInt(Math.round(value * 1e6))) * 0x100000001b3n);
    }
  }
  return `c1-${hash.toString(16)}`;
}

/** A time inside a cut lands on the join. */
export function toTrimmed(timeline: Timeline, time: SourceTime): OutputTime {
  const segment = timeline[lastAtOrBefore(timeline, time, (each) => each.source_start)];
  if (!segment) return 0;
  return Math.min(segment.output_end, segment.output_start + (time - segment.source_start) / segment.speed);
}

/** Times this near a join are on it. */
const NEAR = 1e-3;

/**
 * The source time for one edge of a range in the trimmed video. An edge on a join takes in what was cut there,
 * and one at either end of the video takes in the rest of the recording.
 */
export function toSource(timeline: Timeline, time: number, edge: 'start' | 'end', duration: number): number {
  const outward = edge === 'start' ? time - NEAR : time + NEAR;
  const segment = timeline[lastAtOrBefore(timeline, outward, (each) => each.output_start)];
  if (!segment) return 0;
  if (edge === 'end' && outward >= lengthOf(timeline)) return duration;
  const into = Math.max(0, time - segment.output_start) * segment.speed;
  return Math.min(duration, segment.source_end, segment.source_start + into);
}

const TimelineSchema = object({
  segments: v.pipe(
    v.array(
      object({
        source_start: number(0, 1e9),
        source_end: number(0, 1e9),
        output_start: maybe(number()),
        output_end: maybe(number()),
        speed: maybe(speed),
        mute_audio: maybe(boolean),
      }),
    ),
    v.minLength(1, 'there are none, so nothing would remain'),
  ),
});

/** How far a stated output time may lie from the one that follows from the segments. */
const OUTPUT_SLACK = 0.02;

export function readTimeline(value: unknown): Timeline | null {
  if (value === undefined || value === null) return null;
  const stated = check(TimelineSchema, value, PROJECT_FILE, 'trim_timeline').segments;
  const timeline = timelineFrom(
    stated.map((segment) => ({
      start: segment.source_start,
      end: segment.source_end,
      speed: segment.speed ?? 1,
      muted: segment.mute_audio ?? false,
    })),
  );
  for (const [index, segment] of timeline.entries()) {
    const fail = (field: string, problem: string): never => {
      throw new FormatError(PROJECT_FILE, `trim_timeline.segments[${index}].${field}`, problem);
    };
    if (segment.source_end <= segment.source_start) fail('source_end', 'it must be after source_start');
    if (segment.source_start < (timeline[index - 1]?.source_end ?? 0) - NEAR) {
      fail('source_start', 'it lies before the end of the segment before it');
    }
    for (const field of ['output_start', 'output_end'] as const) {
      const time = stated[index]?.[field] ?? segment[field];
      if (Math.abs(time - segment[field]) > OUTPUT_SLACK) {
        fail(field, `it is ${time}, but the source times and speeds give ${segment[field]}`);
      }
    }
  }
  return timeline;
}
