import type { Size } from '../../geometry/rect.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import { pictureOf, videoOf, type Recording } from '../description.ts';
import { uprightFilters } from '../ffmpeg/filters.ts';
import { Runner } from '../ffmpeg/runner.ts';
import { TickReader } from '../ffmpeg/tick-reader.ts';
import type { Frames } from './frames.ts';

const BATCH_BYTES = 100e6;
/** A batch ends at a gap this long, where a seek is quicker than decoding on. */
const GAP_SECONDS = 6;
/** Frames that only flash by are decoded at this width at most. */
const MOVING_WIDTH = 960;

/** Decodes with ffmpeg.wasm. A call costs much more than a frame, so upcoming ticks are decoded with it. */
export class FfmpegFrames implements Frames {
  readonly #runner = new Runner({ decode: 2, encode: 1 });
  readonly #reader: TickReader;
  readonly #decoded = new Map<number, ImageData>();
  #ahead: Promise<void> | undefined;

  constructor(private readonly recording: Recording) {
    this.#reader = new TickReader(this.#runner, recording);
  }

  async draw(
    context: OffscreenCanvasRenderingContext2D,
    size: Size,
    tick: number,
    upcoming: number[] = [],
  ): Promise<void> {
    const shrink = upcoming.length > 0 ? Math.min(1, MOVING_WIDTH / size.width) : 1;
    const wanted = {
      width: Math.round(size.width * shrink),
      height: Math.max(1, Math.round(size.height * shrink)),
    };
    const has = (at: number): boolean => (this.#decoded.get(at)?.width ?? 0) >= wanted.width;
    if (!has(tick)) await this.#ahead;
    if (!has(tick)) await this.#decode([tick, ...upcoming], wanted);
    const image = this.#decoded.get(tick);
    if (!image) throw new Error('The decoder gave no frame.');
    const bitmap = await createImageBitmap(image);
    context.drawImage(bitmap, 0, 0, size.width, size.height);
    bitmap.close();

    for (const at of this.#decoded.keys())
      if (at !== tick && !upcoming.includes(at)) this.#decoded.delete(at);
    const missing = upcoming.filter((at) => !has(at));
    if (missing.length > upcoming.length / 2) {
      // A failure shows when those ticks are asked for.
      this.#ahead ??= this.#decode(missing, wanted)
        .catch(() => undefined)
        .then(() => (this.#ahead = undefined));
    }
  }

  async close(): Promise<void> {
    this.#runner.close();
  }

  async #decode(candidates: number[], { width, height }: Size): Promise<void> {
    const { description } = this.recording;
    const bytes = width * height * 4;
    const ticks = candidates.slice(0, 1);
    for (const tick of candidates) {
      const gap = tick - (ticks.at(-1) ?? tick);
      if (gap > GAP_SECONDS * framesPerSecond(description.rate) || (ticks.length + 1) * bytes > BATCH_BYTES)
        break;
      if (gap > 0) ticks.push(tick);
    }
    const picture = pictureOf(description);
    // Converting the smaller picture is much quicker.
    const filters = [
      ...uprightFilters(videoOf(description), width < picture.width ? { width, height } : picture),
      `scale=iw:ih:in_color_matrix=bt709:in_range=tv,format=rgba,crop=${width}:${height}:0:0`,
    ];
    const { files } = await this.#reader.read({
      rate: description.rate,
      ticks,
      lenient: true,
      graph: (source) => `${source},${filters.join(',')}[out]`,
      output: () => ['-threads', '1', '-f', 'rawvideo', 'out/frames'],
    });
    const all = files.get('frames') ?? new Uint8Array();
    for (const [index, tick] of ticks.slice(0, Math.floor(all.length / bytes)).entries()) {
      this.#decoded.set(
        tick,
        new ImageData(new Uint8ClampedArray(all.buffer, index * bytes, bytes), width, height),
      );
    }
  }
}
