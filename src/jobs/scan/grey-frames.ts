import { unite, type Range } from '../../geometry/ranges.ts';
import type { Grey } from '../../secrets/screen/grey.ts';
import { evenSize } from '../../geometry/picture.ts';
import type { Size } from '../../geometry/rect.ts';
import { formatTime, secondsOf } from '../../geometry/time.ts';
import { pictureOf, videoOf, type Recording } from '../../media/description.ts';
import { uprightFilters } from '../../media/ffmpeg/filters.ts';
import { Runner } from '../../media/ffmpeg/runner.ts';
import { TickReader } from '../../media/ffmpeg/tick-reader.ts';
import { BrowserFrames } from '../../media/picture/browser-frames.ts';
import { Uprighter } from '../../render/upright.ts';

const BATCH_BYTES = 200e6;

/** The brightness of a recording's upright frames. What the browser cannot decode, ffmpeg.wasm does. */
export class GreyFrames {
  readonly #size: Size;
  readonly #browser: BrowserFrames | undefined;
  readonly #upright: Uprighter;
  readonly #runner = new Runner({ decode: 2, encode: 1 });
  readonly #reader: TickReader;
  #timestamp = NaN;
  #batch = { start: 0, end: 0, bytes: new Uint8Array() };
  /** In source time. */
  #damage: Range[] = [];

  constructor(private readonly recording: Recording) {
    const { description } = recording;
    const video = videoOf(description);
    this.#size = evenSize(pictureOf(description));
    this.#browser = video.decoders.includes('browser') ? new BrowserFrames(recording) : undefined;
    this.#upright = new Uprighter(video, pictureOf(description), true);
    this.#reader = new TickReader(this.#runner, recording);
  }

  /** Valid until the next call. `held`: it is the very frame that the last call gave. */
  async at(tick: number): Promise<Grey & { held: boolean }> {
    const { width, height } = this.#size;
    const inBatch = tick >= this.#batch.start && tick < this.#batch.end;
    const sample = inBatch ? undefined : await this.#browser?.sampleAt(tick).catch(() => undefined);
    const held = sample?.timestamp === this.#timestamp;
    this.#timestamp = sample?.timestamp ?? NaN;
    if (sample) {
      if (!held) await this.#upright.read(sample);
      return { data: this.#upright.planes.data.subarray(0, width * height), width, height, held };
    }
    if (!inBatch) await this.#decodeFrom(tick);
    const start = (tick - this.#batch.start) * width * height;
    return { data: this.#batch.bytes.subarray(start, start + width * height), width, height, held };
  }

  /** What the user should know about the frames that were asked for. */
  notices(): string[] {
    return this.#damage.map(
      ({ start, end }) =>
        `The picture is damaged from ${formatTime(start, 1)} to ${formatTime(end, 1)}, so it could not be read there.`,
    );
  }

  async close(): Promise<void> {
    this.#runner.close();
    await this.#browser?.close();
  }

  async #decodeFrom(start: number): Promise<void> {
    const { description } = this.recording;
    const { rate } = description;
    const frameBytes = this.#size.width * this.#size.height;
    const length = Math.max(1, Math.min(description.ticks - start, Math.floor(BATCH_BYTES / frameBytes)));
    const filters = [...uprightFilters(videoOf(description), pictureOf(description)), 'extractplanes=y'];
    const { files, damage } = await this.#reader.read({
      rate,
      ticks: Array.from({ length }, (_, index) => start + index),
      lenient: true,
      graph: (source) => `${source},${filters.join(',')}[out]`,
      output: () => ['-threads', '1', '-f', 'rawvideo', 'out/frames'],
    });
    const decoded = files.get('frames') ?? new Uint8Array();
    const bytes = decoded.length < length * frameBytes ? new Uint8Array(length * frameBytes) : decoded;
    if (bytes !== decoded) bytes.set(decoded);
    this.#batch = { start, end: start + length, bytes };
    const last = secondsOf(start + length, rate);
    this.#damage = unite(
      [...this.#damage, ...damage.map((range) => ({ ...range, end: Math.min(range.end, last) }))],
      1,
    );
  }
}

export async function withGreyFrames<T>(
  recording: Recording,
  work: (frames: GreyFrames) => Promise<T>,
): Promise<T> {
  const frames = new GreyFrames(recording);
  try {
    return await work(frames);
  } finally {
    await frames.close();
  }
}
