import { isCancellation, type Progress } from '../../jobs/job.ts';
import { explain } from '../../project/failure.ts';
import type { Opener, Picked } from '../../jobs/projects/open.ts';

interface Asking<Kind, Answer> {
  kind: Kind;
  answer: (answer: Answer) => void;
}

/** What a task is waiting to hear from the user. Cancelling the task dismisses it. */
export type Question =
  | (Asking<'access', boolean> & { handle: FileSystemHandle })
  | (Asking<'recording', Picked> & { name: string; refusal: string | null })
  | (Asking<'import', 'add' | 'replace'> & { name: string; present: number; imported: number })
  | (Asking<'known', boolean> & { name: string })
  | (Asking<'password', string> & { name: string; wasWrong: boolean })
  | Asking<'exporting', true>
  | (Asking<'leave', true> & { name: string });

export interface Task extends Opener {
  ask<Answer>(question: (answer: (answer: Answer) => void) => Question): Promise<Answer>;
}

/** Runs one task at a time, with its progress, its questions and its error. A new one cancels the one before. */
export class Tasks {
  error = $state<string | null>(null);
  question = $state.raw<Question | null>(null);
  #progress = $state.raw<Progress | null>(null);
  #running: AbortController | null = null;

  get busy(): Progress | null {
    return this.question ? null : this.#progress;
  }

  get idle(): boolean {
    return this.#progress === null;
  }

  cancel(): void {
    this.#running?.abort();
  }

  /** It never rejects: a failure ends up in `error`. */
  protected async run(step: string, work: (task: Task) => Promise<void>): Promise<void> {
    this.cancel();
    const running = (this.#running = new AbortController());
    this.error = null;
    this.#progress = { step, fraction: 0, secondsLeft: null };
    try {
      await work(this.#task(running.signal));
    } catch (error) {
      if (!running.signal.aborted && !isCancellation(error)) this.error = explain(error);
    } finally {
      if (this.#running === running) this.#running = this.#progress = null;
    }
  }

  #task(signal: AbortSignal): Task {
    const ask: Task['ask'] = (question) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        const asked = question((answer) => {
          dismiss();
          resolve(answer);
        });
        const dismiss = (): void => {
          if (this.question === asked) this.question = null;
        };
        signal.addEventListener('abort', () => {
          dismiss();
          reject(signal.reason);
        });
        this.question = asked;
      });
    return {
      signal,
      ask,
      onProgress: (progress) => {
        if (this.#running?.signal === signal) this.#progress = progress;
      },
      askAccess: (handle) => ask((answer) => ({ kind: 'access', handle, answer })),
      askKnown: (name) => ask((answer) => ({ kind: 'known', name, answer })),
      askPassword: (name, wasWrong) => ask((answer) => ({ kind: 'password', name, wasWrong, answer })),
      askRecording: (name, refusal) => ask((answer) => ({ kind: 'recording', name, refusal, answer })),
    };
  }
}
