import { isBeforeBlur } from '../../edit/layers.ts';
import type { Range } from '../../geometry/ranges.ts';
import { pictureOf, videoOf } from '../../media/description.ts';
import { LOG_FRAMES } from '../../media/ffmpeg/decode-log.ts';
import type { Runner } from '../../media/ffmpeg/runner.ts';
import type { BrowserFrames } from '../../media/picture/browser-frames.ts';
import type { Chunk, Shot } from '../chunks.ts';
import { allowsRepeats, type EngineSetup, type Rendered } from '../engine.ts';
import { paintLayersOnPlanes } from '../paint-planes.ts';
import type { Planes } from '../planes.ts';
import { Repeats } from '../repeats.ts';
import { Uprighter } from '../upright.ts';
import { bare, paintedGraph } from './chunk-graph.ts';
import { renderBatch } from './graph-call.ts';
import { paintedBatches } from './painted-feed.ts';
import type { SinglePass } from './single-pass.ts';

/** How much memory the frames from one call to ffmpeg may take. Each call decodes from a key frame, so fewer are quicker. */
const DECODED_BYTES = 300e6;
/** Decoding and painting are about this share of a frame's work. */
const PAINTING_SHARE = 0.3;

/** A chunk stands still if no more than this share of its frames can have changed. */
const MOST_CHANGING = 0.6;

/** The browser failed, or would not give the samples that ffmpeg does. */
class BrowserUnfit extends Error {}

/** A shot whose picture `read` puts in the planes. `held`: it is the very frame of the shot before. */
interface Decoded {
  shot: Shot;
  held: boolean;
  read(): Promise<void>;
}

/** Paints erases and fills on decoded frames, with the fast engine's code, and has ffmpeg do the rest on those that change. */
export class PaintedPass {
  readonly #upright: Uprighter;
  #browserFit: boolean;

  /** `decoder` gives raw frames, for what the browser cannot. */
  constructor(
    private readonly setup: EngineSetup,
    private readonly runner: Runner,
    private readonly browser: BrowserFrames,
    private readonly decoder: SinglePass,
  ) {
    const { description } = setup.recording;
    this.#upright = new Uprighter(videoOf(description), pictureOf(description));
    this.#browserFit = videoOf(description).decoders.includes('browser');
  }

  /** Whether so much of a chunk stands still that leaving out its repeats is quicker than one pass through ffmpeg. */
  async spares(chunk: Chunk): Promise<boolean> {
    if (!this.#browserFit || !allowsRepeats(this.setup.encoding)) return false;
    const [first = 0, last = 0] = [chunk[0]?.tick, chunk.at(-1)?.tick];
    const changes = await this.browser.changesIn({ start: first, end: last + 1 }).catch(() => Infinity);
    return changes <= MOST_CHANGING * chunk.length;
  }

  async render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    if (this.#browserFit) {
      try {
        return { ...(await this.#encode(chunk, this.#fromBrowser(chunk), onShare)), damage: [] };
      } catch (error) {
        // The frames before a failure can be garbage too, so the whole chunk is done again.
        if (!(error instanceof BrowserUnfit)) throw error;
      }
    }
    const damage: Range[] = [];
    return { ...(await this.#encode(chunk, this.#fromFfmpeg(chunk, damage), onShare)), damage };
  }

  async *#fromBrowser(chunk: Chunk): AsyncGenerator<Decoded, void> {
    const failed = (cause: unknown): never => {
      throw new BrowserUnfit('The browser could not decode a frame.', { cause });
    };
    let last = NaN;
    for (const shot of chunk) {
      const sample = await this.browser.sampleAt(shot.tick).catch(failed);
      this.#browserFit = this.#upright.copies(sample);
      if (!this.#browserFit) throw new BrowserUnfit('The browser would have to convert the frames.');
      yield { shot, held: sample.timestamp === last, read: () => this.#upright.read(sample).catch(failed) };
      last = sample.timestamp;
    }
  }

  async *#fromFfmpeg(chunk: Chunk, damage: Range[]): AsyncGenerator<Decoded, void> {
    const { data } = this.#upright.planes;
    const most = Math.ceil(DECODED_BYTES / data.length);
    for (let first = 0; first < chunk.length; first += most) {
      const shots = chunk.slice(first, first + most);
      const decoded = await this.decoder.render(bare(shots), () => undefined);
      damage.push(...decoded.damage);
      for (const shot of shots) {
        const frame = decoded.files.shift();
        if (frame?.length !== data.length) throw new Error('The decoder gave no frame.');
        yield { shot, held: false, read: async () => data.set(frame) };
      }
    }
  }

  async #encode(
    chunk: Chunk,
    decoded: AsyncIterable<Decoded>,
    onShare: (share: number) => void,
  ): Promise<Omit<Rendered, 'damage'>> {
    const { planes } = this.#upright;
    const repeats = new Repeats(planes, allowsRepeats(this.setup.encoding) ? 0 : Infinity);
    const painted: Shot[] = [];
    let [seen, encoded] = [0, 0];
    const report = (more = 0): void => {
      const finished = encoded + more + seen - painted.length;
      onShare((PAINTING_SHARE * seen + (1 - PAINTING_SHARE) * finished) / chunk.length);
    };
    async function* pictures(): AsyncGenerator<Planes, void> {
      for await (const { shot, held, read } of decoded) {
        const skips = await repeats.skips(shot, held, read);
        if (!skips) painted.push(shot);
        seen++;
        report();
        if (skips) continue;
        paintLayersOnPlanes(planes, shot.layers.filter(isBeforeBlur));
        yield planes;
      }
    }
    const files: Rendered['files'] = [];
    for await (const batch of paintedBatches(pictures(), this.setup.scratch)) {
      const graph = paintedGraph(
        this.setup,
        painted.slice(encoded, encoded + batch.frames),
        `[0:v]${LOG_FRAMES}`,
      );
      files.push(...(await renderBatch(this.runner, this.setup, batch, graph, report)));
      encoded += batch.frames;
    }
    return { files, repeats: repeats.counts };
  }
}
