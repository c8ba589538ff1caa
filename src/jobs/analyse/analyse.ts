import { chosenTracks, type Edit } from '../../edit/edit.ts';
import { makePlan, type Plan } from '../../edit/plan.ts';
import { signalsWanted, type Signals } from '../../edit/signals.ts';
import type { Recording } from '../../media/description.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { keepResult, named } from '../export/results.ts';
import { withScratch } from '../scratch.ts';
import { inAnalysisWorker } from '../workers.ts';

/** Each open recording's last answer, which spares starting a worker to read it back. */
const latest = new WeakMap<Recording, { asked: string; signals: Signals }>();

/** Measures what the edit's settings call for. What was measured before is read from the project's workspace. */
export async function analyse(
  signal: AbortSignal,
  recording: Recording,
  edit: Edit,
  onProgress?: OnProgress,
): Promise<Signals> {
  signal.throwIfAborted();
  const tracks = detectTracks(recording, edit);
  const asked = JSON.stringify([edit.trim, tracks]);
  const known = latest.get(recording);
  if (known?.asked === asked) return known.signals;
  const signals = await inAnalysisWorker(signal, (worker) =>
    worker.measure(recording, edit.trim, tracks, reporter(onProgress)),
  );
  latest.set(recording, { asked, signals });
  return signals;
}

function detectTracks(recording: Recording, edit: Edit): number[] {
  return chosenTracks(edit.sound.detectTracks, recording.description.audio.length);
}

export function needsAnalysis(recording: Recording, edit: Edit, signals: Signals): boolean {
  if (signals.tracks?.join() !== detectTracks(recording, edit).join()) return true;
  return signalsWanted(edit.trim, signals, recording.description).some((name) => !signals[name]);
}

export async function planFor(
  signal: AbortSignal,
  recording: Recording,
  edit: Edit,
  onProgress?: OnProgress,
): Promise<Plan> {
  const signals = edit.fixedSegments ? {} : await analyse(signal, recording, edit, onProgress);
  return makePlan(edit, signals, recording.description);
}

/** The peak of each audio track, from 0 to 1. */
export function trackLevels(signal: AbortSignal, recording: Recording): Promise<number[]> {
  return inAnalysisWorker(signal, (worker) => worker.trackLevels(recording));
}

/** What the speech model hears, as a WAV file. */
export function speechTrack(signal: AbortSignal, recording: Recording, edit: Edit): Promise<File> {
  return withScratch(recording.projectId, async (scratch) => {
    const name = await inAnalysisWorker(signal, (worker) =>
      worker.writeSpeechTrack(recording, detectTracks(recording, edit), scratch),
    );
    return named(await keepResult(scratch, name, 'speech'), recording.name, 'speech', 'wav');
  });
}
