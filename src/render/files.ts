import { isNotFound, removeEntry } from '../project/workspace.ts';

/** A file in the origin's private file system that a worker writes. It must be closed. */
export class FileWriter {
  #end = 0;

  private constructor(
    readonly handle: FileSystemFileHandle,
    private readonly access: FileSystemSyncAccessHandle,
  ) {}

  static async create(directory: FileSystemDirectoryHandle, name: string): Promise<FileWriter> {
    const handle = await directory.getFileHandle(name, { create: true });
    const access = await handle.createSyncAccessHandle();
    access.truncate(0);
    return new FileWriter(handle, access);
  }

  write(data: ArrayBufferView, at = this.#end): void {
    // A full disk can show as a short write and not as an error.
    if (this.access.write(data, { at }) !== data.byteLength)
      throw new DOMException('Short write', 'QuotaExceededError');
    this.#end = Math.max(this.#end, at + data.byteLength);
  }

  close(): void {
    this.access.close();
  }
}

/** Writes a file through `fill`, and returns it backed by the disk. */
export async function writeFile(
  directory: FileSystemDirectoryHandle,
  name: string,
  fill: (writer: FileWriter) => void | Promise<void>,
): Promise<File> {
  const writer = await FileWriter.create(directory, name);
  try {
    await fill(writer);
  } finally {
    writer.close();
  }
  return writer.handle.getFile();
}

interface Movable {
  move(directory: FileSystemDirectoryHandle, name: string): Promise<void>;
}

/** Moves a finished file into place, so that nothing half written is ever found there. */
export async function moveFile(
  from: FileSystemDirectoryHandle,
  fromName: string,
  to: FileSystemDirectoryHandle,
  toName: string,
): Promise<File> {
  await ((await from.getFileHandle(fromName)) as unknown as Movable).move(to, toName);
  return (await to.getFileHandle(toName)).getFile();
}

export async function readFile(directory: FileSystemDirectoryHandle, name: string): Promise<File | null> {
  try {
    return await (await directory.getFileHandle(name)).getFile();
  } catch (error) {
    if (isNotFound(error)) return null;
    throw error;
  }
}

export async function namesIn(directory: FileSystemDirectoryHandle): Promise<string[]> {
  const names: string[] = [];
  for await (const name of directory.keys()) names.push(name);
  return names;
}

export async function removeWhere(
  directory: FileSystemDirectoryHandle,
  unwanted: (name: string) => boolean,
): Promise<void> {
  for (const name of (await namesIn(directory)).filter(unwanted)) await removeEntry(directory, name);
}
