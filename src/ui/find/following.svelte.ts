import { SvelteMap } from 'svelte/reactivity';
import { withFollowed } from '../../edit/finding-changes.ts';
import { effectiveRange, rectAt, type Keyframe, type Redaction } from '../../edit/redaction.ts';
import { secondsOf, tickAt } from '../../geometry/time.ts';
import { drawnOn, firstDrifts, follow } from '../../jobs/scan/scan.ts';
import type { Recording } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import { plural } from '../kit/format.ts';
import { Task } from '../kit/task.svelte.ts';
import { nameOf } from '../redactions/names.ts';
import { travels } from '../redactions/paths.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';

/** The newest fixed boxes are watched, up to this many. */
const MOST_WATCHED = 50;

function keyOf(box: Redaction): string {
  return JSON.stringify([box.id, box.path, effectiveRange(box)]);
}

interface Needs {
  recording: Recording;
  history: History;
  playhead: Playhead;
}

/** Makes boxes follow their content, and notices the fixed ones that ought to. */
export class Following {
  readonly task = new Task();
  outcome = $state<string | null>(null);
  /** By the box's id, where it has its content. One pass over the recording serves them all. */
  readonly #asked = new SvelteMap<string, Keyframe>();
  /** By `keyOf`, the tick at which the content is first seen outside the box. */
  readonly #drifts = new SvelteMap<string, number | null>();

  constructor(private readonly needs: Needs) {}

  get #fixed(): Redaction[] {
    return this.needs.history.edit.redactions
      .filter((box) => !box.followed && !travels(box.path))
      .slice(-MOST_WATCHED);
  }

  get unwatched(): Redaction[] {
    return this.#fixed.filter((box) => !this.#drifts.has(keyOf(box)));
  }

  get drifting(): { box: Redaction; tick: number }[] {
    return this.#fixed.flatMap((box) => {
      const tick = this.#drifts.get(keyOf(box)) ?? null;
      return tick === null || this.isUnderWay(box) ? [] : [{ box, tick }];
    });
  }

  async watch(signal: AbortSignal, boxes: Redaction[]): Promise<void> {
    const ticks = await firstDrifts(signal, this.needs.recording, boxes);
    for (const [index, box] of boxes.entries()) this.#drifts.set(keyOf(box), ticks[index] ?? null);
  }

  letDrift(box: Redaction): void {
    this.#drifts.set(keyOf(box), null);
  }

  isUnderWay({ id }: Redaction): boolean {
    return this.#asked.has(id);
  }

  /** What is under the box on this frame or, where that has moved on, what it was drawn over. */
  #contentOf(box: Redaction): Keyframe {
    const { playhead, recording } = this.needs;
    const { description } = recording;
    const drifts = typeof this.#drifts.get(keyOf(box)) === 'number';
    const away = playhead.time < box.start || playhead.time >= box.end;
    const time = drifts || away ? secondsOf(drawnOn(box, description), description.rate) : playhead.time;
    return { time, rect: rectAt(box.path, time) };
  }

  async start(box: Redaction, content = this.#contentOf(box)): Promise<void> {
    const { recording, history } = this.needs;
    this.outcome = null;
    this.#asked.set(box.id, content);
    const asked = [...this.#asked];
    const placed = asked.map(([, { rect, time }]) => ({
      rect,
      tick: tickAt(time, recording.description.rate),
    }));
    const all = await this.task.run('Following', (signal, onProgress) =>
      follow(signal, recording, placed, onProgress),
    );
    // A later request has taken this one over.
    if (this.task.progress) return;
    this.#asked.clear();
    if (!all) return;

    const results = asked.flatMap(([id], index) =>
      history.edit.redactions
        .filter((each) => each.id === id)
        .map((each) => ({ box: each, sightings: all[index] ?? [] })),
    );
    history.amend(
      results.reduce((edit, { box, sightings }) => withFollowed(edit, box, sightings), history.edit),
    );
    const plain = results.filter(({ sightings }) => sightings.length === 0).map(({ box }) => nameOf(box));
    const sightings = results.flatMap((result) => result.sightings);
    const unsure = sightings.flatMap((sighting) => sighting.unsure).length;
    if (plain.length > 0) {
      this.task.error = `There is too little under ${plain.join(', ')} on this frame to follow, so it stays as it was. Go to a frame that shows what it hides, or make it larger.`;
    } else if (sightings.length > 0) {
      const toCheck = unsure > 0 ? ` Check the ${plural(unsure, 'spot')} where its place is unsure.` : '';
      this.outcome = `It is hidden wherever it shows: ${plural(sightings.length, 'time')} in all.${toCheck}`;
    }
  }
}
