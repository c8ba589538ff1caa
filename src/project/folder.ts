/** A tree of files. Paths are relative, with `/` between names, and cannot lead outside the tree. */
export interface Folder {
  readonly name: string;
  /** Null where there is no such file. The content is read only when it is used. */
  read(path: string): Promise<Blob | null>;
  exists(path: string): Promise<boolean>;
  /** Makes missing folders. The file is replaced whole or, on any failure, left as it was. */
  write(path: string, content: Blob, signal?: AbortSignal): Promise<void>;
  /** Removes a file, or a folder with all in it. A missing one is no error. */
  remove(path: string): Promise<void>;
  /** The names in a folder (`''` is the top); none where it is missing. */
  list(path: string): Promise<string[]>;
}
