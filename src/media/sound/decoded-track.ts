import { silence, type Block, type Sound, type Stereo } from './sound.ts';

/** Decoded sound is kept this long, for reads that step back a little. */
const HISTORY_SECONDS = 1;
/** Up to this far ahead, decoding on is quicker than seeking. */
const SKIP_SECONDS = 5;

/** Gives random access to a track that decodes forwards. Blocks are placed by their times, so gaps stay gaps. */
export class DecodedTrack implements Sound {
  #stream: AsyncGenerator<Block, void> | undefined;
  #blocks: Block[] = [];
  /** The samples for which the blocks are all that there is. */
  #known = { start: 0, end: 0 };

  constructor(
    readonly sampleRate: number,
    private readonly decodeFrom: (sample: number) => AsyncGenerator<Block, void>,
  ) {}

  async read(start: number, count: number): Promise<Stereo> {
    const end = start + count;
    if (
      !this.#stream ||
      start < this.#known.start ||
      start > this.#known.end + SKIP_SECONDS * this.sampleRate
    ) {
      await this.close();
      this.#stream = this.decodeFrom(start);
      this.#known = { start, end: start };
    }
    while (this.#known.end < end) {
      const { value: block } = await this.#stream.next();
      this.#known.end = block ? Math.max(this.#known.end, block.start + block.samples[0].length) : Infinity;
      if (block) this.#blocks.push(block);
    }
    this.#known.start = Math.max(this.#known.start, start - HISTORY_SECONDS * this.sampleRate);
    this.#blocks = this.#blocks.filter((block) => block.start + block.samples[0].length > this.#known.start);

    const result = silence(count);
    for (const block of this.#blocks) {
      const from = Math.max(start, block.start);
      const to = Math.min(end, block.start + block.samples[0].length);
      if (to <= from) continue;
      for (const side of [0, 1] as const) {
        result[side].set(block.samples[side].subarray(from - block.start, to - block.start), from - start);
      }
    }
    return result;
  }

  async close(): Promise<void> {
    const stream = this.#stream;
    this.#stream = undefined;
    this.#blocks = [];
    await stream?.return();
  }
}
