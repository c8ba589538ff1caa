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

/** Turns a worker's reports into progress that never runs backwards, with a steady estimate of the time left. */
export function trackProgress(onProgress: OnProgress | undefined): (step: string, fraction: number) => void {
  const history: { at: number; fraction: number }[] = [];
  return (step, reported) => {
    const at = performance.now() / 1000;
    const fraction = Math.min(1, Math.max(reported, history.at(-1)?.fraction ?? 0));
    if (fraction > 0) history.push({ at, fraction });
    while (history.length > 2 && at - (history[1]?.at ?? at) > 30) history.shift();
    const since = history[0];
    const known = since && at - since.at > 2 && fraction > since.fraction;
    const secondsLeft = known ? ((1 - fraction) * (at - since.at)) / (fraction - since.fraction) : null;
    onProgress?.({ step, fraction, secondsLeft });
  };
}
