import { evenSize } from '../../geometry/picture.ts';
import { pictureOf, videoOf, type VideoTrack } from '../../media/description.ts';
import { Runner, type Threads } from '../../media/ffmpeg/runner.ts';
import { TickReader } from '../../media/ffmpeg/tick-reader.ts';
import { BrowserFrames } from '../../media/picture/browser-frames.ts';
import type { Chunk } from '../chunks.ts';
import type { Engine, EngineSetup, Rendered } from '../engine.ts';
import { needsPainting } from './chunk-graph.ts';
import { PaintedPass } from './painted-pass.ts';
import { RawFeed } from './raw-feed.ts';
import { SinglePass } from './single-pass.ts';

/** Whether the browser decodes every chunk for the engine. It does so in one run, so there can be only one such engine. */
export function needsFeed({ decoders, sparseKeys }: VideoTrack): boolean {
  return decoders.includes('browser') && (sparseKeys || !decoders.includes('ffmpeg'));
}

/** Runs the trim and mask filtergraphs, and the encoder, in ffmpeg.wasm. */
export class FfmpegEngine implements Engine {
  readonly #runner: Runner;
  readonly #browser: BrowserFrames;
  readonly #single: SinglePass;
  readonly #painted: PaintedPass;

  constructor(setup: EngineSetup, threads: Threads | undefined) {
    const { recording, rate, scratch } = setup;
    const runner = (this.#runner = new Runner(threads));
    const browser = (this.#browser = new BrowserFrames(recording, rate));
    const source = needsFeed(videoOf(recording.description))
      ? new RawFeed(browser, videoOf(recording.description).colour, rate, scratch)
      : new TickReader(runner, recording);
    const encoding = { codec: 'raw', size: evenSize(pictureOf(recording.description)) } as const;
    this.#single = new SinglePass(setup, runner, source);
    this.#painted = new PaintedPass(
      setup,
      runner,
      browser,
      new SinglePass({ ...setup, encoding }, runner, source),
    );
  }

  async render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const isPainted = needsPainting(chunk) || (await this.#painted.spares(chunk));
    return (isPainted ? this.#painted : this.#single).render(chunk, onShare);
  }

  notices(): string[] {
    const reason = this.#runner.fallbackReason;
    return reason
      ? [`The multi-thread video engine was replaced by the slower single-thread one, because ${reason}.`]
      : [];
  }

  async close(): Promise<void> {
    this.#runner.close();
    await this.#browser.close();
  }
}
