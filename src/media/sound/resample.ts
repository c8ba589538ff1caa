import type { Sound, Stereo } from './sound.ts';

/** Zero crossings of the windowed sinc on each side. */
const LOBES = 16;
/** Positions between two samples for which a kernel is worked out. */
const PHASES = 1024;

/** Changes a sample rate. Each output sample depends only on its position, so reads can come in any order. */
export class Resampler {
  readonly #ratio: number;
  readonly #cutoff: number;
  readonly #reach: number;
  readonly #kernels = new Map<number, Float32Array>();

  constructor(from: number, to: number) {
    this.#ratio = from / to;
    this.#cutoff = 0.97 * Math.min(1, to / from);
    this.#reach = Math.ceil(LOBES / this.#cutoff);
  }

  /** The input samples that a run of output samples needs. */
  needs(start: number, count: number): { start: number; count: number } {
    return {
      start: Math.floor(start * this.#ratio) - this.#reach,
      count: Math.ceil(count * this.#ratio) + 2 * this.#reach + 2,
    };
  }

  /** `input` is what `needs` asked for. */
  convert(input: Float32Array, start: number, count: number): Float32Array<ArrayBuffer> {
    const first = Math.floor(start * this.#ratio);
    const output = new Float32Array(count);
    for (let index = 0; index < count; index++) {
      const position = (start + index) * this.#ratio;
      const whole = Math.floor(position);
      const kernel = this.#kernel(Math.round((position - whole) * PHASES));
      const offset = whole - first;
      let sum = 0;
      for (let tap = 0; tap < kernel.length; tap++)
        sum += (kernel[tap] as number) * (input[offset + tap] as number);
      output[index] = sum;
    }
    return output;
  }

  #kernel(phase: number): Float32Array {
    let kernel = this.#kernels.get(phase);
    if (!kernel) {
      const taps = Float32Array.from({ length: 2 * this.#reach + 1 }, (_, tap) => {
        const distance = tap - this.#reach - phase / PHASES;
        const angle = Math.PI * distance * this.#cutoff;
        const window = Math.cos((Math.PI * distance) / (2 * this.#reach + 2)) ** 2;
        return angle === 0 ? window : (window * Math.sin(angle)) / angle;
      });
      const total = taps.reduce((sum, tap) => sum + tap, 0);
      this.#kernels.set(phase, (kernel = taps.map((tap) => tap / total)));
    }
    return kernel;
  }
}

export function resampled(sound: Sound, sampleRate: number): Sound {
  if (sound.sampleRate === sampleRate) return sound;
  const resampler = new Resampler(sound.sampleRate, sampleRate);
  return {
    sampleRate,
    async read(start, count): Promise<Stereo> {
      const needed = resampler.needs(start, count);
      const [left, right] = await sound.read(needed.start, needed.count);
      return [resampler.convert(left, start, count), resampler.convert(right, start, count)];
    },
  };
}
