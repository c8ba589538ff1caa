import type { OnProgress, Progress } from '../../jobs/job.ts';
import { explain } from '../../project/failure.ts';

/** One job at a time, with its progress and its failure. Starting another cancels the one under way. */
export class Task {
  progress = $state.raw<Progress | null>(null);
  error = $state<string | null>(null);
  #running: AbortController | null = null;

  /** Resolves with nothing where the job failed or was cancelled. */
  async run<T>(
    step: string,
    work: (signal: AbortSignal, onProgress: OnProgress) => Promise<T>,
  ): Promise<T | undefined> {
    this.cancel();
    const running = (this.#running = new AbortController());
    const current = (): boolean => this.#running === running;
    this.error = null;
    this.progress = { step, fraction: 0, secondsLeft: null };
    try {
      const result = await work(running.signal, (progress) => {
        if (current()) this.progress = progress;
      });
      return current() ? result : undefined;
    } catch (error) {
      if (current()) this.error = explain(error);
      return undefined;
    } finally {
      if (current()) this.#running = this.progress = null;
    }
  }

  cancel(): void {
    this.#running?.abort();
    this.#running = this.progress = null;
  }
}
