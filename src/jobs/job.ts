/** How far a job is. Every job takes an `AbortSignal` first, and rejects with its reason when it fires. */
export interface Progress {
  /** What is being done, in words for the user. */
  step: string;
  /** Of the whole job, from 0 to 1. */
  fraction: number;
  /** Null until there is enough to go by. */
  secondsLeft: number | null;
}

export type OnProgress = (progress: Progress) => void;

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** The pace is taken over this many seconds, and told after the first few. */
const PACE_SECONDS = { most: 60, least: 2 };
/** Loading engines fills the first part of a job, which says nothing of its pace. */
const STARTING_SHARE = 0.03;
/** The time left counts down, and leans towards a new estimate over this share of itself, so that it does not swing. */
const LEANING_SHARE = 0.2;

/** Turns a worker's reports into progress that never runs backwards, with a steady estimate of the time left. */
export function trackProgress(onProgress: OnProgress | undefined): (step: string, fraction: number) => void {
  const history: { at: number; fraction: number }[] = [];
  let secondsLeft: number | null = null;
  let fraction = 0;
  return (step, reported) => {
    const at = performance.now() / 1000;
    const last = history.at(-1);
    fraction = Math.min(1, Math.max(reported, fraction));
    if (fraction >= STARTING_SHARE) history.push({ at, fraction });
    while (history.length > 2 && at - (history[1]?.at ?? at) > PACE_SECONDS.most) history.shift();
    const since = history[0];
    if (last && since && at - since.at > PACE_SECONDS.least && fraction > since.fraction) {
      const estimate = ((1 - fraction) * (at - since.at)) / (fraction - since.fraction);
      const passed = at - last.at;
      const counted = Math.max(0, (secondsLeft ?? estimate) - passed);
      const leaning = Math.min(
        1,
        passed / (LEANING_SHARE * Math.min(counted, estimate, at - since.at) || passed || 1),
      );
      secondsLeft = counted + leaning * (estimate - counted);
    }
    onProgress?.({ step, fraction, secondsLeft });
  };
}
