import { untrack } from 'svelte';
import { stillHeard, withHidden } from '../../edit/finding-changes.ts';
import { scriptOf, type ScriptWord } from '../../edit/script.ts';
import { scanSpeech } from '../../jobs/scan/scan.ts';
import { hasSound, storeTranscript, transcribe } from '../../jobs/speech/transcribe.ts';
import type { Recording } from '../../media/description.ts';
import { isEnglish, speechNotices, understood, type Utterance, type Word } from '../../transcript/words.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Scanner } from '../find/scanner.svelte.ts';
import { Preference } from '../kit/preference.svelte.ts';
import { Task } from '../kit/task.svelte.ts';

interface Needs {
  recording: Recording;
  history: History;
  scanner: Scanner;
}

/** Keeps the speech transcribed and searched, once the user has switched that on. Make it while a component starts. */
export class Speech {
  readonly task = new Task();
  readonly isOn: boolean;
  readonly words: Word[];
  readonly script: ScriptWord[];
  readonly notices: string[];
  /** Whether what is said is all known and searched, or there is nothing to wait for. */
  readonly isSettled: boolean;
  readonly isSearched: boolean;
  readonly #preference = new Preference('hushcut-speech', false);
  #utterances = $state.raw<Utterance[]>([]);
  #searchedFor = $state<string | null>(null);

  constructor(private readonly needs: Needs) {
    const { recording, history, scanner } = needs;
    // Captions would spell out a secret that nobody has looked for.
    this.isOn = $derived.by(
      () =>
        hasSound(recording, history.edit) && (this.#preference.isOn || history.edit.captions !== undefined),
    );
    const utterances = $derived.by(() => (this.isOn ? this.#utterances : []));
    const spellings = $derived(history.edit.spellings);
    const soundRedactions = $derived(history.edit.soundRedactions);
    this.words = $derived(understood(utterances));
    this.script = $derived(scriptOf(this.words, { spellings, soundRedactions }));
    const due = $derived.by(() => (this.isOn && this.#asked !== this.#searchedFor ? this.#asked : null));
    this.isSettled = $derived(due === null && (!this.isOn || scanner.isSettled));
    this.notices = $derived(due === null ? speechNotices(utterances) : []);
    this.isSearched = $derived(this.isOn && this.isSettled && isEnglish(utterances));
    $effect(() => {
      if (due === null) return;
      untrack(() => void this.run());
      return () => this.task.cancel();
    });
    $effect(() => {
      void [utterances, soundRedactions];
      untrack(() => void storeTranscript(recording, history.edit));
    });
  }

  /** It is searched again once the scan knows what is on the screen. */
  get #asked(): string {
    const { history, scanner } = this.needs;
    return JSON.stringify([history.edit.sound.heardTracks, scanner.sought.wanted, scanner.isSettled]);
  }

  async run(): Promise<void> {
    const { recording, history, scanner } = this.needs;
    const asked = this.#asked;
    const found = await this.task.run('Writing down the speech', async (signal, onProgress) => {
      const take = (utterances: Utterance[]): void =>
        void (signal.aborted || (this.#utterances = utterances));
      take(await transcribe(signal, recording, history.edit, onProgress, take));
      return scanSpeech(signal, recording, this.#utterances, scanner.sought.wanted);
    });
    if (!found) return;
    history.learn(crypto.randomUUID(), (edit) => withHidden(edit, stillHeard(found, edit)));
    this.#searchedFor = asked;
  }

  /** It holds for other recordings too. Bleeps stay. */
  switch(on: boolean): void {
    const { history } = this.needs;
    this.#preference.isOn = on;
    this.task.error = null;
    if (!on && history.edit.captions) history.amend({ captions: undefined });
  }
}
