/** The browser's own copy of a recording that came without a handle. */
import { append, memoryInUse, moveFile, readFile, removeEntry, writeFile } from './files/files.ts';
import type { FileWriter } from './files/storage.ts';
import type { OnBytes } from './handle-folder.ts';
import { requireRoom } from './room.ts';
import { workspace } from './workspace.ts';
import type { ZippedFile } from './zip.ts';
import { oneCopyAtATime, whileBusy } from './locks.ts';

const FOLDER = 'recording';
const COPY = 'original';
const DRAFT = 'draft';

/** Left free, so that the edit can still be saved after the copy. */
const SPARE_BYTES = 1e6;

/** Waits for a copy that is under way. What is left of one that was interrupted is cleared away. */
export function readCopy(signal: AbortSignal, id: string): Promise<File | null> {
  return oneCopyAtATime(signal, id, async () => {
    const copy = await readFile(workspace(id, FOLDER), COPY);
    if (copy?.size) return copy;
    await removeEntry(workspace(id), FOLDER);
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
  const pour = async (writer: FileWriter): Promise<void> => {
    if (source instanceof Blob)
      return append(writer, source, (bytes) => {
        signal.throwIfAborted();
        onBytes?.(bytes);
      });
    const target = new WritableStream<Uint8Array>({ write: (bytes) => writer.write(bytes) });
    await source.pour(target, signal, onBytes);
  };
  return whileBusy(() =>
    oneCopyAtATime(signal, id, async () => {
      const bytes = source instanceof Blob ? source.size : source.bytes;
      if (!(await memoryInUse())) await requireRoom(bytes + SPARE_BYTES, 'keep a copy of the recording');
      const folder = workspace(id, FOLDER);
      try {
        await writeFile(folder, DRAFT, pour);
        await moveFile(folder, DRAFT, folder, COPY);
      } finally {
        await removeEntry(folder, DRAFT).catch(() => undefined);
      }
    }),
  );
}
