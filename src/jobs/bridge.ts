import { proxy, wrap, type Remote } from 'comlink';
import { DISK_FULL, isDiskFull } from '../project/room.ts';
import { trackProgress, type OnProgress } from './job.ts';

/** How a worker tells of its progress. */
export type Report = (step: string, fraction: number) => void;

/** Held, shared, by every running job, so that an update can wait until no tab is working. */
const BUSY_LOCK = 'hushcut-busy';

export function reporter(onProgress: OnProgress | undefined): Report {
  return proxy(trackProgress(onProgress));
}

/** A worker and its comlink face. Closing it stops whatever it is doing, the workers that it started included. */
export class Bridge<Api> {
  readonly #remote: Remote<Api>;
  readonly #waiting = new Set<(reason: unknown) => void>();
  #ended: { reason: unknown } | undefined;

  constructor(private readonly worker: Worker) {
    this.#remote = wrap<Api>(worker);
    worker.addEventListener('error', (event) => {
      // An error inside running code has a message, and reaches the caller by way of its call.
      if (!event.message)
        this.close(new Error('A part of Hushcut could not be loaded. Reload the page and try again.'));
    });
  }

  call<T>(work: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.#ended) return reject(this.#ended.reason);
      this.#waiting.add(reject);
      work(this.#remote)
        .then(resolve, (error: unknown) =>
          reject(isDiskFull(error) ? new Error(DISK_FULL, { cause: error }) : error),
        )
        .finally(() => this.#waiting.delete(reject));
    });
  }

  close(reason: unknown = new DOMException('The work was stopped.', 'AbortError')): void {
    this.#ended ??= { reason };
    this.worker.terminate();
    for (const reject of this.#waiting) reject(this.#ended.reason);
  }
}

/** Runs one job in a worker of its own, which ends with the job or the moment the signal fires. */
export async function inWorker<Api, T>(
  signal: AbortSignal,
  start: () => Worker,
  work: (remote: Remote<Api>) => Promise<T>,
): Promise<T> {
  return navigator.locks.request(BUSY_LOCK, { mode: 'shared', signal }, async () => {
    signal.throwIfAborted();
    const bridge = new Bridge<Api>(start());
    const stop = (): void => bridge.close(signal.reason);
    signal.addEventListener('abort', stop);
    try {
      return await bridge.call(work);
    } finally {
      signal.removeEventListener('abort', stop);
      bridge.close();
    }
  });
}
