import { lastAtOrBefore, type Range } from '../../geometry/ranges.ts';
import type { Match } from './match.ts';
import { offset, STILL, type Pose } from './pose.ts';
import type { Template } from './template.ts';

/** How a template shows from a tick until the next stop. */
export interface Stop extends Match {
  tick: number;
}

/** An unbroken run of ticks on which a template shows. */
export interface Track {
  stops: [Stop, ...Stop[]];
  /** The first tick without it. */
  end: number;
  /** Whether it was seen to scroll in, and to scroll out. Otherwise nothing says where it was before, or went. */
  scrollsIn: boolean;
  scrollsOut: boolean;
}

/** Something that is followed: a line of text, or the content of a box. */
export interface Subject {
  template: Template;
  tracks: Track[];
}

/** The growing end of a track, in either direction of time. */
export interface Head<S extends Subject = Subject> {
  subject: S;
  track: Track;
  match: Match;
  /** How it moved to get there, and the tick at which it did. */
  motion: Pose;
  since: number;
}

/** Starts a track. */
export function newHead<S extends Subject>(subject: S, match: Match, tick: number): Head<S> {
  const track: Track = { stops: [{ ...match, tick }], end: Infinity, scrollsIn: false, scrollsOut: false };
  subject.tracks.push(track);
  return { subject, track, match, motion: STILL, since: tick };
}

export function stopAt({ stops, end }: Track, tick: number): Stop | undefined {
  return tick < end ? stops[lastAtOrBefore(stops, tick, (stop) => stop.tick)] : undefined;
}

/** Each stop with the ticks for which it lasts. */
export function stretchesOf({ stops, end }: Track): (Range & { stop: Stop })[] {
  return stops
    .map((stop, index) => ({ stop, start: stop.tick, end: stops[index + 1]?.tick ?? end }))
    .filter((stretch) => stretch.end > stretch.start);
}

/** Noise moves the end of a run by up to this many pixels, and the contrast by up to this factor. */
const NOISE = { pixels: 2.5, contrast: 1.25 };

/** Whether a match says nothing new, so that it needs no stop of its own. */
export function isSame(a: Match, b: Match): boolean {
  const near = (one: Range, other?: Range): boolean =>
    other !== undefined &&
    Math.max(Math.abs(one.start - other.start), Math.abs(one.end - other.end)) <= NOISE.pixels;
  const ratio = a.contrast / b.contrast;
  return (
    offset(a, b, a.columns.at(-1)?.end ?? 0) < 0.1 &&
    a.kind === b.kind &&
    a.exact === b.exact &&
    a.rows.start === b.rows.start &&
    a.rows.end === b.rows.end &&
    a.columns.length === b.columns.length &&
    a.columns.every((run, index) => near(run, b.columns[index])) &&
    ratio < NOISE.contrast &&
    ratio > 1 / NOISE.contrast
  );
}

/** Whether two poses of a template are one appearance of it. */
export function coincide({ width, height }: Template, a: Pose, b: Pose): boolean {
  return offset(a, b, width) < Math.max(2, (Math.min(width, height) * a.scale) / 2);
}
