/** The names of the folders that lead to a file or folder, and then its own. */
export type Path = readonly string[];

/** Fills one file. One call at a time, and it must be closed. */
export interface FileWriter {
  /** `at` is by default the end of what has been written. */
  write(data: ArrayBufferView | Blob, at?: number): Promise<void>;
  close(): Promise<void>;
}

/** Where the app's own files are kept. Folders are made as they are needed, and one that is missing is empty. */
export interface FileStorage {
  read(path: Path): Promise<File | null>;
  list(path: Path): Promise<string[]>;
  /** Replaces any file that is there. */
  create(path: Path): Promise<FileWriter>;
  move(from: Path, to: Path): Promise<void>;
  /** A file, or a folder with all in it. */
  remove(path: Path): Promise<void>;
  /** The bytes in a folder and all below it. */
  bytes(path: Path): Promise<number>;
}

/** A place for a file that only shows whether writing works. */
export function trialPath(): Path {
  return [`trial-${crypto.randomUUID()}`];
}

export function sizeOf(data: ArrayBufferView | Blob): number {
  return data instanceof Blob ? data.size : data.byteLength;
}

export function isNotFound(error: unknown): boolean {
  return error instanceof Error && error.name === 'NotFoundError';
}

/** A file's handle, in the browsers that can rename it. */
export interface Movable {
  readonly kind: 'file';
  move?(directory: FileSystemDirectoryHandle, name: string): Promise<void>;
}
