import { untrack } from 'svelte';
import type { Found } from '../../edit/findings.ts';
import { withScanned } from '../../edit/scanned.ts';
import { afterFirstPicture } from '../../jobs/preview/first-picture.ts';
import { scan } from '../../jobs/scan/scan.ts';
import type { Recording } from '../../media/description.ts';
import { isAnyWanted, NOTHING, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';
import { Preference } from '../kit/preference.svelte.ts';
import { Task } from '../kit/task.svelte.ts';
import { Sought } from './sought.svelte.ts';

interface Needs {
  recording: Recording;
  history: History;
  prompts: Prompts;
}

/** Keeps the recording scanned for what the user wants found. Make it while a component starts. */
export class Scanner {
  readonly task = new Task();
  readonly sought = new Sought();
  readonly automatic = new Preference('hushcut-scan', true);
  /** What the scan could not read, or did not look for. */
  notices = $state.raw<string[]>([]);
  readonly isOn: boolean;
  /** What is looked for. */
  readonly wanted: Wanted;
  /** Whether the findings are all in, or there is no scan to wait for. */
  readonly isSettled: boolean;
  #scannedFor = $state<string | null>(null);

  constructor(private readonly needs: Needs) {
    const { recording, history } = needs;
    const isSkipped = $derived(history.edit.scanSkipped ?? !this.automatic.isOn);
    this.isOn = $derived(
      recording.description.picture !== null && !isSkipped && isAnyWanted(this.sought.wanted),
    );
    this.wanted = $derived(this.isOn ? this.sought.wanted : NOTHING);
    // Directly in a constructor, Svelte reads a private field without tracking it. In a function it does.
    const due = $derived.by(() => {
      const asked = JSON.stringify(this.wanted);
      return this.isOn && asked !== this.#scannedFor ? asked : null;
    });
    this.isSettled = $derived(due === null);
    $effect(() => {
      if (due === null) return;
      untrack(() => void this.run());
      return () => this.task.cancel();
    });
  }

  async run(): Promise<void> {
    const { recording, history } = this.needs;
    const { wanted } = this;
    const take = (found: Found[], complete: boolean): void =>
      history.learn('scan', (edit) => withScanned(edit, found, recording.description.rate, complete));
    const result = await this.task.run('Looking for secrets', async (signal, onProgress) => {
      await afterFirstPicture();
      let isOver = false;
      // What is found so far comes by another port than the result, and so can come after it.
      const onInterim = (found: Found[]): void => void (isOver || signal.aborted || take(found, false));
      return scan(signal, recording, wanted, onProgress, onInterim).finally(() => (isOver = true));
    });
    if (!result) return;
    take(result.found, true);
    this.notices = result.notices;
    this.#scannedFor = JSON.stringify(wanted);
  }

  start(): void {
    this.#setSkipped(false);
  }

  async skip(): Promise<void> {
    const answer = await this.needs.prompts.ask({
      title: 'Skip the scan?',
      text: 'Keys, passwords and names that have not been found yet will show in the export, unless you draw a box over them.',
      answers: ['Skip it', 'Keep scanning'],
    });
    if (answer !== 0 || this.isSettled) return;
    this.task.error = null;
    this.#setSkipped(true);
  }

  /** It holds for other recordings. This one's scan stays as it is. */
  setAutomatic(on: boolean): void {
    this.#setSkipped(this.needs.history.edit.scanSkipped ?? !this.automatic.isOn);
    this.automatic.isOn = on;
  }

  #setSkipped(scanSkipped: boolean): void {
    this.needs.history.learn('skipping', (edit) => ({ ...edit, scanSkipped }));
  }
}
