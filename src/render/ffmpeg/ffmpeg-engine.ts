import { clip, type Range } from '../../geometry/ranges.ts';
import { evenSize } from '../../geometry/picture.ts';
import { blackout } from '../../edit/layers.ts';
import { formatTime, secondsOf } from '../../geometry/time.ts';
import { pictureOf, videoOf, type VideoTrack } from '../../media/description.ts';
import { uprightFilters } from '../../media/ffmpeg/filters.ts';
import { Runner, type Result, type Threads } from '../../media/ffmpeg/runner.ts';
import { TickReader, type TickResult } from '../../media/ffmpeg/tick-reader.ts';
import type { Chunk } from '../chunks.ts';
import type { Engine, EngineSetup, Rendered } from '../engine.ts';
import { drawBadge } from '../paint.ts';
import { finishingFilters, outputArgs } from './encodings.ts';
import { maskGraph, type MaskGraph } from './mask-graph.ts';
import { RawFeed } from './raw-feed.ts';

/** Whether the browser decodes for the engine. It does so in one run, so there can be only one such engine. */
export function needsFeed({ decoders, sparseKeys }: VideoTrack): boolean {
  return decoders.includes('browser') && (sparseKeys || !decoders.includes('ffmpeg'));
}

/** The whole filtergraph of a chunk, after `source`, which yields its decoded frames. */
export function chunkGraph(
  setup: Omit<EngineSetup, 'scratch'>,
  chunk: Chunk,
  source: string,
  rgb = false,
): MaskGraph {
  const { recording, rate, encoding } = setup;
  const video = videoOf(recording.description);
  const decoded: VideoTrack = rgb
    ? { ...video, colour: { matrix: 'rgb', fullRange: true, hdr: null } }
    : video;
  const head = [source, ...uprightFilters(decoded, pictureOf(recording.description))];
  return maskGraph(chunk, head, [...finishingFilters(encoding), `settb=${rate.den}/${rate.num}`, 'setpts=N']);
}

async function badgeFiles({ badges }: MaskGraph): Promise<Record<string, Blob>> {
  const files = badges.map(
    async (badge, index) => [`badge${index}.png`, await drawBadge(badge).convertToBlob()] as const,
  );
  return Object.fromEntries(await Promise.all(files));
}

function filesOf({ files }: Result): Rendered['files'] {
  return [...files].sort(([a], [b]) => a.localeCompare(b)).map(([, bytes]) => bytes);
}

/** Runs the trim and mask filtergraphs, and the encoder, in ffmpeg.wasm. */
export class FfmpegEngine implements Engine {
  readonly #runner: Runner;
  readonly #source: TickReader | RawFeed;

  constructor(
    private readonly setup: EngineSetup,
    threads: Threads | undefined,
  ) {
    const { recording, rate, scratch } = setup;
    this.#runner = new Runner(threads);
    this.#source = needsFeed(videoOf(recording.description))
      ? new RawFeed(recording, rate, scratch)
      : new TickReader(this.#runner, recording);
  }

  render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const source = this.#source;
    return source instanceof RawFeed
      ? this.#renderFed(source, chunk, onShare)
      : this.#renderDirect(source, chunk, onShare);
  }

  notices(): string[] {
    const reason = this.#runner.fallbackReason;
    return reason
      ? [`The multi-thread video engine was replaced by the slower single-thread one, because ${reason}.`]
      : [];
  }

  async close(): Promise<void> {
    this.#runner.close();
    if (this.#source instanceof RawFeed) await this.#source.close();
  }

  #output(threads: Threads): string[] {
    const { rate, encoding } = this.setup;
    return ['-r', `${rate.num}/${rate.den}`, ...outputArgs(encoding, threads)];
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
        inputs: await badgeFiles(chunkGraph(this.setup, shots, 'null')),
        graph: (source) => chunkGraph(this.setup, shots, source).text,
        output: (threads) => this.#output(threads),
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
      const graph = chunkGraph(this.setup, covered.chunk, '[0:v]null', batch.rgb);
      const before = done;
      const result = await this.#runner.require('render the picture', {
        inputs: { ...(await badgeFiles(graph)), frames: batch.file, graph: new Blob([graph.text]) },
        args: (threads) => [
          ...[...batch.args, '-i', 'in/frames', '-filter_complex_script', 'in/graph', '-map', '[out]'],
          ...this.#output(threads),
        ],
        slowness: 3,
        onTime: (seconds) =>
          onShare(Math.min(1, (before + seconds / secondsOf(1, this.setup.rate)) / chunk.length)),
      });
      rendered.files.push(...filesOf(result));
      rendered.damage.push(...covered.damage);
      done += batch.frames;
    }
    return rendered;
  }
}
