import { INAUDIBLE, loudRuns, surveyLevels } from '../silence/levels.ts';
import { grow, invert, runsWhere, totalLength, unite, type Range } from '../geometry/ranges.ts';
import { speechRanges } from '../silence/speech.ts';
import { framesPerSecond, nearestTicks, secondsOf, tickAt, type Clock } from '../geometry/time.ts';
import { DEFAULT_TRIM, type TrimSettings } from './trim.ts';

/** What was measured in a recording. Each is missing until it has been measured. */
export interface Signals {
  /** The audio tracks that `peaks` and `speech` were measured in. */
  tracks?: number[];
  /** For each tick, the peak of the tracks that drive the cuts. */
  peaks?: Float32Array;
  /** For each window of those tracks, the probability of speech. */
  speech?: Float32Array;
  /** For each look at the screen, how much of it shows work. */
  activity?: Float32Array;
}

export type SignalName = 'peaks' | 'speech' | 'activity';

/** The ticks that hold sound, and how much speech was kept although it is under the threshold. */
export interface Hearing {
  runs: Range[];
  rescuedSeconds: number;
}

/** A stretch of speech counts as lost when the threshold drops this share of it, and at least this long. */
const LOST_SHARE = 0.2;
const LOST_SECONDS = 0.25;

export function isSilent(peaks: Float32Array): boolean {
  return peaks.every((peak) => peak <= INAUDIBLE);
}

function levelRuns(trim: TrimSettings, peaks: Float32Array, { rate }: Clock): Range[] {
  const ticks = (seconds: number): number => Math.sign(seconds) * tickAt(Math.abs(seconds), rate);
  return loudRuns(peaks, {
    threshold: trim.threshold,
    marginBefore: ticks(trim.marginBefore),
    marginAfter: ticks(trim.marginAfter),
    shortestGap: ticks(trim.smoothGap),
    shortestClip: ticks(trim.smoothClip),
  });
}

/** Someone who sets the threshold, or shrinks what it keeps, has decided what counts as silence. */
function guardsSpeech(trim: TrimSettings): boolean {
  return trim.threshold === DEFAULT_TRIM.threshold && trim.marginBefore >= 0 && trim.marginAfter >= 0;
}

/** Whether what the threshold drops holds anything above the noise for long enough to be a word. */
function dropsSound(trim: TrimSettings, peaks: Float32Array, clock: Clock): boolean {
  const fps = framesPerSecond(clock.rate);
  const audible = Math.max(INAUDIBLE, surveyLevels(peaks).noiseFloor * 2);
  const whole = { start: 0, end: peaks.length };
  // A sentence fades out past its margin, and breath comes before the next.
  const near = grow(levelRuns(trim, peaks, clock), Math.round(0.1 * fps), Math.round(0.1 * fps));
  return invert(near, whole).some(({ start, end }) => {
    const sounds = runsWhere(peaks.subarray(start, end), (peak) => peak > audible);
    return unite(sounds, 0.1 * fps).some((sound) => sound.end - sound.start >= LOST_SECONDS * fps);
  });
}

/** The signals that the settings call for. The need for speech shows only once the peaks are known. */
export function signalsWanted(trim: TrimSettings, known: Signals, clock: Clock): SignalName[] {
  const { peaks } = known;
  if (!peaks || isSilent(peaks) || trim.mode === 'keep') return ['peaks'];
  const speech = trim.detector === 'vad' || (guardsSpeech(trim) && dropsSound(trim, peaks, clock));
  return [
    'peaks',
    ...(speech ? (['speech'] as const) : []),
    ...(trim.busyScreen === 'ignore' ? [] : (['activity'] as const)),
  ];
}

/** Finds the sound with the chosen detector. Null while a signal that it needs is missing. */
export function hear(trim: TrimSettings, signals: Signals, clock: Clock): Hearing | null {
  const { peaks, speech } = signals;
  const duration = secondsOf(clock.ticks, clock.rate);
  const toTicks = (range: Range): Range => nearestTicks(range, clock.rate);
  if (trim.detector === 'vad') {
    if (!speech) return null;
    const ranges = [...speechRanges(speech, duration, trim.vad), ...trim.vad.keepRanges];
    return { runs: unite(ranges.map(toTicks)), rescuedSeconds: 0 };
  }
  if (!peaks) return null;
  const runs = levelRuns(trim, peaks, clock);
  // Speech may be known for another reason, and the cuts must not depend on that.
  if (!guardsSpeech(trim) || !dropsSound(trim, peaks, clock)) return { runs, rescuedSeconds: 0 };
  if (!speech) return null;

  const kept = new Uint8Array(clock.ticks);
  for (const { start, end } of runs) kept.fill(1, start, end);
  const lostTicks = ({ start, end }: Range): number =>
    kept.subarray(start, end).filter((tick) => !tick).length;
  const lost = speechRanges(speech, duration, { ...DEFAULT_TRIM.vad, padMs: 0 })
    .map(toTicks)
    .filter((range) => {
      const seconds = secondsOf(lostTicks(range), clock.rate);
      return (
        seconds >= LOST_SECONDS && seconds >= LOST_SHARE * secondsOf(range.end - range.start, clock.rate)
      );
    });
  const margin = (seconds: number): number =>
    tickAt(Math.max(seconds, DEFAULT_TRIM.vad.padMs / 1000), clock.rate);
  const all = unite([...runs, ...grow(lost, margin(trim.marginBefore), margin(trim.marginAfter))]);
  return { runs: all, rescuedSeconds: secondsOf(totalLength(all) - totalLength(runs), clock.rate) };
}
