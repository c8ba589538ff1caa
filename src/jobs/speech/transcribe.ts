import { proxy } from 'comlink';
import type { Edit } from '../../edit/edit.ts';
import { finderOf } from '../../edit/script.ts';
import { heardTracks, type Recording } from '../../media/description.ts';
import type { Utterance } from '../../transcript/words.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { seal, unseal, type Sealed } from '../sealed.ts';
import { inAnalysisWorker } from '../workers.ts';

/** Raise it when speech is written down differently, and the stored transcripts are made again. */
const TRANSCRIPT_VERSION = 1;

/** A recording is transcribed once while it is open. */
const known = new WeakMap<Recording, { terms: string; utterances: Utterance[]; isComplete: boolean }>();

function placeOf(recording: Recording, edit: Edit): Sealed {
  return {
    folder: 'speech',
    name: 'transcript',
    terms: `hushcut speech ${TRANSCRIPT_VERSION} ${heardTracks(recording, edit.sound).join()}`,
  };
}

/** Whether an export of the edit has any sound. */
export function hasSound(recording: Recording, edit: Edit): boolean {
  return heardTracks(recording, edit.sound).length > 0;
}

/** All that is said in the tracks that are heard, cuts included. `onInterim` hears what is known so far. */
export async function transcribe(
  signal: AbortSignal,
  recording: Recording,
  edit: Edit,
  onProgress?: OnProgress,
  onInterim?: (utterances: Utterance[]) => void,
): Promise<Utterance[]> {
  return navigator.locks.request(`hushcut-transcribe-${recording.projectId}`, { signal }, async () => {
    const place = placeOf(recording, edit);
    const earlier = known.get(recording);
    const own =
      earlier?.terms === place.terms
        ? earlier
        : {
            terms: place.terms,
            utterances: (await unseal<Utterance[]>(recording, place)) ?? [],
            isComplete: false,
          };
    known.set(recording, own);
    if (own.isComplete || !hasSound(recording, edit)) return own.utterances;
    onInterim?.(own.utterances);
    const take = (utterance: Utterance): void => {
      own.utterances = [...own.utterances, utterance].sort((a, b) => a.start - b.start);
      onInterim?.(own.utterances);
    };
    const starts = own.utterances.map(({ start }) => start);
    await inAnalysisWorker(signal, (worker) =>
      worker.transcribe(
        recording,
        heardTracks(recording, edit.sound),
        starts,
        proxy(take),
        reporter(onProgress),
      ),
    );
    own.isComplete = true;
    return own.utterances;
  });
}

/** Stores what is known for the next opening. A stretch with a bleep or a mute in it is left out, and is then heard again. */
export async function storeTranscript(recording: Recording, edit: Edit): Promise<void> {
  const [place, silencesOn] = [placeOf(recording, edit), finderOf(edit.soundRedactions)];
  return navigator.locks.request(`hushcut-store-transcript-${recording.projectId}`, async () => {
    const own = known.get(recording);
    const kept = own?.terms === place.terms ? own.utterances : await unseal<Utterance[]>(recording, place);
    if (kept)
      await seal(
        recording,
        place,
        kept.filter((utterance) => silencesOn(utterance).length === 0),
      );
  });
}
