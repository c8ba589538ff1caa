import { pictureOf, videoOf } from '../../media/description.ts';
import { BrowserFrames } from '../../media/picture/browser-frames.ts';
import type { Chunk, Shot } from '../chunks.ts';
import type { Encoding, Engine, EngineSetup, Rendered } from '../engine.ts';
import { recordOf } from '../h264/parameter-sets.ts';
import { Repeats } from '../repeats.ts';
import { ChunkEncoder, encoderConfig } from './chunk-encoder.ts';
import { paintLayersOnPlanes, paintStampOnPlanes } from '../paint-planes.ts';
import type { Planes } from '../planes.ts';
import { stampsOf } from '../stamps.ts';
import { Uprighter } from '../upright.ts';

/** An encoder that keeps to a bit rate sharpens a picture over this many frames after it comes to rest. */
const SHARPENING_FRAMES = 6;

/** Decodes and encodes with the browser's own codecs, and paints masks on the YUV planes in between. */
export class WebCodecsEngine implements Engine {
  readonly #encoding: Extract<Encoding, { codec: 'browser' }>;
  readonly #frames: BrowserFrames;
  readonly #upright: Uprighter;
  #encoder: ChunkEncoder | undefined;

  constructor(private readonly setup: EngineSetup) {
    const { recording, rate, encoding } = setup;
    if (encoding.codec !== 'browser') throw new Error(`The browser does not encode ${encoding.codec}.`);
    this.#encoding = encoding;
    this.#frames = new BrowserFrames(recording, rate);
    this.#upright = new Uprighter(videoOf(recording.description), pictureOf(recording.description));
  }

  async render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    let done = 0;
    const { file, repeats, decoderConfig } = await this.encode(chunk, () => onShare(done++ / chunk.length));
    // A browser falls from its hardware encoder to software without a word. Such a chunk would fit no other.
    if (recordOf(decoderConfig).join() !== this.#encoding.encoder)
      throw new Error('the browser changed its encoder midway');
    return { files: [file], repeats, damage: [] };
  }

  /** `onShot` is handed each picture that goes to the encoder, and null for a repeat. */
  async encode(
    chunk: Chunk,
    onShot: (planes: Planes | null) => void,
  ): Promise<Awaited<ReturnType<ChunkEncoder['finish']>> & { repeats: number[] }> {
    const { rate } = this.setup;
    const { size, profile, coarser, repeats: mayRepeat } = this.#encoding;
    const { planes } = this.#upright;
    const encoder = (this.#encoder = new ChunkEncoder(encoderConfig(size, rate, profile, coarser), rate));
    const repeats = new Repeats(planes, mayRepeat ? SHARPENING_FRAMES : Infinity);
    let last = NaN;
    for (const shot of chunk) {
      const sample = await this.#frames.sampleAt(shot.tick);
      const skips = await repeats.skips(shot, sample.timestamp === last, () => this.#upright.read(sample));
      if (!skips) {
        this.#paint(shot);
        await encoder.add(planes);
      }
      last = sample.timestamp;
      onShot(skips ? null : planes);
    }
    return { ...(await encoder.finish().finally(() => encoder.close())), repeats: repeats.counts };
  }

  notices(): string[] {
    return [];
  }

  async close(): Promise<void> {
    this.#encoder?.close();
    await this.#frames.close();
  }

  #paint(shot: Shot): void {
    paintLayersOnPlanes(this.#upright.planes, shot.layers);
    for (const stamp of stampsOf(shot)) paintStampOnPlanes(this.#upright.planes, stamp);
  }
}
