import { withNewRedactions } from '../../edit/changes.ts';
import { stillShowing, withHidden } from '../../edit/finding-changes.ts';
import { plural } from '../../edit/plural.ts';
import type { Rect } from '../../geometry/rect.ts';
import { secondsOf } from '../../geometry/time.ts';
import { scan, wordsAt } from '../../jobs/scan/scan.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';
import { Task } from '../kit/task.svelte.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';
import type { Following } from './following.svelte.ts';

interface Needs {
  recording: Recording;
  history: History;
  playhead: Playhead;
  following: Following;
  prompts: Prompts;
}

/** Hides words that the user names, by typing them or by picking them on the picture. */
export class Words {
  readonly search = new Task();
  readonly picks = new Task();
  /** Whether a click or a drag on the picture hides words. */
  picking = $state(false);
  #picked: { tick: number; area: Rect }[] = [];

  constructor(private readonly needs: Needs) {}

  get isSettled(): boolean {
    return !this.search.progress && !this.picks.progress;
  }

  async hideEverywhere(text: string): Promise<void> {
    const { recording, history, prompts } = this.needs;
    const wanted = { shapes: false, words: [text.trim()], patterns: [] };
    const result = await this.search.run('Looking for that text', async (signal, onProgress) => {
      const { found, notices } = await scan(signal, recording, wanted, onProgress);
      if (found.length === 0) throw new Error(['That text was not found.', ...notices].join(' '));
      return found;
    });
    if (!result) return;
    const showing = stillShowing(result, history.edit, recording.description.rate);
    history.amend(withHidden(history.edit, showing));
    const count = showing.flatMap(({ sightings }) => sightings).length;
    prompts.say(
      count > 0 ? `That text is now hidden in ${plural(count, 'place')}.` : 'That text is hidden already.',
    );
  }

  /** Hides the words that an area touches on this frame, and follows them. */
  async hideAt(area: Rect): Promise<void> {
    const { recording, history, playhead, following } = this.needs;
    const { description } = recording;
    this.#picked.push({ tick: playhead.tick, area });
    const boxes = await this.picks.run('Reading the words', async (signal) => {
      const all: { tick: number; rect: Rect }[] = [];
      for (const { tick, area } of this.#picked)
        for (const rect of await wordsAt(signal, recording, tick, area)) all.push({ tick, rect });
      if (all.length === 0) throw new Error('No words were read there. Draw a box over it instead.');
      return all;
    });
    // A later pick has taken this one over.
    if (this.picks.progress) return;
    this.#picked = [];
    if (!boxes) return;
    const whole = {
      start: 0,
      end: durationOf(description),
      style: { type: 'erase' },
      pinned: false,
    } as const;
    history.amend(
      withNewRedactions(
        history.edit,
        boxes.map(({ tick, rect }) => ({
          ...whole,
          path: [{ time: secondsOf(tick, description.rate), rect }],
        })),
      ),
    );
    for (const box of history.edit.redactions.slice(-boxes.length)) following.start(box, box.path[0]);
  }
}
