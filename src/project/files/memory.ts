import { proxy } from 'comlink';
import { formatBytes } from '../room.ts';
import { sizeOf, type FileStorage, type FileWriter, type Path } from './storage.ts';

/** What a tab can hold beside the engines, on a computer with 8 GB. */
export const MEMORY_BYTES = 2e9;

export const MEMORY_NOTICE =
  `This browser gives Hushcut no file storage, as in a private window. It works in memory, up to ${formatBytes(MEMORY_BYTES)}, ` +
  'and asks for the recording again after a reload.';

const MEMORY_FULL =
  `This needs more than the ${formatBytes(MEMORY_BYTES)} that Hushcut can keep in memory. ` +
  'Leave private browsing, or export a shorter part.';

interface Held {
  file: File;
  /** A blob that was written is only referred to, and takes no memory. */
  bytes: number;
}

const keyOf = (path: Path): string => `${path.join('/')}/`;

/** Files in the page's memory, for a browser that has no private file system. Workers reach them through the page. */
export class MemoryStorage implements FileStorage {
  readonly #files = new Map<string, Held>();

  constructor(private readonly limit = MEMORY_BYTES) {}

  async read(path: Path): Promise<File | null> {
    return this.#files.get(keyOf(path))?.file ?? null;
  }

  async list(path: Path): Promise<string[]> {
    return [...new Set(this.#within(path).flatMap(([key]) => key.split('/')[path.length] || []))];
  }

  async create(path: Path): Promise<FileWriter> {
    const name = path.at(-1) ?? '';
    const held = { file: new File([], name), bytes: 0 };
    this.#files.set(keyOf(path), held);
    let parts: Blob[] = [];
    let end = 0;
    const writer: FileWriter = {
      write: async (data, at = end) => {
        const bytes = data instanceof Blob ? 0 : data.byteLength;
        if (this.#used + bytes > this.limit) throw new Error(MEMORY_FULL);
        held.bytes += bytes;
        const part = new Blob([data as BlobPart]);
        if (at >= end) {
          parts.push(new Blob([new Uint8Array(at - end)]), part);
        } else {
          const whole = new Blob(parts);
          parts = [whole.slice(0, at), part, whole.slice(at + part.size)];
        }
        end = Math.max(end, at + sizeOf(data));
      },
      close: async () => void (held.file = new File(parts, name)),
    };
    return proxy(writer);
  }

  async move(from: Path, to: Path): Promise<void> {
    const held = this.#files.get(keyOf(from));
    if (!held) throw new DOMException('There is no such file.', 'NotFoundError');
    this.#files.delete(keyOf(from));
    this.#files.set(keyOf(to), { ...held, file: new File([held.file], to.at(-1) ?? '') });
  }

  async remove(path: Path): Promise<void> {
    for (const [key] of this.#within(path)) this.#files.delete(key);
  }

  async bytes(path: Path): Promise<number> {
    return this.#within(path).reduce((sum, [, { bytes }]) => sum + bytes, 0);
  }

  get #used(): number {
    return [...this.#files.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  #within(path: Path): [string, Held][] {
    return [...this.#files].filter(([key]) => key.startsWith(keyOf(path)));
  }
}
