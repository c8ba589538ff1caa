/** A project folder as one zip file. Import this only when it is needed: the library is large. */
import {
  BlobReader,
  BlobWriter,
  configure,
  ZipReader,
  ZipWriter,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { checkJsonSize } from './format/json.ts';
import type { OnBytes } from './handle-folder.ts';
import { insidePath, PROJECT_FILE } from './paths.ts';

configure({ useWebWorkers: false });

const LOCAL_HEADER = { bytes: 30, nameLength: 26, extraLength: 28 };

/**
 * Collects an archive but for the stored bytes of its first entry. The recording itself then takes their place,
 * so the archive needs neither memory nor room in the browser's storage, and can be made when that is full.
 */
function aroundFirstEntry(content: Blob): { writable: WritableStream<Uint8Array>; parts: () => BlobPart[] } {
  const head: number[] = [];
  const tail: Uint8Array<ArrayBuffer>[] = [];
  let toSkip = content.size;
  const headBytes = (): number => {
    const short = (at: number): number => (head[at] ?? 0) + 256 * (head[at + 1] ?? 0);
    return LOCAL_HEADER.bytes + short(LOCAL_HEADER.nameLength) + short(LOCAL_HEADER.extraLength);
  };
  const write = (chunk: Uint8Array): void => {
    let at = 0;
    while (at < chunk.length && head.length < headBytes()) head.push(chunk[at++] ?? 0);
    const skipped = Math.min(toSkip, chunk.length - at);
    toSkip -= skipped;
    if (at + skipped < chunk.length) tail.push(chunk.slice(at + skipped));
  };
  return { writable: new WritableStream({ write }), parts: () => [new Uint8Array(head), content, ...tail] };
}

/** The recording is read once, for its checksum. Zip64 is used where the sizes call for it. */
export async function makeZip(
  signal: AbortSignal,
  recording: { path: string; file: Blob },
  others: File[],
  onBytes?: OnBytes,
): Promise<Blob> {
  const { writable, parts } = aroundFirstEntry(recording.file);
  const writer = new ZipWriter(writable, { level: 0, signal });
  await writer.add(recording.path, new BlobReader(recording.file), {
    onprogress: (done) => void onBytes?.(done),
  });
  for (const file of others) await writer.add(file.name, new BlobReader(file));
  await writer.close();
  return new Blob(parts(), { type: 'application/zip' });
}

export interface ZippedFile {
  bytes: number;
  /** Checks the content as it goes, and closes the stream only if it is whole. */
  pour(target: WritableStream, signal: AbortSignal, onBytes?: OnBytes): Promise<void>;
}

export interface ZippedProject {
  name: string;
  /** For the JSON files, which are small enough to hold. */
  read(path: string): Promise<Blob | null>;
  find(path: string): ZippedFile | null;
}

/** The project may lie in a folder of the archive. No name in it is ever used as a path to write to. */
export async function openZip(archive: File): Promise<ZippedProject> {
  const damaged = (error: unknown): never => {
    if (error instanceof DOMException) throw error;
    const why = (error as Error).message;
    throw new Error(`“${archive.name}” is damaged, or is not a zip file (${why}).`, { cause: error });
  };
  const entries = new Map<string, FileEntry>();
  for (const entry of await new ZipReader(new BlobReader(archive)).getEntries().catch(damaged)) {
    const path = insidePath(entry.filename);
    if (path && !entry.directory) entries.set(path, entry);
  }
  const depthOf = (path: string): number => path.split('/').length;
  const [first, second] = [...entries.keys()]
    .filter((path) => `/${path}`.endsWith(`/${PROJECT_FILE}`))
    .sort((a, b) => depthOf(a) - depthOf(b));
  if (first && second && depthOf(first) === depthOf(second)) {
    throw new Error(`“${archive.name}” holds several projects. Unpack it, and open one of them.`);
  }
  const root = first?.slice(0, -PROJECT_FILE.length) ?? '';
  const entryAt = (path: string): FileEntry | undefined => {
    const entry = entries.get(root + path);
    if (entry?.encrypted)
      throw new Error(`“${archive.name}” has a password. Unpack it, and open the folder.`);
    return entry;
  };

  return {
    name: archive.name,
    async read(path) {
      const entry = entryAt(path);
      if (!entry) return null;
      checkJsonSize(entry.uncompressedSize, path);
      return entry.getData(new BlobWriter(), { checkSignature: true }).catch(damaged);
    },
    find(path) {
      const entry = entryAt(path);
      if (!entry) return null;
      return {
        bytes: entry.uncompressedSize,
        async pour(target, signal, onBytes) {
          const onprogress = (done: number): void =>
            onBytes?.((done / entry.compressedSize) * entry.uncompressedSize);
          await entry
            .getData(target, { checkSignature: true, preventClose: true, signal, onprogress })
            .catch(damaged);
          await target.close();
        },
      };
    },
  };
}
