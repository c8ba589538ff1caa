import type { Range } from '../../geometry/ranges.ts';
import { withOverride } from '../../edit/changes.ts';
import type { Action, Edit } from '../../edit/edit.ts';
import type { Part } from '../../edit/parts.ts';
import { nearestTick, secondsOf, type Clock, type SourceRange } from '../../geometry/time.ts';
import { clamp } from '../kit/clamp.ts';

export function timesOf({ start, end }: Range, { rate }: Clock): SourceRange {
  return { start: secondsOf(start, rate), end: secondsOf(end, rate) };
}

/**
 * Decides a run of ticks, or hands it back to detection. The start and the end of the result would win over
 * that, so they give way, and what they cut besides stays cut.
 */
export function withDecision(edit: Edit, ticks: Range, action: Action | null, clock: Clock): Edit {
  const range = timesOf(ticks, clock);
  let next = edit;
  let { start, end } = edit.bounds;
  if (action !== 'cut' && ticks.start < nearestTick(start, clock.rate)) {
    next = withOverride(next, { start: range.end, end: start }, 'cut');
    start = range.start;
  }
  if (action !== 'cut' && end !== null && ticks.end > nearestTick(end, clock.rate)) {
    next = withOverride(next, { start: end, end: range.start }, 'cut');
    end = ticks.end < clock.ticks ? range.end : null;
  }
  return withOverride({ ...next, bounds: { start, end } }, range, action);
}

/** Divides a part at a tick, or joins it again where it was divided there. */
export function withSplitToggled(edit: Edit, tick: number, { rate }: Clock): Edit {
  const others = edit.splits.filter((split) => nearestTick(split, rate) !== tick);
  return {
    ...edit,
    splits: others.length < edit.splits.length ? others : [...others, secondsOf(tick, rate)],
  };
}

/**
 * Moves the edge between two parts, no further than their other ends. The one that grows becomes a decision.
 * An edge that is the start, the end or a split moves as that.
 */
export function withEdgeMoved(edit: Edit, [left, right]: [Part, Part], to: number, clock: Clock): Edit {
  const tick = clamp(to, left.start, right.end);
  if (tick === left.end) return edit;
  const time = secondsOf(tick, clock.rate);
  const isEdge = (seconds: number): boolean => nearestTick(seconds, clock.rate) === left.end;
  const { start, end } = edit.bounds;
  const next = { ...edit, splits: edit.splits.map((split) => (isEdge(split) ? time : split)) };
  if (isEdge(start)) return { ...next, bounds: { start: time, end } };
  if (end !== null && isEdge(end)) return { ...next, bounds: { start, end: time } };
  if (left.action === right.action && edit.splits.some(isEdge)) return next;
  return tick > left.end
    ? withDecision(next, { start: left.start, end: tick }, left.action, clock)
    : withDecision(next, { start: tick, end: right.end }, right.action, clock);
}
