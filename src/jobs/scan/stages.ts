import type { ChangesApi } from '../../../workers/changes.ts';
import type { Range } from '../../geometry/ranges.ts';
import type { Recording } from '../../media/description.ts';
import type { Change } from '../../secrets/screen/screen.ts';
import { Bridge } from '../bridge.ts';
import { Readers } from './readers.ts';

/** Decoding runs this many batches ahead, so that it goes on while a busy stretch is followed. */
const BATCHES_AHEAD = 8;

export type Brief = Parameters<ChangesApi['open']>[2];
export type Seen = Awaited<ReturnType<ChangesApi['finish']>>;

/** The workers that decode and read for a pass. They serve one stretch after another. */
export class Stages {
  readonly #source = new Bridge<ChangesApi>(
    new Worker(new URL('../../../workers/changes.ts', import.meta.url), { type: 'module' }),
  );
  #readers: Readers | undefined;

  /** They load when they are first asked for. */
  get readers(): Readers {
    return (this.#readers ??= new Readers());
  }

  /** Starts decoding, and returns the changes of the stretch's ticks. */
  async open(recording: Recording, stretch: Range, brief?: Brief): Promise<AsyncIterable<Change[]>> {
    const ask = (): Promise<Change[]> => {
      const batch = this.#source.call((worker) => worker.next());
      // Those that are not waited for yet fail together with the one that is.
      batch.catch(() => undefined);
      return batch;
    };
    await this.#source.call((worker) => worker.open(recording, stretch, brief));
    const asked = Array.from({ length: BATCHES_AHEAD }, ask);
    return (async function* () {
      for (let tick = stretch.start; tick < stretch.end; asked.push(ask())) {
        const batch = (await asked.shift()) ?? [];
        tick += batch.length;
        yield batch;
      }
    })();
  }

  finish(): Promise<Seen> {
    return this.#source.call((worker) => worker.finish());
  }

  close(): void {
    this.#source.close();
    this.#readers?.close();
  }
}

export async function withStages<T>(work: (stages: Stages) => Promise<T>): Promise<T> {
  const stages = new Stages();
  try {
    return await work(stages);
  } finally {
    stages.close();
  }
}
