/** The app's own files, for the page and the workers alike: in the private file system or, without one, in memory. */
import { MemoryStorage } from './memory.ts';
import { PrivateStorage } from './private.ts';
import { trialPath, type FileStorage, type FileWriter, type Path } from './storage.ts';
import { workerWriter } from './worker-writer.ts';

/** The folder that holds every project's workspace. */
export const PROJECTS = 'projects';

/** A blob is written this many bytes at a time, since some writers have to read it into memory. */
const SLICE_BYTES = 16 * 2 ** 20;

let chosen: Promise<{ storage: FileStorage; memory: MemoryStorage | null }> | undefined;

/** A browser can have every name and still refuse, so a file is written and read back. */
async function works(storage: FileStorage): Promise<boolean> {
  const path = trialPath();
  try {
    const writer = await storage.create(path);
    await writer.write(Uint8Array.of(1)).finally(() => writer.close());
    return (await storage.read(path))?.size === 1;
  } catch {
    // Storage that is only full or busy still holds the user's projects.
    return (await storage.list([PROJECTS]).catch(() => [])).length > 0;
  } finally {
    void storage.remove(path).catch(() => undefined);
  }
}

function choose(): NonNullable<typeof chosen> {
  const storage = new PrivateStorage(workerWriter);
  return (chosen ??= works(storage).then((isUsable) => {
    const memory = isUsable ? null : new MemoryStorage();
    return { storage: memory ?? storage, memory };
  }));
}

/** The page's files in memory. Null where the private file system is used. */
export async function memoryInUse(): Promise<MemoryStorage | null> {
  return (await choose()).memory;
}

/** A worker uses what its page does. */
export function useStorage(memory: FileStorage | null): void {
  chosen = Promise.resolve({ storage: memory ?? new PrivateStorage(), memory: null });
}

async function storage(): Promise<FileStorage> {
  return (await choose()).storage;
}

export async function readFile(folder: Path, name: string): Promise<File | null> {
  return (await storage()).read([...folder, name]);
}

async function written(folder: Path, name: string): Promise<File> {
  const file = await readFile(folder, name);
  if (!file) throw new Error('The browser’s storage was cleared while Hushcut was writing to it.');
  return file;
}

/** Writes a file through `fill`, and returns it backed by the storage. */
export async function writeFile(
  folder: Path,
  name: string,
  fill: (writer: FileWriter) => Promise<void>,
): Promise<File> {
  const writer = await (await storage()).create([...folder, name]);
  try {
    await fill(writer);
  } catch (error) {
    // The first fault is the one to report.
    await writer.close().catch(() => undefined);
    throw error;
  }
  await writer.close();
  return written(folder, name);
}

/** Adds a blob of any size. `onBytes` hears how much of it is written, and can stop it by throwing. */
export async function append(
  writer: FileWriter,
  blob: Blob,
  onBytes?: (bytes: number) => void,
): Promise<void> {
  for (let at = 0; at < blob.size; at += SLICE_BYTES) {
    await writer.write(blob.slice(at, at + SLICE_BYTES));
    onBytes?.(Math.min(blob.size, at + SLICE_BYTES));
  }
}

/** Moves a finished file into place, so that nothing half written is ever found there. */
export async function moveFile(from: Path, fromName: string, to: Path, toName: string): Promise<File> {
  await (await storage()).move([...from, fromName], [...to, toName]);
  return written(to, toName);
}

export async function namesIn(folder: Path): Promise<string[]> {
  return (await storage()).list(folder);
}

export async function bytesIn(folder: Path): Promise<number> {
  return (await storage()).bytes(folder);
}

/** Removes a file or a folder. */
export async function removeEntry(folder: Path, name: string): Promise<void> {
  await (await storage()).remove([...folder, name]);
}

export async function removeWhere(folder: Path, unwanted: (name: string) => boolean): Promise<void> {
  for (const name of (await namesIn(folder)).filter(unwanted)) await removeEntry(folder, name);
}
