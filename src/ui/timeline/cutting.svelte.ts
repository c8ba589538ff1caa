import { lastAtOrBefore, unite, type Range } from '../../geometry/ranges.ts';
import type { Action } from '../../edit/edit.ts';
import { partAt, type Part } from '../../edit/parts.ts';
import { frameOfTick, tickOfFrame } from '../../edit/time-map.ts';
import type { SourceRange } from '../../geometry/time.ts';
import type { Editor } from '../editor/editor.svelte.ts';
import { timesOf, withDecision, withEdgeMoved, withSplitToggled } from './part-changes.ts';

/** How much of the result is played on each side of a join. */
const JOIN_SECONDS = 1;

/** Decisions by hand. They apply to the marked range or, without one, to the part under the playhead. */
export class Cutting {
  /** In ticks. */
  marked = $state.raw<Range | null>(null);
  readonly part: Part | undefined;
  /** The runs of ticks that are cut or sped up. */
  readonly cuts: Range[];

  constructor(private readonly editor: Editor) {
    const parts = $derived(editor.plan.parts);
    this.part = $derived(partAt(parts, editor.playhead.tick));
    this.cuts = $derived(unite(parts.filter(({ action }) => action !== 'keep')));
  }

  get markedTimes(): SourceRange | null {
    return this.marked && timesOf(this.marked, this.editor.description);
  }

  mark(a: number, b: number): void {
    this.marked = a === b ? null : { start: Math.min(a, b), end: Math.max(a, b) };
  }

  markIn(): void {
    const { playhead, description } = this.editor;
    const end = this.marked?.end ?? 0;
    this.mark(playhead.tick, end > playhead.tick ? end : description.ticks);
  }

  markOut(): void {
    const { tick } = this.editor.playhead;
    const start = this.marked?.start ?? Infinity;
    this.mark(start <= tick ? start : 0, tick + 1);
  }

  decide(action: Action | null): void {
    const { editor } = this;
    const target = this.marked ?? this.part;
    if (target) editor.change(withDecision(editor.edit, target, action, editor.description));
    this.marked = null;
  }

  split(): void {
    const { edit, playhead, description } = this.editor;
    if (playhead.tick > 0) this.editor.change(withSplitToggled(edit, playhead.tick, description));
  }

  startHere(): void {
    const { time } = this.editor.playhead;
    const { end } = this.editor.edit.bounds;
    this.editor.change({ bounds: { start: time, end: end !== null && end > time ? end : null } });
  }

  /** The frame under the playhead is the last that stays. */
  endHere(): void {
    const end = this.editor.timeOf(this.editor.playhead.tick + 1);
    const { start } = this.editor.edit.bounds;
    this.editor.change({ bounds: { start: start < end ? start : 0, end } });
  }

  /** The two parts that meet nearest to a tick. */
  edgeNear(tick: number): [Part, Part] | null {
    const { parts } = this.editor.plan;
    const index = lastAtOrBefore(parts, tick, ({ start }) => start);
    const [before, part, after] = [parts[index - 1], parts[index], parts[index + 1]];
    if (!part) return null;
    if (before && (!after || tick - part.start < part.end - tick)) return [before, part];
    return after ? [part, after] : null;
  }

  pullEdge(): void {
    const { edit, playhead, description } = this.editor;
    const edge = this.edgeNear(playhead.tick);
    if (edge) this.editor.change(withEdgeMoved(edit, edge, playhead.tick, description));
  }

  /** Goes to the next cut, or the one before, and plays its join. */
  step(direction: 1 | -1): void {
    const tick = this.editor.playhead.restingTick;
    const index = lastAtOrBefore(this.cuts, direction > 0 ? tick : tick - 1, ({ start }) => start);
    this.#hear(this.cuts[direction > 0 ? index + 1 : index]);
  }

  hearNearestJoin(): void {
    const tick = this.editor.playhead.restingTick;
    const index = lastAtOrBefore(this.cuts, tick, ({ start }) => start);
    const [before, after] = [this.cuts[index], this.cuts[index + 1]];
    this.#hear(before && (!after || tick - before.end < after.start - tick) ? before : after);
  }

  #hear(cut: Range | undefined): void {
    const { plan, playhead } = this.editor;
    if (!cut || plan.frames === 0) return;
    const lead = this.editor.tickOf(JOIN_SECONDS);
    const first = Math.max(0, frameOfTick(plan, cut.start) - lead);
    const last = Math.min(plan.frames - 1, frameOfTick(plan, cut.end) + lead);
    this.marked = null;
    playhead.audition({ start: tickOfFrame(plan, first), end: tickOfFrame(plan, last) + 1 }, cut.start);
  }
}
