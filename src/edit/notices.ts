import { suggestThreshold } from '../silence/levels.ts';
import type { TrimNotice } from './parts.ts';
import type { Signals } from './signals.ts';

const NOISE = 'Typing, music or noise fills the pauses';
const PLAIN = {
  'no-sound': 'There is no sound to find pauses in, so the recording is kept whole.',
  noisy: `${NOISE}, so few were found. Speech detection finds more: choose “Speech only”, or add --detector vad to the command.`,
  'speech-picked': `${NOISE}, so they were found by speech detection.`,
};

/** A trim notice in the user's words, with a threshold that would fit the recording better, if there is one. */
export function explainTrim(
  notice: TrimNotice,
  signals: Signals,
): { text: string; threshold: number | null } {
  if (notice.kind !== 'all-silent' && notice.kind !== 'quiet-speech')
    return { text: PLAIN[notice.kind], threshold: null };
  const threshold = signals.peaks ? suggestThreshold(signals.peaks) : null;
  const offer = threshold
    ? ` A threshold of ${Math.round(20 * Math.log10(threshold))} dB fits this recording.`
    : '';
  const text =
    notice.kind === 'quiet-speech'
      ? `The microphone is quiet: ${notice.seconds.toFixed(1)} s of speech is under the threshold, and was kept anyway.`
      : 'With these settings all of the recording counts as silence, so it is kept whole.';
  return { text: text + offer, threshold };
}
