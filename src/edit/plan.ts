import type { Range } from '../geometry/ranges.ts';
import { badgeFor, type Badge } from './badge.ts';
import type { Captions } from './captions.ts';
import type { Edit } from './edit.ts';
import { LIMITS } from './limits.ts';
import { coverOf } from '../geometry/picture.ts';
import { boundingRect, type Rect, type Size } from '../geometry/rect.ts';
import { divide, overlay, type Division } from './parts.ts';
import {
  effectiveRange,
  pathBounds,
  rectDuring,
  type MaskStyle,
  type Path,
  type Redaction,
  type SoundRedaction,
} from './redaction.ts';
import { RangeIndex } from '../geometry/range-index.ts';
import { scriptOf } from './script.ts';
import type { Signals } from './signals.ts';
import { mapParts, segmentOfTick, type TimeMap } from './time-map.ts';
import {
  formatTime,
  nearestTicks,
  secondsOf,
  ticksTouching,
  type Clock,
  type Rate,
} from '../geometry/time.ts';
import type { BadgeSettings } from './trim.ts';

/** What planning needs to know of a recording. */
export interface Source extends Clock {
  /**
   * The upright picture in square pixels, or null for sound alone. `bleed` is how far, in pixels, converting
   * the picture spreads one pixel's value: masks grow by it.
   */
  picture: (Size & { bleed: number }) | null;
}

/** A redaction over a run of ticks. */
export interface MaskTrack extends Range {
  id: string;
  path: Path;
  style: MaskStyle;
}

/** What hides one place on one frame. Its rectangle has even coordinates and lies inside the picture. */
export interface Mask {
  id: string;
  rect: Rect;
  style: MaskStyle;
}

/** All that the preview and the engines show and play. They decide nothing themselves. */
export interface Plan extends TimeMap, Division, Source {
  tracks: MaskTrack[];
  /** The rate of the tracks' ticks: the recording's own, at which the user placed them. */
  trackRate: Rate;
  soundRedactions: SoundRedaction[];
  badge: BadgeSettings;
  captions?: Captions;
  /** Why this plan must not be exported, in words for the user. */
  faults: string[];
}

function faultOf(redaction: Redaction, source: Source): string | null {
  const { start, end } = effectiveRange(redaction);
  const bounds = pathBounds(redaction.path);
  const duration = secondsOf(source.ticks, source.rate);
  const { style } = redaction;
  if (!source.picture) return 'the recording has no picture';
  if (![start, end, ...Object.values(bounds)].every(Number.isFinite)) return 'one of its numbers is missing';
  if (end < start) return 'it ends before it starts';
  if (start >= duration || end < 0) return `it is not within the recording’s ${formatTime(duration, 2)}`;
  if (!coverOf(bounds, source.picture)) {
    return `its box is not within the ${source.picture.width}×${source.picture.height} picture`;
  }
  if (style.type === 'solid' && !/^#[0-9a-f]{6}$/i.test(style.color))
    return 'its colour is not written as #rrggbb';
  if (style.type === 'blur' && !(style.radius >= 1 && style.passes >= 1)) return 'its blur has no strength';
  return null;
}

/** `division` can be handed in again while only the redactions change. */
export function makePlan(
  edit: Edit,
  signals: Signals,
  source: Source,
  division: Division = divide(edit, signals, source),
): Plan {
  const { rate, ticks, picture } = source;
  const map = mapParts(division.parts, rate);
  const faults = map.frames === 0 ? ['Everything is cut, so there is nothing to export.'] : [];
  if (edit.redactions.length > LIMITS.redactions) {
    faults.push(
      `There are ${edit.redactions.length} redactions. The limit is ${LIMITS.redactions.toLocaleString('en')}.`,
    );
  }
  const tracks: MaskTrack[] = [];
  for (const redaction of edit.redactions) {
    const { id, label, path, style } = redaction;
    const fault = faultOf(redaction, source);
    if (fault) faults.push(`The redaction “${label || id}” cannot be applied: ${fault}.`);
    else tracks.push({ id, path, style, ...ticksTouching(effectiveRange(redaction), rate) });
  }
  for (const { id, label, start, end } of edit.soundRedactions) {
    if (!(end >= start))
      faults.push(`The redaction “${label || id}” cannot be applied: it ends before it starts.`);
  }
  const { soundRedactions } = edit;
  return {
    ...map,
    ...division,
    ticks,
    picture,
    tracks,
    trackRate: rate,
    soundRedactions,
    badge: edit.trim.badge,
    ...(edit.captions &&
      signals.words && { captions: { mode: edit.captions, script: scriptOf(signals.words, edit) } }),
    faults,
  };
}

/** The same masks over the whole recording, with nothing cut or sped up. */
export function untrimmed(plan: Plan): Plan {
  const parts: Plan['parts'] = [
    { start: 0, end: plan.ticks, action: 'keep', speed: 1, muted: false, manual: false },
  ];
  return { ...plan, ...mapParts(parts, plan.rate), parts };
}

/** The same cuts and masks at another frame rate. Cuts are rounded outward, so no cut frame comes back. */
export function atRate(plan: Plan, rate: Rate): Plan {
  const seconds = ({ start, end }: Range): Range => ({
    start: secondsOf(start, plan.rate),
    end: secondsOf(end, plan.rate),
  });
  const parts = plan.parts
    .map((part) => ({ ...part, ...nearestTicks(seconds(part), rate) }))
    .filter(({ start, end }) => end > start);
  for (const part of plan.parts) {
    if (part.action === 'cut') overlay(parts, { ...part, ...ticksTouching(seconds(part), rate) });
  }
  return { ...plan, ...mapParts(parts, rate), parts, ticks: parts.at(-1)?.end ?? 0 };
}

/** Kept beside the plans and not in them, since a plan is plain data that is sent to workers. */
const indexes = new WeakMap<MaskTrack[], RangeIndex<MaskTrack>>();

function indexOf(tracks: MaskTrack[]): RangeIndex<MaskTrack> {
  const index = indexes.get(tracks) ?? new RangeIndex(tracks);
  indexes.set(tracks, index);
  return index;
}

export function masksAt(plan: Plan, tick: number): Mask[] {
  const { picture, rate, trackRate } = plan;
  const masks: Mask[] = [];
  if (!picture) return masks;
  const touched = ticksTouching({ start: secondsOf(tick, rate), end: secondsOf(tick + 1, rate) }, trackRate);
  for (const { id, start, end, path, style } of indexOf(plan.tracks).meeting(touched)) {
    let swept: Rect | undefined;
    for (let at = Math.max(start, touched.start); at < Math.min(end, touched.end); at++) {
      const rect = rectDuring(path, { start: secondsOf(at, trackRate), end: secondsOf(at + 1, trackRate) });
      swept = swept ? boundingRect(swept, rect) : rect;
    }
    const rect = swept && coverOf(swept, picture, picture.bleed);
    if (rect) masks.push({ id, rect, style });
  }
  return masks;
}

export function badgeAt(plan: Plan, tick: number): Badge | null {
  if (!plan.badge.enabled || !plan.picture) return null;
  const segment = segmentOfTick(plan, tick);
  if (!segment || segment.speed === 1) return null;
  const seconds = secondsOf(segment.ticks, plan.rate) / segment.speed;
  return seconds >= plan.badge.minSeconds - 1e-9 ? badgeFor(segment.speed, plan.badge, plan.picture) : null;
}

/** Stops whatever would be made from a plan that has a fault. */
export function requireFaultless({ faults, frames }: Plan): void {
  if (faults.length > 0) throw new Error(faults.slice(0, 5).join('\n'));
  if (frames === 0) throw new Error('What is left is shorter than one frame, so there is nothing to export.');
}
