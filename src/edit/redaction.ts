import { clip, lastAtOrBefore } from '../geometry/ranges.ts';
import { blendRects } from '../geometry/picture.ts';
import { boundingRect, type Rect } from '../geometry/rect.ts';
import type { SourceRange, SourceTime } from '../geometry/time.ts';

export const BLUR_RADII = { low: 10, medium: 18, high: 30 } as const;
export const BLUR_PASSES = 3;

export type MaskStyle =
  | { type: 'blur'; radius: number; passes: number }
  /** `color` is `#rrggbb`. */
  | { type: 'solid'; color: string }
  | { type: 'erase' };

export const DEFAULT_BLUR: MaskStyle = { type: 'blur', radius: BLUR_RADII.medium, passes: BLUR_PASSES };
export const DEFAULT_SOLID: MaskStyle = { type: 'solid', color: '#000000' };

export interface Keyframe {
  time: SourceTime;
  rect: Rect;
}

/** Sorted by time. The box travels in a straight line between keyframes and rests before and after them. */
export type Path = [Keyframe, ...Keyframe[]];

export interface Redaction extends SourceRange {
  id: string;
  label: string;
  /** The name of a type in the policy, or empty. */
  type: string;
  reason: string;
  origin: 'drawn' | 'found';
  /** Seconds for which the mask also shows before `start` and after `end`. */
  bufferBefore: number;
  bufferAfter: number;
  path: Path;
  style: MaskStyle;
  /** Set where the path comes from following the content. `unsure` are the times at which its place was guessed. */
  followed?: { unsure: SourceRange[] };
  /** A moment and a place of the recording that show what it hides. The check looks for those pixels. */
  source?: Keyframe;
  /** The id of the finding that it hides. */
  finding?: string;
  /**
   * False for a box that follows its content where that moves, and true for one that stays where the user put it. Where
   * it is missing, as on an imported box, the user is asked.
   */
  pinned?: boolean;
  /** Set where a drawn box's content moves: the box itself shows only within this time. Its followers do the rest. */
  held?: SourceRange;
  /** On a page of a PDF or a screenshot, the box shows its label. */
  printsLabel?: boolean;
  /** On a follower, the id of the drawn box whose content it follows. */
  leader?: string;
}

/** A stretch of sound that is replaced. */
export interface SoundRedaction extends SourceRange {
  id: string;
  label: string;
  kind: 'mute' | 'bleep';
  /** The id of the finding that it hides. */
  finding?: string;
}

/** One kind of thing to hide. A list of them is the project's policy. */
export interface RedactionType {
  name: string;
  guidance: string;
  style: MaskStyle;
}

export const DEFAULT_POLICY: RedactionType[] = [
  {
    name: 'Key or password',
    guidance: 'API keys, tokens and passwords. Use solid or erase, and replace any that was ever shared.',
    style: DEFAULT_SOLID,
  },
  {
    name: 'Personal detail',
    guidance: 'Names, e-mail addresses, phone numbers and account numbers.',
    style: { type: 'erase' },
  },
  {
    name: 'Internal',
    guidance: 'Host names, customer names and work that is not yet public.',
    style: { type: 'erase' },
  },
  {
    name: 'Distraction',
    guidance: 'Notifications, other tabs and clutter that is no secret.',
    style: DEFAULT_BLUR,
  },
];

/** The chosen range and its buffers. It may reach past the recording. */
export function bufferedRange({ start, end, bufferBefore, bufferAfter }: Redaction): SourceRange {
  return { start: start - bufferBefore, end: end + bufferAfter };
}

/** The time for which the mask shows. */
export function effectiveRange(redaction: Redaction): SourceRange {
  const range = bufferedRange(redaction);
  return (redaction.held && clip([redaction.held], range)[0]) ?? range;
}

/** Boxes that hide one thing share this, and are listed, styled and deleted together. */
export function groupOf({ id, finding, leader }: Redaction): string {
  return finding ?? leader ?? id;
}

export function rectAt(path: Path, time: SourceTime): Rect {
  const index = lastAtOrBefore(path, time, (keyframe) => keyframe.time);
  const from = path[index];
  const to = path[index + 1];
  if (!from || !to) return (from ?? path[0]).rect;
  return blendRects(from.rect, to.rect, (time - from.time) / (to.time - from.time));
}

/** Keyframes nearer to each other than this are at one moment. */
const SAME_MOMENT = 1e-4;

/** Where the box is at the start of a tick, with every keyframe that falls inside the tick. */
export function rectDuring(path: Path, tick: SourceRange): Rect {
  const first = lastAtOrBefore(path, tick.start - SAME_MOMENT, (keyframe) => keyframe.time) + 1;
  const last = lastAtOrBefore(path, tick.end - SAME_MOMENT, (keyframe) => keyframe.time);
  const inside = path.slice(first, last + 1);
  const onEdge = inside[0] && inside[0].time <= tick.start + SAME_MOMENT ? inside[0].rect : undefined;
  return boundingRect(onEdge ?? rectAt(path, tick.start), ...inside.map((keyframe) => keyframe.rect));
}

/** A path never changes, and each plan asks for the bounds of them all. */
const knownBounds = new WeakMap<Path, Rect>();

export function pathBounds(path: Path): Rect {
  const known = knownBounds.get(path);
  if (known) return known;
  const bounds = path.reduce((around, { rect }) => boundingRect(around, rect), path[0].rect);
  knownBounds.set(path, bounds);
  return bounds;
}

/** Adds a keyframe, in place of one at the same moment. */
export function withKeyframe(path: Path, keyframe: Keyframe): Path {
  const others = path.filter(({ time }) => Math.abs(time - keyframe.time) > SAME_MOMENT);
  const next: Path = [keyframe, ...others];
  return next.sort((a, b) => a.time - b.time);
}
