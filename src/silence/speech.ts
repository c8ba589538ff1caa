import { clip, grow, unite, type Range } from '../geometry/ranges.ts';

export const SPEECH_SAMPLE_RATE = 16000;
export const SPEECH_WINDOW = 512;
export const WINDOW_SECONDS = SPEECH_WINDOW / SPEECH_SAMPLE_RATE;
const HYSTERESIS = 0.15;

export interface SpeechRules {
  threshold: number;
  minSpeechMs: number;
  minSilenceMs: number;
  padMs: number;
  mergeGapSeconds: number;
}

/** The seconds that hold speech, from one probability for each window of the sound. */
export function speechRanges(probabilities: Float32Array, duration: number, rules: SpeechRules): Range[] {
  const release = Math.max(rules.threshold - HYSTERESIS, 0.01);
  const runs: Range[] = [];
  let start: number | null = null;
  let fadedAt: number | null = null;
  for (const [index, probability] of probabilities.entries()) {
    const time = index * WINDOW_SECONDS;
    if (probability >= rules.threshold) {
      start ??= time;
      fadedAt = null;
    } else if (start !== null && probability < release) {
      fadedAt ??= time;
      if (milliseconds(time - fadedAt) >= rules.minSilenceMs) {
        runs.push({ start, end: fadedAt });
        start = fadedAt = null;
      }
    }
  }
  if (start !== null) runs.push({ start, end: duration });

  const spoken = runs.filter((run) => milliseconds(run.end - run.start) > rules.minSpeechMs);
  const pad = rules.padMs / 1000;
  return unite(clip(grow(spoken, pad, pad), { start: 0, end: duration }), rules.mergeGapSeconds + 1e-9);
}

function milliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}
