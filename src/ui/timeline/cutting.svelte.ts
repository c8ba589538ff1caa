import { lastAtOrBefore, unite, type Range } from '../../geometry/ranges.ts';
import type { Action } from '../../edit/edit.ts';
import { partAt, type Part } from '../../edit/parts.ts';
import type { Plan } from '../../edit/plan.ts';
import { frameOfTick, tickOfFrame } from '../../edit/time-map.ts';
import { nearestTick, secondsOf, type SourceRange } from '../../geometry/time.ts';
import type { Description } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';
import { timesOf, withDecision, withEdgeMoved, withSplitToggled } from './part-changes.ts';

/** How much of the result is played on each side of a join. */
const JOIN_SECONDS = 1;

interface Needs {
  description: Description;
  history: History;
  playhead: Playhead;
  plan: () => Plan;
}

/** Decisions by hand. They apply to the marked range or, without one, to the part under the playhead. */
export class Cutting {
  /** In ticks. */
  marked = $state.raw<Range | null>(null);
  readonly part: Part | undefined;
  /** The runs of ticks that are cut or sped up. */
  readonly cuts: Range[];

  constructor(private readonly needs: Needs) {
    const parts = $derived(needs.plan().parts);
    this.part = $derived(partAt(parts, needs.playhead.tick));
    this.cuts = $derived(unite(parts.filter(({ action }) => action !== 'keep')));
  }

  get markedTimes(): SourceRange | null {
    return this.marked && timesOf(this.marked, this.needs.description);
  }

  mark(a: number, b: number): void {
    this.marked = a === b ? null : { start: Math.min(a, b), end: Math.max(a, b) };
  }

  markIn(): void {
    const { playhead, description } = this.needs;
    const end = this.marked?.end ?? 0;
    this.mark(playhead.tick, end > playhead.tick ? end : description.ticks);
  }

  markOut(): void {
    const { tick } = this.needs.playhead;
    const start = this.marked?.start ?? Infinity;
    this.mark(start <= tick ? start : 0, tick + 1);
  }

  decide(action: Action | null): void {
    const { history, description } = this.needs;
    const target = this.marked ?? this.part;
    if (target) history.amend(withDecision(history.edit, target, action, description));
    this.marked = null;
  }

  split(): void {
    const { history, playhead, description } = this.needs;
    if (playhead.tick > 0) history.amend(withSplitToggled(history.edit, playhead.tick, description));
  }

  startHere(): void {
    const { history, playhead } = this.needs;
    const { time } = playhead;
    const { end } = history.edit.bounds;
    history.amend({ bounds: { start: time, end: end !== null && end > time ? end : null } });
  }

  /** The frame under the playhead is the last that stays. */
  endHere(): void {
    const { history, playhead, description } = this.needs;
    const end = secondsOf(playhead.tick + 1, description.rate);
    const { start } = history.edit.bounds;
    history.amend({ bounds: { start: start < end ? start : 0, end } });
  }

  /** The two parts that meet nearest to a tick. */
  edgeNear(tick: number): [Part, Part] | null {
    const { parts } = this.needs.plan();
    const index = lastAtOrBefore(parts, tick, ({ start }) => start);
    const [before, part, after] = [parts[index - 1], parts[index], parts[index + 1]];
    if (!part) return null;
    if (before && (!after || tick - part.start < part.end - tick)) return [before, part];
    return after ? [part, after] : null;
  }

  pullEdge(): void {
    const { history, playhead, description } = this.needs;
    const edge = this.edgeNear(playhead.tick);
    if (edge) history.amend(withEdgeMoved(history.edit, edge, playhead.tick, description));
  }

  /** Goes to the next cut, or the one before, and plays its join. */
  step(direction: 1 | -1): void {
    const tick = this.needs.playhead.restingTick;
    const index = lastAtOrBefore(this.cuts, direction > 0 ? tick : tick - 1, ({ start }) => start);
    this.#hear(this.cuts[direction > 0 ? index + 1 : index]);
  }

  hearNearestJoin(): void {
    const tick = this.needs.playhead.restingTick;
    const index = lastAtOrBefore(this.cuts, tick, ({ start }) => start);
    const [before, after] = [this.cuts[index], this.cuts[index + 1]];
    this.#hear(before && (!after || tick - before.end < after.start - tick) ? before : after);
  }

  #hear(cut: Range | undefined): void {
    const { playhead, description } = this.needs;
    const plan = this.needs.plan();
    if (!cut || plan.frames === 0) return;
    const lead = nearestTick(JOIN_SECONDS, description.rate);
    const first = Math.max(0, frameOfTick(plan, cut.start) - lead);
    const last = Math.min(plan.frames - 1, frameOfTick(plan, cut.end) + lead);
    this.marked = null;
    playhead.audition({ start: tickOfFrame(plan, first), end: tickOfFrame(plan, last) + 1 }, cut.start);
  }
}
