import type { VideoSample } from 'mediabunny';
import type { Range } from '../../geometry/ranges.ts';
import { secondsOf, type Rate } from '../../geometry/time.ts';
import { unlessStalled } from '../../media/stall.ts';
import type { Colour } from '../../media/description.ts';
import { colourOfSample } from '../../media/picture/samples.ts';
import type { BrowserFrames } from '../../media/picture/browser-frames.ts';
import { writeFile } from '../../project/files/files.ts';
import type { Path } from '../../project/files/storage.ts';
import type { Batch } from './graph-call.ts';

/** How much of the disk one batch of decoded frames may take. */
export const BATCH_BYTES = 400e6;

/** A decoder can give out garbage for this many frames before it notices. */
const SUSPECT_TICKS = 8;

const PLANAR = /^I(4\d\d)(A?)(?:P(\d+))?$/;
const PACKED: Record<string, string> = {
  NV12: 'nv12',
  RGBA: 'rgba',
  RGBX: 'rgb0',
  BGRA: 'bgra',
  BGRX: 'bgr0',
};

export interface RawBatch extends Batch {
  /** Missing for damaged frames. */
  colour?: Colour;
  damage: Range[];
}

function layoutOf(sample: VideoSample): { pixels: string; size: string; options: VideoFrameCopyToOptions } {
  const size = `${sample.visibleRect.width}x${sample.visibleRect.height}`;
  const [, sampling, alpha, depth] = PLANAR.exec(sample.format ?? '') ?? [];
  const pixels = sampling
    ? `yuv${alpha ? 'a' : ''}${sampling}p${depth ? `${depth}le` : ''}`
    : PACKED[sample.format ?? ''];
  // Hardware can give frames in a form that has no name, which the browser then converts.
  return pixels ? { pixels, size, options: {} } : { pixels: 'rgb0', size, options: { format: 'RGBX' } };
}

/** Decodes with the browser, for video that ffmpeg.wasm cannot decode or could not seek in. */
export class RawFeed {
  readonly #name = crypto.randomUUID();
  #damage: Range | undefined;

  constructor(
    private readonly frames: BrowserFrames,
    private readonly colour: Colour,
    private readonly rate: Rate,
    private readonly scratch: Path,
  ) {}

  /** Writes the frames of as many of the ticks as fit and have one layout. It replaces the batch before. */
  async next(ticks: number[]): Promise<RawBatch> {
    let layout: ReturnType<typeof layoutOf> | undefined;
    let colour: Colour | undefined;
    let frames = 0;
    const file = await writeFile(this.scratch, this.#name, async (writer) => {
      let pixels = new Uint8Array();
      for (const tick of ticks) {
        const sample = await this.#sampleAt(tick);
        // Damaged ticks get a batch of their own, of tiny frames that are painted over.
        const own = sample ? layoutOf(sample) : { pixels: 'gray', size: '2x2', options: {} };
        layout ??= own;
        if (sample && frames === 0) colour = colourOfSample(sample, this.colour);
        if (own.pixels !== layout.pixels || own.size !== layout.size || frames * pixels.length > BATCH_BYTES)
          break;
        if (frames === 0) pixels = new Uint8Array(sample?.allocationSize(own.options) ?? 4);
        if (sample) await unlessStalled(sample.copyTo(pixels, own.options));
        await writer.write(pixels);
        frames++;
      }
    });
    const { pixels = '', size = '' } = layout ?? {};
    const args = ['-f', 'rawvideo', '-pixel_format', pixels, '-video_size', size, '-threads', '1'];
    return { file, frames, args, colour, damage: this.#damage ? [this.#damage] : [] };
  }

  async #sampleAt(tick: number): Promise<VideoSample | null> {
    const middle = secondsOf(tick + 0.5, this.rate);
    if (this.#damage && middle >= this.#damage.start && middle < this.#damage.end) return null;
    try {
      return await this.frames.sampleAt(tick);
    } catch {
      // A browser can take a decoder back, so one failure is no proof of damage.
      return this.frames.sampleAt(tick).catch(async () => {
        this.#damage = {
          start: secondsOf(tick - SUSPECT_TICKS, this.rate),
          end: await this.frames.nextKeyTime(tick),
        };
        return null;
      });
    }
  }
}
