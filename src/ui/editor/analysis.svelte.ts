import { untrack } from 'svelte';
import type { Edit } from '../../edit/edit.ts';
import type { Signals } from '../../edit/signals.ts';
import { analyse, needsAnalysis } from '../../jobs/analyse/analyse.ts';
import type { Recording } from '../../media/description.ts';
import { Task } from '../kit/task.svelte.ts';

/** Keeps the signals measured that the edit calls for. Make it while a component starts. */
export class Analysis {
  signals = $state.raw<Signals>({});
  readonly task = new Task();
  /** Whether the cuts still wait for a signal. */
  readonly pending: boolean;
  readonly #recording: Recording;
  readonly #edit: () => Edit;

  constructor(recording: Recording, edit: () => Edit) {
    this.#recording = recording;
    this.#edit = edit;
    this.pending = $derived(needsAnalysis(recording, edit(), this.signals));

    // A moved slider must not restart a measurement that it cannot change.
    const wanted = $derived.by(() => {
      const { trim, sound } = edit();
      const needs = [trim.detector, trim.mode === 'keep', trim.busyScreen === 'ignore', sound.detectTracks];
      return this.pending ? JSON.stringify(needs) : null;
    });
    $effect(() => {
      if (wanted === null) return;
      untrack(() => void this.measure());
      return () => this.task.cancel();
    });
  }

  /** Cancelled or failed, with something left to measure. */
  get stopped(): boolean {
    return this.pending && !this.task.progress;
  }

  async measure(): Promise<void> {
    const edit = this.#edit();
    const signals = await this.task.run('Finding the pauses', (signal, onProgress) =>
      analyse(signal, this.#recording, edit, onProgress),
    );
    if (!signals) return;
    const sameTracks = signals.tracks?.join() === this.signals.tracks?.join();
    this.signals = sameTracks ? { ...this.signals, ...signals } : signals;
    if (this.pending && this.#edit().trim !== edit.trim) await this.measure();
  }
}
