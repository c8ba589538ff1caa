import { INAUDIBLE, loudRuns, surveyLevels, withEndings } from '../silence/levels.ts';
import { grow, invert, runsWhere, totalLength, unite, type Range } from '../geometry/ranges.ts';
import { speechRanges } from '../silence/speech.ts';
import { framesPerSecond, nearestTicks, secondsOf, tickAt, type Clock } from '../geometry/time.ts';
import type { Word } from '../transcript/words.ts';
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
  /** What is said in the tracks that are heard. */
  words?: Word[];
}

export type SignalName = 'peaks' | 'speech' | 'activity';

/** The ticks that hold sound, and how much speech was kept although it is under the threshold. */
export interface Hearing {
  runs: Range[];
  rescuedSeconds: number;
  /** Whether noise fills pauses that speech detection finds. */
  isNoisy?: boolean;
}

/** A stretch of speech counts as lost when the threshold drops this share of it, and at least this long. */
const LOST_SHARE = 0.2;
const LOST_SECONDS = 0.25;
/** Someone who talks over a screen pauses for more of the time than this. With less, the speech model is asked why. */
const USUAL_PAUSES = 0.25;
/** Noise fills the pauses if speech takes at least `speech` of the time, and leaves `pauses` more of it free than levels do. */
const NOISY = { speech: 0.15, pauses: 0.1 };
/** A word fades out within this many seconds after its margin. */
const LONGEST_ENDING = 0.25;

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

function hasFewPauses(trim: TrimSettings, peaks: Float32Array, clock: Clock): boolean {
  return totalLength(levelRuns(trim, peaks, clock)) > (1 - USUAL_PAUSES) * peaks.length;
}

/** The signals that the settings call for. The need for speech shows only once the peaks are known. */
export function signalsWanted(trim: TrimSettings, known: Signals, clock: Clock): SignalName[] {
  const { peaks } = known;
  if (!peaks || isSilent(peaks) || trim.mode === 'keep') return ['peaks'];
  const speech =
    trim.detector === 'vad' ||
    (guardsSpeech(trim) && (dropsSound(trim, peaks, clock) || hasFewPauses(trim, peaks, clock)));
  return [
    'peaks',
    ...(speech ? (['speech'] as const) : []),
    ...(trim.busyScreen === 'ignore' ? [] : (['activity'] as const)),
  ];
}

function speechRuns({ vad }: TrimSettings, speech: Float32Array, { ticks, rate }: Clock): Range[] {
  const ranges = [...speechRanges(speech, secondsOf(ticks, rate), vad), ...vad.keepRanges];
  return unite(ranges.map((range) => nearestTicks(range, rate)));
}

function hearLevels(trim: TrimSettings, { peaks, speech }: Signals, clock: Clock): Hearing | null {
  const duration = secondsOf(clock.ticks, clock.rate);
  const toTicks = (range: Range): Range => nearestTicks(range, clock.rate);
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

function hearBest(trim: TrimSettings, signals: Signals, clock: Clock): Hearing | null {
  const { peaks, speech } = signals;
  const spoken = (): Hearing | null =>
    speech ? { runs: speechRuns(trim, speech, clock), rescuedSeconds: 0 } : null;
  if (trim.detector === 'vad') return spoken();
  const loud = hearLevels(trim, signals, clock);
  const other = loud && peaks && guardsSpeech(trim) && hasFewPauses(trim, peaks, clock) && spoken();
  if (!other) return loud;
  const share = ({ runs }: Hearing): number => totalLength(runs) / clock.ticks;
  const isNoisy = share(other) >= NOISY.speech && share(loud) - share(other) >= NOISY.pauses;
  return isNoisy ? { ...(trim.picksDetector ? other : loud), isNoisy } : loud;
}

/** Finds the sound with the chosen detector. Null while a signal that it needs is missing. */
export function hear(trim: TrimSettings, signals: Signals, clock: Clock): Hearing | null {
  const hearing = hearBest(trim, signals, clock);
  // Someone who keeps less after a sound than is usual wants it tight.
  const isTight = trim.marginAfter < DEFAULT_TRIM.marginAfter || trim.vad.padMs < DEFAULT_TRIM.vad.padMs;
  if (!hearing || !signals.peaks || !trim.keepsEndings || isTight) return hearing;
  const ticks = (seconds: number): number => tickAt(seconds, clock.rate);
  return {
    ...hearing,
    runs: withEndings(hearing.runs, signals.peaks, ticks(LONGEST_ENDING), ticks(trim.smoothGap)),
  };
}
