import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { withNewRedaction } from '../../edit/changes.ts';
import {
  stillShowing,
  withAccepted,
  withDismissed,
  withFindings,
  withHidden,
} from '../../edit/finding-changes.ts';
import type { Finding } from '../../edit/findings.ts';
import type { Rect } from '../../geometry/rect.ts';
import { tickAt } from '../../geometry/time.ts';
import { scan, wordsAt, type Scan } from '../../jobs/scan/scan.ts';
import type { Editor } from '../editor/editor.svelte.ts';
import { plural } from '../kit/format.ts';
import { Task } from '../kit/task.svelte.ts';

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}

/** Everything that reads the recording's text: scans, their findings, searches and picked words. */
export class Finder {
  readonly task = new Task();
  readonly picks = new Task();
  /** The user's own words and patterns, one to a line. They can be secrets, so they are never stored. */
  words = $state('');
  patterns = $state('');
  /** Whether a click or a drag on the picture hides words. */
  picking = $state(false);
  /** What the last scan or search came to, and what it could not read. */
  outcome = $state.raw<string[] | null>(null);
  #picked: { tick: number; area: Rect }[] = [];

  constructor(private readonly editor: Editor) {}

  get wanted(): Wanted {
    return { shapes: true, words: linesOf(this.words), patterns: linesOf(this.patterns) };
  }

  async find(): Promise<void> {
    const { editor } = this;
    editor.panel = 'find';
    const result = await this.#scan(this.wanted);
    if (!result) return;
    const before = editor.edit.findings.length;
    editor.change(withFindings(editor.edit, result.found, editor.description.rate));
    const count = editor.edit.findings.length - before;
    const said = count > 0 ? `Found ${plural(count, 'possible secret')}.` : 'Nothing new was found.';
    this.outcome = [`${said} Reading can miss things, so look through the recording too.`, ...result.notices];
  }

  async hideEverywhere(text: string): Promise<void> {
    const { editor } = this;
    const result = await this.#scan({ shapes: false, words: [text.trim()], patterns: [] });
    if (!result) return;
    const showing = stillShowing(result.found, editor.edit, editor.description.rate);
    editor.change(withHidden(editor.edit, showing));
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
      scan(signal, this.editor.recording, wanted, onProgress),
    );
  }

  /** Hides the words that an area touches on this frame, and follows them. */
  async hideWords(area: Rect): Promise<void> {
    const { editor } = this;
    this.#picked.push({ tick: editor.playhead.tick, area });
    const boxes = await this.picks.run('Reading the words', async (signal) => {
      const all: { tick: number; rect: Rect }[] = [];
      for (const { tick, area } of this.#picked)
        for (const rect of await wordsAt(signal, editor.recording, tick, area)) all.push({ tick, rect });
      if (all.length === 0) throw new Error('No words were read there. Draw a box over it instead.');
      return all;
    });
    // A later pick has taken this one over.
    if (this.picks.progress) return;
    this.#picked = [];
    if (!boxes) return;
    const whole = { start: 0, end: editor.duration, style: { type: 'erase' } } as const;
    editor.change(
      boxes.reduce(
        (edit, { tick, rect }) =>
          withNewRedaction(edit, { ...whole, path: [{ time: editor.timeOf(tick), rect }] }),
        editor.edit,
      ),
    );
    for (const box of editor.edit.redactions.slice(-boxes.length))
      void editor.following.start(box, box.path[0]);
  }

  reveal({ clearest }: Finding): void {
    const { playhead, description } = this.editor;
    playhead.pause();
    playhead.seek(tickAt(clearest.time, description.rate));
  }

  accept(findings: Finding[]): void {
    this.outcome = this.outcome?.length === 1 ? null : this.outcome;
    this.editor.change(withAccepted(this.editor.edit, findings));
  }

  dismiss(findings: Finding[], dismissed = true): void {
    this.editor.change(withDismissed(this.editor.edit, findings, dismissed));
  }
}
