import { clip, type Range } from '../../geometry/ranges.ts';
import { evenSize } from '../../geometry/picture.ts';
import { blackout } from '../../edit/layers.ts';
import { formatTime, secondsOf } from '../../geometry/time.ts';
import { pictureOf } from '../../media/description.ts';
import type { Runner } from '../../media/ffmpeg/runner.ts';
import type { TickReader, TickResult } from '../../media/ffmpeg/tick-reader.ts';
import type { Chunk } from '../chunks.ts';
import type { EngineSetup, Rendered } from '../engine.ts';
import { chunkGraph } from './chunk-graph.ts';
import { stampFiles, filesOf, outputOf, renderBatch } from './graph-call.ts';
import { RawFeed } from './raw-feed.ts';

/** Takes frames from the recording to the encoder through one filtergraph, and blacks out those that are damaged. */
export class SinglePass {
  constructor(
    private readonly setup: EngineSetup,
    private readonly runner: Runner,
    private readonly source: TickReader | RawFeed,
  ) {}

  render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const { source } = this;
    return source instanceof RawFeed
      ? this.#renderFed(source, chunk, onShare)
      : this.#renderDirect(source, chunk, onShare);
  }

  #span(chunk: Chunk): Range {
    const { rate } = this.setup;
    return {
      start: secondsOf(chunk[0]?.tick ?? 0, rate),
      end: secondsOf((chunk.at(-1)?.tick ?? 0) + 1, rate),
    };
  }

  /** The chunk with its damaged frames blacked out, and the damage that reaches any frame. */
  #cover(chunk: Chunk, found: Range[]): { chunk: Chunk; damage: Range[] } {
    const { recording, rate } = this.setup;
    const layers = blackout(evenSize(pictureOf(recording.description)));
    const hits = ({ start, end }: Range, tick: number): boolean => {
      const middle = secondsOf(tick + 0.5, rate);
      return middle >= start && middle < end;
    };
    const damage = found.filter((range) => chunk.some(({ tick }) => hits(range, tick)));
    return {
      chunk: chunk.map((shot) =>
        damage.some((range) => hits(range, shot.tick)) ? { ...shot, layers } : shot,
      ),
      damage: clip(damage, this.#span(chunk)),
    };
  }

  async #renderDirect(reader: TickReader, chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const { start, end } = this.#span(chunk);
    const run = async (shots: Chunk, lenient: boolean): Promise<TickResult> =>
      reader.read({
        rate: this.setup.rate,
        ticks: shots.map(({ tick }) => tick),
        lenient,
        inputs: await stampFiles(chunkGraph(this.setup, shots, 'null')),
        graph: (source) => chunkGraph(this.setup, shots, source).text,
        output: (threads) => outputOf(this.setup, threads),
        onTick: (time) => onShare(Math.min(1, Math.max(0, (time - start) / (end - start)))),
      });
    const first = await run(chunk, false);
    const covered = this.#cover(chunk, first.damage);
    const result = covered.damage.length > 0 ? await run(covered.chunk, true) : first;
    if (!result.complete) {
      throw new Error(
        `The recording is damaged between ${formatTime(start, 1)} and ${formatTime(end, 1)}. Cut that stretch, then export again.`,
      );
    }
    return { files: filesOf(result), damage: covered.damage };
  }

  async #renderFed(feed: RawFeed, chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const rendered: Rendered = { files: [], damage: [] };
    for (let done = 0; done < chunk.length;) {
      const batch = await feed.next(chunk.slice(done).map(({ tick }) => tick));
      const covered = this.#cover(chunk.slice(done, done + batch.frames), batch.damage);
      const graph = chunkGraph(this.setup, covered.chunk, '[0:v]null', batch.colour);
      const before = done;
      const onFrames = (frames: number): void => onShare((before + frames) / chunk.length);
      rendered.files.push(...(await renderBatch(this.runner, this.setup, batch, graph, onFrames)));
      rendered.damage.push(...covered.damage);
      done += batch.frames;
    }
    return rendered;
  }
}
