import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { Edit } from '../../edit/edit.ts';
import { isFixed, withFollowers, withoutFollowers } from '../../edit/followers.ts';
import { plural } from '../../edit/plural.ts';
import { bufferedRange, rectAt, type Keyframe, type Redaction } from '../../edit/redaction.ts';
import { secondsOf } from '../../geometry/time.ts';
import type { OnProgress } from '../../jobs/job.ts';
import { drawnOn, firstDrifts, follow, ticksOf } from '../../jobs/scan/scan.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import type { Drift } from '../../secrets/follow/drift.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';
import { Task } from '../kit/task.svelte.ts';
import { nameOf } from '../redactions/names.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';

/** Of the boxes that came with a project, the newest are watched, up to this many. */
const MOST_IMPORTED = 50;
/** A box is looked at once it has been left alone for this long. */
const SETTLE_MS = 800;

function keyOf(box: Redaction): string {
  return JSON.stringify([box.id, box.path, bufferedRange(box)]);
}

interface Needs {
  recording: Recording;
  history: History;
  playhead: Playhead;
  prompts: Prompts;
  onProblem: (message: string) => void;
  /** Whether other work has the processors. */
  isBusy: () => boolean;
}

/** Watches the fixed boxes, and has each follow its content where that moves. Make it while a component starts. */
export class Following {
  readonly task = new Task();
  /** Set while an export waits, so that nothing is put off. */
  isAwaited = $state(false);
  /** Boxes that came with the project, and whose content leaves them. The user decides on those. */
  readonly drifting: { box: Redaction; tick: number }[];
  /** The boxes that are to be followed. */
  readonly due: Redaction[];
  readonly isSettled: boolean;
  /** By `keyOf`, how the content leaves the box. */
  readonly #drifts = new SvelteMap<string, Drift | null>();
  /** By `keyOf`, the boxes that the user asked to have followed, whether they drift or not. */
  readonly #asked = new SvelteMap<string, true>();
  readonly #unwatched: Redaction[];

  constructor(private readonly needs: Needs) {
    const all = $derived(needs.history.edit.redactions);
    const fixed = $derived(all.filter((box) => isFixed(box) && !box.held));
    const own = $derived(fixed.filter(({ pinned }) => pinned === false));
    const imported = $derived(fixed.filter(({ pinned }) => pinned === undefined).slice(-MOST_IMPORTED));
    const driftOf = (box: Redaction): Drift | null => this.#drifts.get(keyOf(box)) ?? null;
    this.due = $derived(own.filter((box) => this.#asked.has(keyOf(box)) || driftOf(box) !== null));
    this.#unwatched = $derived(
      [...own, ...imported].filter((box) => !this.#drifts.has(keyOf(box)) && !this.#asked.has(keyOf(box))),
    );
    this.drifting = $derived(
      imported.flatMap((box) =>
        [driftOf(box)].flatMap((drift) => (drift?.kind === 'moved' ? [{ box, tick: drift.tick }] : [])),
      ),
    );
    this.isSettled = $derived(this.due.length + this.#unwatched.length === 0);

    // Where ffmpeg.wasm has to decode, it would take minutes over it, unasked.
    const isQuick = needs.recording.description.video?.decoders.includes('browser') ?? false;
    const isUrgent = $derived(this.isAwaited || this.due.length > 0);
    const mayWork = $derived(isUrgent || (isQuick && !needs.isBusy()));
    const work = $derived(
      mayWork && !this.isSettled
        ? JSON.stringify([this.due, this.#unwatched].map((boxes) => boxes.map(keyOf)))
        : null,
    );
    $effect(() => {
      if (work === null) return;
      const timer = setTimeout(() => void this.run(), untrack(() => isUrgent) ? 0 : SETTLE_MS);
      return () => {
        clearTimeout(timer);
        this.task.cancel();
      };
    });
  }

  /** Does the next part of what is left. Its outcome starts the one after. */
  async run(): Promise<void> {
    const [unwatched, { due }] = [this.#unwatched, this];
    await this.task.run('Looking at your boxes', (signal, onProgress) =>
      unwatched.length > 0
        ? this.#watch(signal, unwatched, onProgress)
        : this.#follow(signal, due, onProgress),
    );
  }

  /** Has boxes stay where they are, or follow again. */
  pin(boxes: Redaction[], pinned: boolean): void {
    const { history } = this.needs;
    const ids = boxes.map(({ id, leader }) => leader ?? id);
    const leaders = history.edit.redactions.filter(({ id }) => ids.includes(id));
    const edit = pinned ? leaders.reduce(withoutFollowers, history.edit) : history.edit;
    history.amend({
      ...edit,
      redactions: edit.redactions.map((box) => (ids.includes(box.id) ? { ...box, pinned } : box)),
    });
  }

  /** Hides what is under a box on this frame wherever it shows, and nothing else. */
  start(chosen: Redaction, content?: Keyframe): void {
    const { history, recording } = this.needs;
    const box = history.edit.redactions.find(({ id }) => id === (chosen.leader ?? chosen.id));
    if (!box || box.finding) return;
    const whole = box.followed && { start: 0, end: durationOf(recording.description) };
    const path: Redaction['path'] = [content ?? this.#contentOf(box)];
    const still = {
      ...box,
      ...whole,
      path,
      origin: 'drawn',
      pinned: false,
      followed: undefined,
      held: undefined,
    } as const;
    const edit = withoutFollowers(history.edit, box);
    this.#asked.set(keyOf(still), true);
    history.amend({
      ...edit,
      redactions: edit.redactions.map((each) => (each.id === box.id ? still : each)),
    });
  }

  /** What is under the box on this frame or, where that has moved on, what it was drawn over. */
  #contentOf(box: Redaction): Keyframe {
    const { playhead, recording } = this.needs;
    const { description } = recording;
    const drifts = box.held !== undefined || this.#drifts.get(keyOf(box))?.kind === 'moved';
    const away = playhead.time < box.start || playhead.time >= box.end;
    const time = drifts || away ? secondsOf(drawnOn(box, description), description.rate) : playhead.time;
    return { time, rect: rectAt(box.path, time) };
  }

  async #watch(signal: AbortSignal, boxes: Redaction[], onProgress: OnProgress): Promise<void> {
    const drifts = await firstDrifts(signal, this.needs.recording, boxes, onProgress);
    for (const [index, box] of boxes.entries()) this.#drifts.set(keyOf(box), drifts[index] ?? null);
  }

  /** One pass over their time serves them all. */
  async #follow(signal: AbortSignal, boxes: Redaction[], onProgress: OnProgress): Promise<void> {
    const { recording, history, prompts } = this.needs;
    const { description } = recording;
    const times = boxes.map((box) => ticksOf(box, description));
    const stretch = {
      start: Math.min(...times.map(({ start }) => start)),
      end: Math.max(...times.map(({ end }) => end)),
    };
    const placed = boxes.map((box) => ({ rect: box.path[0].rect, tick: drawnOn(box, description) }));
    const all = await follow(signal, recording, placed, onProgress, stretch);
    signal.throwIfAborted();
    for (const [index, box] of boxes.entries()) {
      const key = keyOf(box);
      const content = {
        tick: drawnOn(box, description),
        sightings: all[index] ?? [],
        isAlone: this.#asked.has(key),
        isReplaced: this.#drifts.get(key)?.kind === 'gone',
      };
      history.learn(key, (edit): Edit => {
        const same = edit.redactions.find(
          (each) => each.id === box.id && each.pinned === false && keyOf(each) === key,
        );
        return same ? withFollowers(edit, same, content, description) : edit;
      });
      if (content.sightings.length > 0) continue;
      this.#asked.delete(key);
      this.#drifts.set(key, null);
    }
    const plain = boxes.filter((_, index) => !all[index]?.length).map(nameOf);
    const unsure = all.flat().flatMap((sighting) => sighting.unsure).length;
    const toCheck = unsure > 0 ? ` Its place is unsure at ${plural(unsure, 'spot')}.` : '';
    if (plain.length > 0)
      this.needs.onProblem(
        `There is too little under ${plain.join(', ')} on this frame to follow, so it stays as it was. Go to a frame that shows what it hides, or make it larger.`,
      );
    else prompts.say(`${boxes.map(nameOf).join(', ')} now follows what it hides.${toCheck}`);
  }
}
