import { isBeforeBlur } from '../../edit/layers.ts';
import type { Range } from '../../geometry/ranges.ts';
import { pictureOf, videoOf } from '../../media/description.ts';
import { LOG_FRAMES } from '../../media/ffmpeg/decode-log.ts';
import type { Runner } from '../../media/ffmpeg/runner.ts';
import type { BrowserFrames } from '../../media/picture/browser-frames.ts';
import type { Chunk, Shot } from '../chunks.ts';
import type { EngineSetup, Rendered } from '../engine.ts';
import { paintLayersOnPlanes } from '../paint-planes.ts';
import type { Planes } from '../planes.ts';
import { Uprighter } from '../upright.ts';
import { bare, paintedGraph } from './chunk-graph.ts';
import { renderBatch } from './graph-call.ts';
import { paintedBatches } from './painted-feed.ts';
import type { SinglePass } from './single-pass.ts';

/** How much memory the frames from one call to ffmpeg may take. Each call decodes from a key frame, so fewer are quicker. */
const DECODED_BYTES = 300e6;
/** Decoding and painting are about this share of a frame's work. */
const PAINTING_SHARE = 0.3;

/** The browser failed, or would not give the samples that ffmpeg does. */
class BrowserUnfit extends Error {}

/** Paints erases and fills on decoded frames, with the fast engine's code, and has ffmpeg do the rest. */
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

  async render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    if (this.#browserFit) {
      try {
        return { files: await this.#encode(chunk, this.#fromBrowser(chunk), onShare), damage: [] };
      } catch (error) {
        // The frames before a failure can be garbage too, so the whole chunk is done again.
        if (!(error instanceof BrowserUnfit)) throw error;
      }
    }
    const damage: Range[] = [];
    return { files: await this.#encode(chunk, this.#fromFfmpeg(chunk, damage), onShare), damage };
  }

  async *#fromBrowser(chunk: Chunk): AsyncGenerator<Shot, void> {
    for (const shot of chunk) {
      try {
        const sample = await this.browser.sampleAt(shot.tick);
        this.#browserFit = this.#upright.copies(sample);
        if (this.#browserFit) await this.#upright.read(sample);
      } catch (cause) {
        throw new BrowserUnfit('The browser could not decode a frame.', { cause });
      }
      if (!this.#browserFit) throw new BrowserUnfit('The browser would have to convert the frames.');
      yield shot;
    }
  }

  async *#fromFfmpeg(chunk: Chunk, damage: Range[]): AsyncGenerator<Shot, void> {
    const { data } = this.#upright.planes;
    const most = Math.ceil(DECODED_BYTES / data.length);
    for (let first = 0; first < chunk.length; first += most) {
      const shots = chunk.slice(first, first + most);
      const decoded = await this.decoder.render(bare(shots), () => undefined);
      damage.push(...decoded.damage);
      for (const shot of shots) {
        const frame = decoded.files.shift();
        if (frame?.length !== data.length) throw new Error('The decoder gave no frame.');
        data.set(frame);
        yield shot;
      }
    }
  }

  /** `decoded` yields each shot of the chunk when its picture is in the planes. */
  async #encode(
    chunk: Chunk,
    decoded: AsyncIterable<Shot>,
    onShare: (share: number) => void,
  ): Promise<Rendered['files']> {
    const { planes } = this.#upright;
    let [painted, encoded] = [0, 0];
    const report = (more = 0): void =>
      onShare((PAINTING_SHARE * painted + (1 - PAINTING_SHARE) * (encoded + more)) / chunk.length);
    async function* pictures(): AsyncGenerator<Planes, void> {
      for await (const { layers } of decoded) {
        paintLayersOnPlanes(planes, layers.filter(isBeforeBlur));
        painted++;
        report();
        yield planes;
      }
    }
    const files: Rendered['files'] = [];
    for await (const batch of paintedBatches(pictures(), this.setup.scratch)) {
      const graph = paintedGraph(
        this.setup,
        chunk.slice(encoded, encoded + batch.frames),
        `[0:v]${LOG_FRAMES}`,
      );
      files.push(...(await renderBatch(this.runner, this.setup, batch, graph, report)));
      encoded += batch.frames;
    }
    return files;
  }
}
