import type { Description } from '../../media/description.ts';
import { inAnalysisWorker } from '../workers.ts';

/** Describes a recording. It fails, naming the cause, for a file that is empty, not media, unfinished or past a limit. */
export function describeRecording(signal: AbortSignal, file: Blob, name: string): Promise<Description> {
  return inAnalysisWorker(signal, (worker) => worker.describeFile(file, name));
}
