/** The browser's own copy of a recording that came without a handle. */
import { HandleFolder, type OnBytes } from './handle-folder.ts';
import { requireRoom } from './room.ts';
import { removeEntry, workspace } from './workspace.ts';
import type { ZippedFile } from './zip.ts';
import { oneCopyAtATime, whileBusy } from './locks.ts';

const FOLDER = 'recording';
const COPY = `${FOLDER}/original`;

/** Left free, so that the edit can still be saved after the copy. */
const SPARE_BYTES = 1e6;

/** Waits for a copy that is under way. One that was interrupted is empty, and is cleared away. */
export function readCopy(signal: AbortSignal, id: string): Promise<File | null> {
  return oneCopyAtATime(signal, id, async () => {
    const directory = await workspace(id);
    const copy = await new HandleFolder(directory).read(COPY);
    if (copy?.size) return copy;
    await removeEntry(directory, FOLDER);
    return null;
  });
}

/** Streams the recording into the workspace, whole or not at all. */
export function storeCopy(
  signal: AbortSignal,
  id: string,
  source: Blob | ZippedFile,
  onBytes?: OnBytes,
): Promise<void> {
  return whileBusy(() =>
    oneCopyAtATime(signal, id, async () => {
      const bytes = source instanceof Blob ? source.size : source.bytes;
      await requireRoom(bytes + SPARE_BYTES, 'keep a copy of the recording');
      const folder = new HandleFolder(await workspace(id));
      if (source instanceof Blob) await folder.write(COPY, source, signal, onBytes);
      else await folder.fill(COPY, (target) => source.pour(target, signal, onBytes));
    }),
  );
}
