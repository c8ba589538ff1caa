import { transfer } from 'comlink';
import type { RecogniseApi } from '../../../workers/recognise.ts';
import type { LineImage } from '../../secrets/read/line-image.ts';
import type { TextLine } from '../../secrets/read/text.ts';
import { Bridge } from '../bridge.ts';

/** Each reader takes about 130 MB. */
const MOST_READERS = 4;
/**
 * In line heights of length: what one reader gets through at the start, and for each second of the recording, while
 * the frames are decoded. Beyond that another is started. The clock has no say, so a scan comes out the same each time.
 */
const ONE_READER = { atOnce: 2500, perSecond: 60 };
/** Decoding waits while this many line heights are unread, which bounds the memory. */
const MOST_WAITING = 60_000;

interface Reader {
  bridge: Bridge<RecogniseApi>;
  /** All that it has been given. */
  length: number;
}

/** Workers that read lines, side by side with decoding and following. */
export class Readers {
  readonly #readers: Reader[] = [];
  readonly #waiting = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;
  /** In line heights of length. */
  given = 0;
  done = 0;

  constructor(private readonly atOnce = ONE_READER.atOnce) {
    this.#start();
  }

  /** Fills in the line's reading, later. `seconds` is how far the recording has been gone through. */
  read(line: TextLine, image: LineImage, seconds: number): void {
    const length = line.rect.w / line.rect.h;
    this.given += length;
    const wanted = this.given / (this.atOnce + ONE_READER.perSecond * seconds);
    const most = Math.min(MOST_READERS, navigator.hardwareConcurrency || 1);
    if (this.#readers.length < Math.min(wanted, most)) this.#start();
    const reader = this.#readers.reduce((a, b) => (b.length < a.length ? b : a));
    reader.length += length;
    const waiting = reader.bridge
      .call((worker) => worker.read(transfer(image, [image.pixels.data.buffer])))
      .then(
        (reading) => void Object.assign(line, reading),
        (error: unknown) => void (this.#failure ??= { error }),
      )
      .finally(() => {
        this.done += length;
        this.#waiting.delete(waiting);
      });
    this.#waiting.add(waiting);
  }

  /** Waits until there is room for more, or with `all`, until every line is read. */
  async catchUp(all: boolean, onLine: () => void): Promise<void> {
    for (const waiting of this.#waiting) {
      if (this.#failure || (!all && this.given - this.done <= MOST_WAITING)) break;
      await waiting;
      onLine();
    }
    if (this.#failure) throw this.#failure.error;
  }

  /** Resolves once the lines given so far are read, or have failed. It says which. */
  async haveRead(): Promise<boolean> {
    await Promise.all([...this.#waiting]);
    return !this.#failure;
  }

  close(): void {
    for (const { bridge } of this.#readers) bridge.close();
  }

  #start(): void {
    const worker = new Worker(new URL('../../../workers/recognise.ts', import.meta.url), { type: 'module' });
    // A late reader takes what comes until it has had half as much as the first, which has been at work meanwhile.
    this.#readers.push({ bridge: new Bridge(worker), length: (this.#readers[0]?.length ?? 0) / 2 });
  }
}
