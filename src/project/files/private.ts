import { isDiskFull } from '../room.ts';
import {
  isNotFound,
  trialPath,
  type FileStorage,
  type FileWriter,
  type Movable,
  type Path,
} from './storage.ts';
import { streamWriter, syncWriter } from './writers.ts';

/** A worker that was just stopped can hold its files for a moment, so removing is tried this often, ever more slowly. */
const REMOVING = { attempts: 12, stepMs: 50 };

async function folderAt(path: Path, create = false): Promise<FileSystemDirectoryHandle> {
  let directory = await navigator.storage.getDirectory();
  for (const name of path) directory = await directory.getDirectoryHandle(name, { create });
  return directory;
}

async function locate(path: Path, create = false): Promise<[FileSystemDirectoryHandle, string]> {
  return [await folderAt(path.slice(0, -1), create), path.at(-1) ?? ''];
}

async function fileAt(path: Path, create = false): Promise<FileSystemFileHandle> {
  const [directory, name] = await locate(path, create);
  return directory.getFileHandle(name, { create });
}

function orElse<T>(missing: T): (error: unknown) => T {
  return (error) => {
    if (isNotFound(error)) return missing;
    throw error;
  };
}

async function bytesIn(directory: FileSystemDirectoryHandle): Promise<number> {
  let bytes = 0;
  for await (const entry of directory.values()) {
    // A running job may hold or remove its files meanwhile.
    const size = entry.kind === 'directory' ? bytesIn(entry) : entry.getFile().then((file) => file.size);
    bytes += await size.catch(() => 0);
  }
  return bytes;
}

/** The origin's private file system. */
export class PrivateStorage implements FileStorage {
  #syncWorks: Promise<boolean> | undefined;

  /** `elsewhere` writes a file that cannot be written from here. */
  constructor(private readonly elsewhere?: (path: Path) => Promise<FileWriter>) {}

  read(path: Path): Promise<File | null> {
    return fileAt(path)
      .then((handle) => handle.getFile())
      .catch(orElse(null));
  }

  async list(path: Path): Promise<string[]> {
    const names: string[] = [];
    for await (const name of (await folderAt(path).catch(orElse(null)))?.keys() ?? []) names.push(name);
    return names;
  }

  async create(path: Path): Promise<FileWriter> {
    const handle = await fileAt(path, true);
    const { elsewhere } = this;
    const ways = [
      ...((await (this.#syncWorks ??= this.#trySync())) ? [syncWriter] : []),
      streamWriter,
      ...(elsewhere ? [() => elsewhere(path)] : []),
    ];
    let cause: unknown;
    for (const way of ways) {
      try {
        return await way(handle);
      } catch (error) {
        if (isDiskFull(error)) throw error;
        cause = error;
      }
    }
    throw new Error('The browser would not write a file in its own storage.', { cause });
  }

  async move(from: Path, to: Path): Promise<void> {
    const source = await fileAt(from);
    const [directory, name] = await locate(to, true);
    const { move } = source as Movable;
    if (move) {
      // Not every browser replaces a file that is in the way.
      return move.call(source, directory, name).catch(async () => {
        await this.remove(to);
        await move.call(source, directory, name);
      });
    }
    const writer = await this.create(to);
    await writer.write(await source.getFile()).finally(() => writer.close());
    await this.remove(from);
  }

  async remove(path: Path): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        const [directory, name] = await locate(path);
        return await directory.removeEntry(name, { recursive: true });
      } catch (error) {
        if (isNotFound(error)) return;
        if (attempt === REMOVING.attempts) throw error;
        await new Promise((resolve) => setTimeout(resolve, REMOVING.stepMs * attempt));
      }
    }
  }

  bytes(path: Path): Promise<number> {
    return folderAt(path).then(bytesIn, orElse(0));
  }

  /** In WebKitGTK a sync handle fails and leaves its file locked for good, so one is tried on a file of no use. */
  async #trySync(): Promise<boolean> {
    if (!('createSyncAccessHandle' in FileSystemFileHandle.prototype)) return false;
    const path = trialPath();
    try {
      await (await syncWriter(await fileAt(path, true))).close();
      return true;
    } catch (error) {
      return isDiskFull(error);
    } finally {
      await this.remove(path).catch(() => undefined);
    }
  }
}
