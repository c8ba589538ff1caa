import { kindNotices, type Found } from '../../edit/findings.ts';
import type { Recording } from '../../media/description.ts';
import { isWantedKind, NOTHING, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Contents } from '../../secrets/read/page-lines.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { inPagesWorker, sourceOf } from './open.ts';

/** A file is read once while it is open, however often it is searched. */
const known = new WeakMap<Recording, Contents>();

export function contentsIfRead(recording: Recording): Contents | undefined {
  return known.get(recording);
}

async function read(
  signal: AbortSignal,
  recording: Recording,
  wanted: Wanted,
  onProgress?: OnProgress,
): Promise<{ contents: Contents; found: Found[] }> {
  return navigator.locks.request(`hushcut-scan-${recording.projectId}`, { signal }, () =>
    inPagesWorker(signal, async (worker) => {
      const contents = known.get(recording);
      if (contents && (contents.faces || !isWantedKind('face', wanted)))
        return { contents, found: await worker.search(contents, wanted) };
      const scanned = await worker.scan(sourceOf(recording), wanted, reporter(onProgress));
      known.set(recording, scanned.contents);
      return scanned;
    }),
  );
}

export async function contentsOf(
  signal: AbortSignal,
  recording: Recording,
  onProgress?: OnProgress,
): Promise<Contents> {
  return known.get(recording) ?? (await read(signal, recording, NOTHING, onProgress)).contents;
}

export async function scanPages(
  signal: AbortSignal,
  recording: Recording,
  wanted: Wanted,
  onProgress?: OnProgress,
): Promise<{ found: Found[]; notices: string[] }> {
  return { found: (await read(signal, recording, wanted, onProgress)).found, notices: kindNotices(wanted) };
}
