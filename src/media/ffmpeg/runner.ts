import { CoreFailure, Instance, type Call, type Core, type Outcome } from './instance.ts';

/** How many threads a command may ask for. */
export interface Threads {
  decode: number;
  encode: number;
}

export interface Command extends Pick<Call, 'inputs' | 'onTime'> {
  tool?: Call['tool'];
  /** Must give `-threads` to each input and output: left to itself, ffmpeg starts more than the core has. */
  args(threads: Threads): string[];
  /** Called for each attempt. It returns what listens to that attempt's log. */
  listen?(): (line: string) => void;
  /** Multiplies the wait for a sign of life, for work that is slow by nature. */
  slowness?: number;
}

export interface Result extends Outcome {
  /** The last lines of the log. */
  tail: string[];
}

/** An instance leaks stack with each call, and crashes after fifteen or more. */
const CALLS_PER_INSTANCE = 10;
const PATIENCE: Record<Core, number> = { threaded: 20, single: 120 };
const ONE_THREAD: Threads = { decode: 1, encode: 1 };

/**
 * Options such as these outlive a call, so every call sets the same ones. Filters run on one thread because
 * the threaded core has a fixed pool of threads, and hangs when ffmpeg sizes its own by the processor count.
 */
const COMMON = [
  '-hide_banner',
  '-loglevel',
  'info',
  '-copyts',
  '-vsync',
  'passthrough',
  '-filter_threads',
  '1',
  '-filter_complex_threads',
  '1',
];

/** One thread is the caller's own, and x264 adds up to two to look ahead. One more is spare. */
function poolFor({ decode, encode }: Threads): number {
  return (decode > 1 ? decode : 0) + (encode > 1 ? encode + 3 : 0) + 1;
}

export function canUseThreads(): boolean {
  return globalThis.crossOriginIsolated && typeof SharedArrayBuffer === 'function';
}

/** Runs commands one after another. It replaces worn instances, and falls back to the single-thread core. */
export class Runner {
  /** Why the threaded core was given up, if it was. */
  fallbackReason: string | null = null;
  #core: Core;
  #instance: Instance | undefined;
  #lastTool: Call['tool'] | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** Without `threads` it uses the single-thread core, which loads sooner and has twice the memory. */
  constructor(private readonly threads?: Threads) {
    this.#core = threads && canUseThreads() ? 'threaded' : 'single';
  }

  run(command: Command): Promise<Result> {
    const result = this.#queue.then(() => this.#runWithFallback(command));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Like `run`, but a command that fails is an error. `purpose` completes "Hushcut could not …". */
  async require(purpose: string, command: Command): Promise<Result> {
    const result = await this.run(command);
    if (result.exitCode !== 0) throw commandError(purpose, result);
    return result;
  }

  close(): void {
    this.#closed = true;
    this.#retire();
  }

  #retire(): void {
    this.#instance?.close();
    this.#instance = undefined;
  }

  async #runWithFallback(command: Command): Promise<Result> {
    for (;;) {
      try {
        return await this.#attempt(command);
      } catch (error) {
        if (!(error instanceof CoreFailure)) throw error;
        const worn = (this.#instance?.calls ?? 0) > 1;
        this.#retire();
        if (this.#core === 'threaded') {
          this.#core = 'single';
          this.fallbackReason = error.message;
        } else if (!worn) {
          throw new Error(`The video engine could not go on: ${error.message}.`, { cause: error });
        }
      }
    }
  }

  async #attempt(command: Command): Promise<Result> {
    const { tool = 'ffmpeg', inputs, onTime } = command;
    // The two tools share global state.
    if (tool !== this.#lastTool || tool === 'ffprobe' || (this.#instance?.calls ?? 0) >= CALLS_PER_INSTANCE)
      this.#retire();
    this.#lastTool = tool;
    if (!this.#closed)
      this.#instance ??= await Instance.load(this.#core, poolFor(this.threads ?? ONE_THREAD));
    if (this.#closed || !this.#instance) {
      this.#retire();
      throw new DOMException('The work was stopped.', 'AbortError');
    }

    const args = command.args((this.#core === 'threaded' && this.threads) || ONE_THREAD);
    const listener = command.listen?.();
    const tail: string[] = [];
    const outcome = await this.#instance.run({
      tool,
      args: tool === 'ffmpeg' ? [...COMMON, ...args] : args,
      inputs,
      patience: PATIENCE[this.#core] * Math.max(1, command.slowness ?? 1),
      onTime,
      onLog(line) {
        if (tail.push(line) > 40) tail.shift();
        listener?.(line);
      },
    });
    if (outcome.exitCode !== 0) this.#retire();
    return { ...outcome, tail };
  }
}

export function commandError(purpose: string, { tail }: Result): Error {
  const telling = tail.filter((line) => /error|invalid|not found|unable|unsupported|could not/i.test(line));
  const detail = (telling[0] ?? tail.at(-2) ?? 'no reason given').replace(/^\[.*?\] /, '').trim();
  return new Error(`Hushcut could not ${purpose} (ffmpeg: ${detail}).`);
}

/** Lends a runner, and closes it afterwards. */
export async function withRunner<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
  const runner = new Runner();
  try {
    return await work(runner);
  } finally {
    runner.close();
  }
}
