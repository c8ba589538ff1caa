import { SPEECH_SAMPLE_RATE, SPEECH_WINDOW } from '../../silence/speech.ts';
import { Resampler } from './resample.ts';
import type { Sound } from './sound.ts';

const BLOCK = 128 * SPEECH_WINDOW;

/** Returns what reads the sound as the speech models hear it: 16 kHz, one channel. */
export function speechReader(sound: Sound): (start: number, count: number) => Promise<Float32Array> {
  const resampler = new Resampler(sound.sampleRate, SPEECH_SAMPLE_RATE);
  return async (start, count) => {
    const needed = resampler.needs(start, count);
    const [mono, right] = await sound.read(needed.start, needed.count);
    for (let index = 0; index < mono.length; index++)
      mono[index] = ((mono[index] as number) + (right[index] as number)) / 2;
    return resampler.convert(mono, start, count);
  };
}

export async function* speechBlocks(
  sound: Sound,
  seconds: number,
  onShare: (share: number) => void,
): AsyncGenerator<Float32Array> {
  const read = speechReader(sound);
  const length = Math.round(seconds * SPEECH_SAMPLE_RATE);
  for (let start = 0; start < length; start += BLOCK) {
    const count = Math.min(BLOCK, length - start);
    yield await read(start, count);
    onShare((start + count) / length);
  }
}
