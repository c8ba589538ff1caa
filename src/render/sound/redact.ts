import { unite, type Range } from '../../geometry/ranges.ts';
import type { SoundRedaction } from '../../edit/redaction.ts';
import type { Sound, Stereo } from '../../media/sound/sound.ts';

/** Long enough that a change of level does not click, and too short to be heard as a fade. */
export const RAMP_SECONDS = 0.005;
export const BLEEP_HZ = 1000;
const BLEEP_LEVEL = 0.12;

/** Rises smoothly from 0 to 1 as `share` does. */
export function ramp(share: number): number {
  return share >= 1 ? 1 : share <= 0 ? 0 : 0.5 - 0.5 * Math.cos(Math.PI * share);
}

/** The sound with its redactions applied. It fades outside each range, so that none of it is left inside. */
export function redacted(sound: Sound, redactions: readonly SoundRedaction[]): Sound {
  const { sampleRate } = sound;
  const rampLength = Math.round(RAMP_SECONDS * sampleRate);
  const inSamples = (list: readonly SoundRedaction[]): Range[] =>
    unite(
      list.map(({ start, end }) => ({
        start: Math.floor(start * sampleRate),
        end: Math.ceil(end * sampleRate),
      })),
    );
  const muted = inSamples(redactions);
  const bleeped = inSamples(redactions.filter(({ kind }) => kind === 'bleep'));

  return {
    sampleRate,
    async read(first, count): Promise<Stereo> {
      const samples = await sound.read(first, count);
      const change = (from: number, to: number, value: (old: number, at: number) => number): void => {
        for (let at = Math.max(from, first); at < Math.min(to, first + count); at++) {
          for (const side of samples) side[at - first] = value(side[at - first] ?? 0, at);
        }
      };
      for (const { start, end } of muted) {
        change(
          start - rampLength,
          end + rampLength,
          (old, at) => old * ramp(Math.max(start - at, at - end) / rampLength),
        );
      }
      for (const { start, end } of bleeped) {
        const tone = (at: number): number =>
          BLEEP_LEVEL * Math.sin((2 * Math.PI * BLEEP_HZ * at) / sampleRate);
        change(start, end, (_, at) => tone(at) * ramp(Math.min(at - start, end - at) / rampLength));
      }
      return samples;
    },
  };
}
