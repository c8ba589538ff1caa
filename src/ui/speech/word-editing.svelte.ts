import { withNewSoundRedactions, withOverride } from '../../edit/changes.ts';
import { plural } from '../../edit/plural.ts';
import { finderOf, isHeard, withSpelling, type ScriptWord } from '../../edit/script.ts';
import { clip, type Range } from '../../geometry/ranges.ts';
import { tickAt } from '../../geometry/time.ts';
import type { Editor } from '../editor/editor.svelte.ts';

/** In seconds. A word's edges are not exact, and a bleep must have all of it. */
const BLEEP_MARGIN = 0.06;

/** Selecting words of the transcript, and what can be done with them. */
export class WordEditing {
  readonly selected: ScriptWord[];
  /** The seconds of the recording that are selected. They stay so when the words change. */
  #range = $state.raw<Range | null>(null);
  #anchor: Range | null = null;

  constructor(private readonly editor: Editor) {
    this.selected = $derived.by(() =>
      this.#range ? editor.speech.script.filter((word) => this.isSelected(word)) : [],
    );
  }

  isSelected({ start, end }: Range): boolean {
    return (
      this.#range !== null && this.#range.start <= (start + end) / 2 && (start + end) / 2 < this.#range.end
    );
  }

  /** Goes to a word, or with `extend` takes in all from the word that was selected first. */
  select(word: Range | null, extend = false): void {
    const { playhead, description } = this.editor;
    const anchor = (this.#anchor = word && ((extend && this.#anchor) || word));
    this.#range = word &&
      anchor && { start: Math.min(anchor.start, word.start), end: Math.max(anchor.end, word.end) };
    if (word && !extend) playhead.seek(tickAt(word.start, description.rate) + 1);
  }

  cut(ranges: Range[] = this.#range ? [this.#range] : []): void {
    const { history } = this.editor;
    history.amend(ranges.reduce((edit, range) => withOverride(edit, range, 'cut'), history.edit));
  }

  bleep(): void {
    const { history, prompts } = this.editor;
    if (!this.#range) return;
    const count = this.selected.length;
    const range = {
      start: Math.max(0, this.#range.start - BLEEP_MARGIN),
      end: this.#range.end + BLEEP_MARGIN,
    };
    history.amend(withNewSoundRedactions(history.edit, [{ label: '', ...range, kind: 'bleep' }]));
    prompts.say(`Bleeped: ${plural(count, 'word')}.`);
  }

  /** Brings back what is cut or silenced. A found secret is asked about. */
  async restore(): Promise<void> {
    const { editor, selected } = this;
    const { history, findings } = editor;
    const range = this.#range;
    if (!range) return;
    const silences = selected
      .filter(({ silenced }) => silenced)
      .flatMap(finderOf(history.edit.soundRedactions));
    const found = findings.hidden.filter(({ id }) => silences.some(({ finding }) => finding === id));
    if (found.length > 0 && !(await findings.show(found))) return;
    const isCut = selected.some((word) => !isHeard(editor.plan, word));
    const soundRedactions = history.edit.soundRedactions.filter((each) => !silences.includes(each));
    if (!isCut && soundRedactions.length === history.edit.soundRedactions.length) return;
    const kept = isCut
      ? withOverride(history.edit, clip([range], { start: 0, end: editor.duration })[0] ?? range, 'keep')
      : history.edit;
    history.amend({ ...kept, soundRedactions });
  }

  respell(text: string): void {
    const { history } = this.editor;
    if (this.#range && text.trim())
      history.amend(withSpelling(history.edit, { ...this.#range, text: text.trim() }));
  }
}
