import type { Folder } from './folder.ts';
import { shown } from './format/fault.ts';
import { insidePath } from './paths.ts';
import { isNotFound, type Movable } from './files/storage.ts';

/** Null for an entry that is missing, or is a folder where a file was asked for or the other way round. */
async function found<T>(entry: Promise<T>): Promise<T | null> {
  try {
    return await entry;
  } catch (error) {
    if (isNotFound(error) || (error instanceof DOMException && error.name === 'TypeMismatchError'))
      return null;
    throw error;
  }
}

export type OnBytes = (written: number) => void;

const SLICE_BYTES = 16 * 2 ** 20;

/** The browser copies a slice from disk to disk, so its bytes never pass through the page. */
function slicesOf(content: Blob, onBytes?: OnBytes): ReadableStream<Blob> {
  let at = 0;
  const pull = (controller: ReadableStreamDefaultController<Blob>): void => {
    onBytes?.(Math.min(at, content.size));
    if (at >= content.size) controller.close();
    else controller.enqueue(content.slice(at, (at += SLICE_BYTES)));
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** A folder on the user's disk. */
export class HandleFolder implements Folder {
  readonly name: string;

  /** `recording` is a file that must never be written, should it lie in this folder. */
  constructor(
    readonly handle: FileSystemDirectoryHandle,
    private readonly recording?: FileSystemFileHandle,
  ) {
    this.name = handle.name;
  }

  async #locate(path: string, create = false): Promise<[FileSystemDirectoryHandle, string]> {
    const names = insidePath(path)?.split('/') ?? [];
    const name = names.pop();
    if (!name) throw new Error(`${shown(path)} is not inside the project’s folder.`);
    let directory = this.handle;
    for (const each of names) directory = await directory.getDirectoryHandle(each, { create });
    return [directory, name];
  }

  fileHandle(path: string): Promise<FileSystemFileHandle | null> {
    return found(this.#locate(path).then(([directory, name]) => directory.getFileHandle(name)));
  }

  #directory(path: string): Promise<FileSystemDirectoryHandle | null> {
    if (path === '') return Promise.resolve(this.handle);
    return found(this.#locate(path).then(([directory, name]) => directory.getDirectoryHandle(name)));
  }

  async read(path: string): Promise<File | null> {
    const handle = await this.fileHandle(path);
    return handle && found(handle.getFile());
  }

  async exists(path: string): Promise<boolean> {
    return ((await this.fileHandle(path)) ?? (await this.#directory(path))) !== null;
  }

  /** The browser puts new content in place only when it is whole. A new file would lie there empty until then, so it is renamed. */
  async write(path: string, content: Blob, signal?: AbortSignal, onBytes?: OnBytes): Promise<void> {
    const fill = async (handle: FileSystemFileHandle): Promise<void> =>
      slicesOf(content, onBytes).pipeTo(await handle.createWritable(), { signal });
    const existing = await this.fileHandle(path);
    if (existing && this.recording && (await existing.isSameEntry(this.recording))) {
      throw new Error(`Writing ${shown(path)} would replace the original recording, so nothing was written.`);
    }
    if (existing) return fill(existing);

    const [directory, name] = await this.#locate(path, true);
    const create = async (called: string): Promise<FileSystemFileHandle & Movable> => {
      const handle = await directory.getFileHandle(called, { create: true });
      await fill(handle).catch(async (error: unknown) => {
        await directory.removeEntry(called).catch(() => undefined);
        throw error;
      });
      return handle;
    };
    const draftName = `${name}.partial`;
    const draft = await create(draftName);
    try {
      if (draft.move) return await draft.move(directory, name);
    } catch {
      // Some browsers rename no file on the disk.
    }
    await directory.removeEntry(draftName);
    await create(name);
  }

  async remove(path: string): Promise<void> {
    const inside = this.recording && (await this.handle.resolve(this.recording))?.join('/');
    if (inside && `${inside}/`.startsWith(`${insidePath(path)}/`)) return;
    await found(
      this.#locate(path).then(([directory, name]) => directory.removeEntry(name, { recursive: true })),
    );
  }

  async list(path: string): Promise<string[]> {
    const names: string[] = [];
    for await (const name of (await this.#directory(path))?.keys() ?? []) names.push(name);
    return names;
  }
}

/** Whether the handle may be used. With `ask`, the browser asks the user, which it does only after a click. */
export async function hasAccess(handle: FileSystemHandle, ask = false): Promise<boolean> {
  // Browsers without pickers have only private handles, which need no permission.
  if (typeof handle.queryPermission !== 'function') return true;
  const mode = handle.kind === 'directory' ? 'readwrite' : 'read';
  if ((await handle.queryPermission({ mode })) === 'granted') return true;
  return ask && (await handle.requestPermission({ mode }).catch(() => 'denied')) === 'granted';
}
