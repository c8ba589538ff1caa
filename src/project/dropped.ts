import type { Folder } from './folder.ts';

export type ReadableFolder = Pick<Folder, 'name' | 'read'>;

export type Dropped =
  | { kind: 'file'; file: File; handle?: FileSystemFileHandle }
  | { kind: 'folder'; handle: FileSystemDirectoryHandle }
  /** What a browser without directory handles gives. */
  | { kind: 'read-only-folder'; folder: ReadableFolder };

function entryFolder(directory: FileSystemDirectoryEntry): ReadableFolder {
  const read = (path: string): Promise<Blob | null> =>
    new Promise((resolve, reject) => {
      const failed = (error: DOMException): void =>
        error.name === 'NotFoundError' ? resolve(null) : reject(error);
      directory.getFile(path, {}, (entry) => (entry as FileSystemFileEntry).file(resolve, failed), failed);
    });
  return { name: directory.name, read };
}

/** The first thing that was dropped. Call it during the event, after which the browser empties the transfer. */
export async function firstDropped(transfer: DataTransfer): Promise<Dropped | null> {
  const item = [...transfer.items].find(({ kind }) => kind === 'file');
  if (!item) return null;
  const file = item.getAsFile();
  const entry = item.webkitGetAsEntry();
  // What is not on the disk, such as a file from another page, has no handle.
  const handle = entry && (await item.getAsFileSystemHandle?.().catch(() => null));
  if (handle?.kind === 'directory') return { kind: 'folder', handle: handle as FileSystemDirectoryHandle };
  if (entry?.isDirectory)
    return { kind: 'read-only-folder', folder: entryFolder(entry as FileSystemDirectoryEntry) };
  return file && { kind: 'file', file, handle: (handle as FileSystemFileHandle | null) ?? undefined };
}
