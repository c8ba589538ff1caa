import { clip, grow, invert, runsWhere, unite, type Range } from '../geometry/ranges.ts';

/** All lengths are in ticks. */
export interface LevelRules {
  threshold: number;
  marginBefore: number;
  marginAfter: number;
  shortestGap: number;
  shortestClip: number;
}

/** Peaks below this (-66 dB) are the hiss of a closed microphone, or nothing at all. */
export const INAUDIBLE = 0.0005;

/** The runs of ticks that count as sound. */
export function loudRuns(peaks: Float32Array, rules: LevelRules): Range[] {
  const whole = { start: 0, end: peaks.length };
  const loud = runsWhere(peaks, (peak) => peak >= rules.threshold);
  // Growing comes before shrinking, and the ends of the recording are not edges to shrink from.
  const grown = clip(grow(loud, Math.max(0, rules.marginBefore), Math.max(0, rules.marginAfter)), whole);
  const quiet = grow(invert(grown, whole), Math.max(0, -rules.marginAfter), Math.max(0, -rules.marginBefore));
  return smooth(invert(quiet, whole), whole, rules);
}

/** Dropping a clip only lengthens a gap, so one round of each step reaches the fixed point. */
function smooth(runs: Range[], whole: Range, rules: LevelRules): Range[] {
  if (runs.length === 0) return runs;
  const shortGaps = invert(runs, whole).filter(({ start, end }) => end - start < rules.shortestGap);
  return unite([...runs, ...shortGaps]).filter(({ start, end }) => end - start >= rules.shortestClip);
}

export interface LevelSurvey {
  /** The usual peak of a tick in the quietest stretches, where the microphone is open. */
  noiseFloor: number;
  /** The usual peak of the loudest stretches. */
  speechLevel: number;
}

const surveys = new WeakMap<Float32Array, LevelSurvey>();

export function surveyLevels(peaks: Float32Array): LevelSurvey {
  let survey = surveys.get(peaks);
  if (!survey) {
    const sorted = peaks.toSorted();
    const noiseFloor = sorted[Math.floor(sorted.length * 0.1)] ?? 0;
    const above = sorted.filter((peak) => peak > Math.max(noiseFloor * 3, INAUDIBLE));
    survey = { noiseFloor, speechLevel: above[Math.floor(above.length * 0.8)] ?? noiseFloor };
    surveys.set(peaks, survey);
  }
  return survey;
}

/** A threshold clear of the noise and well under the speech, or null where there is no sound to go by. */
export function suggestThreshold(peaks: Float32Array): number | null {
  const { noiseFloor, speechLevel } = surveyLevels(peaks);
  if (speechLevel <= INAUDIBLE || speechLevel === noiseFloor) return null;
  // A noise gate gives a floor of zero, so the floor counts as at most 40 dB under the speech.
  const floor = Math.max(noiseFloor, speechLevel / 100);
  return Number(Math.sqrt(floor * speechLevel).toPrecision(2));
}

/** A soft ending stands this many times above the noise. */
const OVER_NOISE = 1.5;
/** Under this peak (-54 dB) it would not be missed. */
const FAINTEST_ENDING = 0.002;

/**
 * Lets each run go on while something is still heard, through dips of one tick, for at most `longest` ticks. One that
 * then leaves less than `shortestGap` joins the next.
 */
export function withEndings(
  runs: Range[],
  peaks: Float32Array,
  longest: number,
  shortestGap: number,
): Range[] {
  const audible = Math.max(FAINTEST_ENDING, OVER_NOISE * surveyLevels(peaks).noiseFloor);
  const isHeard = (tick: number): boolean => (peaks[tick] ?? 0) > audible;
  return unite(
    runs.map((run, index) => {
      let { end } = run;
      while (end < run.end + longest && [end - 1, end, end + 1].some(isHeard)) end++;
      const next = runs[index + 1]?.start ?? Infinity;
      return { start: run.start, end: end > run.end && next - end < shortestGap ? Math.max(end, next) : end };
    }),
  );
}
