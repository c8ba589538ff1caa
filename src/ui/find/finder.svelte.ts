import type { BuiltInKind } from '../../secrets/kinds/kind.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { withNewRedactions } from '../../edit/changes.ts';
import {
  stillShowing,
  withAccepted,
  withDismissed,
  withFindings,
  withHidden,
} from '../../edit/finding-changes.ts';
import type { Finding } from '../../edit/findings.ts';
import type { Rect } from '../../geometry/rect.ts';
import { secondsOf, tickAt } from '../../geometry/time.ts';
import { scan, wordsAt, type Scan } from '../../jobs/scan/scan.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import { plural } from '../kit/format.ts';
import { Task } from '../kit/task.svelte.ts';
import type { Playhead } from '../stage/playhead.svelte.ts';
import type { Following } from './following.svelte.ts';
import { Sought } from './sought.svelte.ts';

interface Needs {
  recording: Recording;
  history: History;
  playhead: Playhead;
  following: Following;
  showPanel: (panel: 'find') => void;
}

/** Everything that reads the recording's text: scans, their findings, searches and picked words. */
export class Finder {
  readonly task = new Task();
  readonly picks = new Task();
  readonly sought = new Sought();
  /** Whether a click or a drag on the picture hides words. */
  picking = $state(false);
  /** What the last scan or search came to, and what it could not read. */
  outcome = $state.raw<string[] | null>(null);
  #picked: { tick: number; area: Rect }[] = [];

  constructor(private readonly needs: Needs) {}

  get wanted(): Wanted {
    return this.sought.wanted;
  }

  /** Turning a kind off dismisses its findings, and turning it on restores them. */
  switchKind(kind: BuiltInKind, on: boolean): void {
    const others = this.sought.kinds.filter((each) => each !== kind);
    this.sought.setKinds(on ? [...others, kind] : others);
    const own = this.needs.history.edit.findings.filter(
      (each) => each.kind === kind && each.dismissed === on,
    );
    if (own.length > 0) this.dismiss(own, !on);
  }

  async find(): Promise<void> {
    const { recording, history, showPanel } = this.needs;
    showPanel('find');
    const result = await this.#scan(this.wanted);
    if (!result) return;
    const before = history.edit.findings.length;
    history.amend(withFindings(history.edit, result.found, recording.description.rate));
    const count = history.edit.findings.length - before;
    const said = count > 0 ? `Found ${plural(count, 'possible secret')}.` : 'Nothing new was found.';
    this.outcome = [`${said} Reading can miss things, so look through the recording too.`, ...result.notices];
  }

  async hideEverywhere(text: string): Promise<void> {
    const { recording, history } = this.needs;
    const result = await this.#scan({ shapes: false, words: [text.trim()], patterns: [] });
    if (!result) return;
    const showing = stillShowing(result.found, history.edit, recording.description.rate);
    history.amend(withHidden(history.edit, showing));
    const count = showing.flatMap(({ sightings }) => sightings).length;
    const none = result.found.length > 0 ? 'That text is hidden already.' : 'That text was not found.';
    this.outcome = [
      count > 0 ? `That text is now hidden in ${plural(count, 'place')}.` : none,
      ...result.notices,
    ];
  }

  #scan(wanted: Wanted): Promise<Scan | undefined> {
    this.outcome = null;
    return this.task.run('Getting ready to read', (signal, onProgress) =>
      scan(signal, this.needs.recording, wanted, onProgress),
    );
  }

  /** Hides the words that an area touches on this frame, and follows them. */
  async hideWords(area: Rect): Promise<void> {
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
    const whole = { start: 0, end: durationOf(description), style: { type: 'erase' } } as const;
    history.amend(
      withNewRedactions(
        history.edit,
        boxes.map(({ tick, rect }) => ({
          ...whole,
          path: [{ time: secondsOf(tick, description.rate), rect }],
        })),
      ),
    );
    for (const box of history.edit.redactions.slice(-boxes.length)) void following.start(box, box.path[0]);
  }

  reveal({ clearest }: Finding): void {
    const { playhead, recording } = this.needs;
    playhead.pause();
    playhead.seek(tickAt(clearest.time, recording.description.rate));
  }

  accept(findings: Finding[]): void {
    this.outcome = this.outcome?.length === 1 ? null : this.outcome;
    const { history } = this.needs;
    history.amend(withAccepted(history.edit, findings));
  }

  dismiss(findings: Finding[], dismissed = true): void {
    const { history } = this.needs;
    history.amend(withDismissed(history.edit, findings, dismissed));
  }
}
