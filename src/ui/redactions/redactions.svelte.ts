import { withBoxChanged } from '../../edit/box-changes.ts';
import { withNewRedaction, withNewSoundRedaction } from '../../edit/changes.ts';
import type { Rect } from '../../geometry/rect.ts';
import { LIMITS } from '../../edit/limits.ts';
import {
  rectAt,
  withKeyframe,
  type Path,
  type Redaction,
  type SoundRedaction,
} from '../../edit/redaction.ts';
import { secondsOf, tickAt, ticksTouching, type SourceRange } from '../../geometry/time.ts';
import { durationOf, type Description } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Findings } from '../find/findings.svelte.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';
import type { Viewport } from '../stage/viewport.svelte.ts';
import type { Cutting } from '../timeline/cutting.svelte.ts';
import { coversAll, formatRange, isBox, nameOf, type AnyRedaction } from './names.ts';
import { reshaped, shiftedWhole, travels, withRestMoved } from './paths.ts';

/** A redaction that is being made in steps: its start is set, and its end follows the playhead. */
export interface Draft {
  startTick: number;
  /** Where it was drawn, and at which tick. */
  box: { rect: Rect; tick: number } | null;
}

/** `move` makes a box travel, `resize` changes a still box for all of its time, and `whole` shifts every keyframe. */
export type Placing = 'move' | 'resize' | 'whole';

interface Needs {
  description: Description;
  history: History;
  playhead: Playhead;
  viewport: Pick<Viewport, 'visible'>;
  cutting: Pick<Cutting, 'marked' | 'markedTimes'>;
  showPanel: (panel: 'boxes' | 'sound') => void;
  onProblem: (message: string) => void;
  say: (text: string) => void;
  findings: Findings;
}

/** Making, choosing and changing redactions, of the picture and of the sound. */
export class Redactions {
  draft = $state.raw<Draft | null>(null);
  readonly selected: AnyRedaction | undefined;
  #selectedId = $state<string | null>(null);
  #justDrawnId: string | null = null;
  /** The last move that set a still box travelling. */
  #departure = $state.raw<{ path: Path; rect: Rect } | null>(null);

  constructor(private readonly needs: Needs) {
    this.selected = $derived.by(() => {
      const wanted = this.#selectedId;
      if (wanted === null) return undefined;
      const chosen = ({ id }: AnyRedaction): boolean => id === wanted;
      const { redactions, soundRedactions } = needs.history.edit;
      return redactions.find(chosen) ?? soundRedactions.find(chosen);
    });
  }

  get selectedBox(): Redaction | undefined {
    const { selected } = this;
    return selected && isBox(selected) ? selected : undefined;
  }

  select(item: AnyRedaction | null | undefined): void {
    this.#selectedId = item?.id ?? null;
    if (item) this.needs.showPanel(isBox(item) ? 'boxes' : 'sound');
  }

  /** Selects it, and goes to its start unless the playhead is within it. */
  reveal(item: AnyRedaction): void {
    const { playhead, description } = this.needs;
    const { start, end } = ticksTouching(item, description.rate);
    this.select(item);
    if (playhead.tick < start || playhead.tick >= end) playhead.seek(start);
  }

  /** A box was drawn: it belongs to the draft, or else hides its place for the whole recording. */
  draw(rect: Rect): void {
    const { tick } = this.needs.playhead;
    if (this.draft) this.draft = { ...this.draft, box: { rect, tick } };
    else this.#add({ start: 0, end: durationOf(this.needs.description) }, rect, tick);
    this.#justDrawnId = this.#selectedId;
  }

  /** True once for a box that was just drawn. Any other must not take the arrow keys as it comes into view. */
  claimFocus({ id }: Redaction): boolean {
    if (id !== this.#justDrawnId) return false;
    this.#justDrawnId = null;
    return true;
  }

  /** Draws a box in the middle of what is in view, for those who have no pointer. */
  drawInMiddle(): void {
    if (!this.needs.description.picture) return;
    const { x, y, w, h } = this.needs.viewport.visible;
    const { round, ceil } = Math;
    this.needs.playhead.pause();
    this.draw({ x: round(x + w * 0.375), y: round(y + h * 0.425), w: ceil(w * 0.25), h: ceil(h * 0.15) });
  }

  setStart(): void {
    if (!this.needs.description.picture) return;
    this.draft = { startTick: this.needs.playhead.tick, box: this.draft?.box ?? null };
    this.select(null);
    this.needs.showPanel('boxes');
  }

  /** From the draft's start to the playhead, whichever comes first, with both of those frames. */
  get draftRange(): SourceRange | null {
    if (!this.draft) return null;
    const { playhead, description } = this.needs;
    const ticks = [this.draft.startTick, playhead.tick];
    return {
      start: secondsOf(Math.min(...ticks), description.rate),
      end: secondsOf(Math.max(...ticks) + 1, description.rate),
    };
  }

  addDraft(): void {
    const { draftRange, draft } = this;
    if (!draftRange || !draft?.box) return;
    this.draft = null;
    this.#add(draftRange, draft.box.rect, draft.box.tick);
  }

  #add(range: SourceRange, rect: Rect, tick: number): void {
    const { history, description } = this.needs;
    if (!this.#hasRoom(history.edit.redactions)) return;
    const path: Path = [{ time: secondsOf(tick, description.rate), rect }];
    history.amend(withNewRedaction(history.edit, { ...range, path, pinned: false }));
    this.select(history.edit.redactions.at(-1));
    const when = coversAll(range, durationOf(description)) ? 'for the whole recording' : formatRange(range);
    this.needs.say(`Hidden ${when}. If it moves, the box follows.`);
  }

  /** Covers the marked range or, without one, a second from the playhead. */
  addSound(kind: SoundRedaction['kind']): void {
    const { history, description, playhead, cutting } = this.needs;
    if (description.audio.length === 0 || !this.#hasRoom(history.edit.soundRedactions)) return;
    const { time } = playhead;
    const range = cutting.markedTimes ?? { start: time, end: Math.min(durationOf(description), time + 1) };
    history.amend(withNewSoundRedaction(history.edit, range, kind));
    cutting.marked = null;
    this.select(history.edit.soundRedactions.at(-1));
  }

  #hasRoom(list: AnyRedaction[]): boolean {
    if (list.length < LIMITS.redactions) return true;
    this.needs.onProblem(`A project holds at most ${LIMITS.redactions.toLocaleString('en')} redactions.`);
    return false;
  }

  update<Item extends AnyRedaction>(item: Item, fields: Partial<Omit<Item, 'id'>>, gesture?: string): void {
    const { history } = this.needs;
    if (isBox(item)) return history.amend(withBoxChanged(history.edit, item, fields), gesture);
    const soundRedactions = history.edit.soundRedactions.map((each) =>
      each.id === item.id ? { ...each, ...fields } : each,
    );
    history.amend({ soundRedactions }, gesture);
  }

  async remove(item: AnyRedaction): Promise<void> {
    const { history, findings, say } = this.needs;
    if (isBox(item)) return findings.removeBox(item);
    const found = findings.all.find(({ id }) => id === item.finding);
    if (found) return void (await findings.show([found]));
    history.amend({ soundRedactions: history.edit.soundRedactions.filter(({ id }) => id !== item.id) });
    say(`${nameOf(item)} is deleted.`);
  }

  /** Puts a box, as it was before the gesture, in a new place at the playhead. */
  place(box: Redaction, rect: Rect, placing: Placing, gesture?: string): void {
    const { playhead, description } = this.needs;
    // An imported keyframe can lie anywhere inside the frame that shows it.
    const here = box.path.find(({ time }) => tickAt(time, description.rate) === playhead.tick);
    const usual = { move: withKeyframe, resize: reshaped, whole: shiftedWhole }[placing];
    const change = box.followed && placing !== 'whole' ? withRestMoved : usual;
    const path = change(box.path, { time: here?.time ?? playhead.time, rect });
    const departs = travels(path) && (!travels(box.path) || (this.#departure?.path === box.path && here));
    if (departs) this.#departure = { path, rect };
    this.update(box, { path }, gesture);
  }

  /** The selected box, if its last change was the move that made it travel. */
  get departed(): Redaction | undefined {
    const box = this.selectedBox;
    return box && box.path === this.#departure?.path ? box : undefined;
  }

  /** Leaves one keyframe: where the box was just moved to, or else where it is now. */
  standStill(box: Redaction): void {
    const { time } = this.needs.playhead;
    const rect = box.path === this.#departure?.path ? this.#departure.rect : rectAt(box.path, time);
    this.update(box, { path: [{ time, rect }], followed: undefined });
  }
}
