import { clip, grow, type Range } from '../geometry/ranges.ts';
import { speechRanges, WINDOW_SECONDS } from '../silence/speech.ts';

/** More lenient than the trim's rules, since a word that is not heard is not searched either. */
const RULES = { threshold: 0.4, minSpeechMs: 120, minSilenceMs: 250, padMs: 0, mergeGapSeconds: 0 };
/** In seconds. The model drops words from longer stretches, and needs its neighbours to make out a short one. */
const STRETCH = { longest: 13, gap: 1, margin: 0.25 };

/** Divides it where speech is least likely, away from its ends. */
function divided({ start, end }: Range, speech: Float32Array): Range[] {
  const stretches: Range[] = [];
  let from = start;
  while (end - from > STRETCH.longest) {
    const [first = 0, last = 0] = [
      from + STRETCH.longest / 3,
      Math.min(from + STRETCH.longest, end - STRETCH.longest / 3),
    ].map((time) => Math.floor(time / WINDOW_SECONDS));
    const around = (at: number): number =>
      speech.subarray(at - 2, at + 3).reduce((sum, value) => sum + value, 0);
    let quietest = first;
    for (let at = first; at < last; at++) if (around(at) <= around(quietest)) quietest = at;
    stretches.push({ start: from, end: (from = (quietest + 0.5) * WINDOW_SECONDS) });
  }
  return [...stretches, { start: from, end }];
}

/** The stretches of a recording that are transcribed, from the probability of speech in each window. */
export function stretchesOf(speech: Float32Array, duration: number): Range[] {
  const runs = clip(grow(speechRanges(speech, duration, RULES), STRETCH.margin, STRETCH.margin), {
    start: 0,
    end: duration,
  });
  const joined: Range[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (
      last &&
      run.start - last.end <= STRETCH.gap - 2 * STRETCH.margin &&
      run.end - last.start <= STRETCH.longest
    )
      last.end = run.end;
    else joined.push(run);
  }
  return joined.flatMap((stretch) => divided(stretch, speech));
}

/** The mean probability of speech in a stretch. */
export function speechIn(speech: Float32Array, { start, end }: Range): number {
  const own = speech.subarray(Math.floor(start / WINDOW_SECONDS), Math.ceil(end / WINDOW_SECONDS));
  return own.reduce((sum, value) => sum + value, 0) / Math.max(1, own.length);
}
