import { moveFile, namesIn, readFile, removeEntry, writeFile } from '../project/files/files.ts';
import type { Path } from '../project/files/storage.ts';

/** Keeps the finished parts of an export, so that a later one can use them again. */
export interface Store {
  names(): Promise<string[]>;
  read(name: string): Promise<Blob | null>;
  /** Whole or not at all. */
  write(name: string, content: Blob): Promise<void>;
  remove(name: string): Promise<void>;
}

/** A store among the app's own files. Files are written in `scratch`, and then moved. */
export function directoryStore(directory: Path, scratch: Path): Store {
  return {
    names: () => namesIn(directory),
    read: (name) => readFile(directory, name),
    async write(name, content): Promise<void> {
      const bytes = new Uint8Array(await content.arrayBuffer());
      await writeFile(scratch, name, (writer) => writer.write(bytes));
      await moveFile(scratch, name, directory, name);
    },
    remove: (name) => removeEntry(directory, name),
  };
}

/** Removes the entries of a kind that are not wanted, and returns the wanted ones that are there. */
export async function prune(store: Store, kind: string, wanted: readonly string[]): Promise<Set<string>> {
  const keep = new Set(wanted);
  const names = (await store.names()).filter((name) => name.startsWith(`${kind}-`));
  for (const name of names) if (!keep.has(name)) await store.remove(name);
  return new Set(names.filter((name) => keep.has(name)));
}

export interface Entry<Note> {
  files: Blob[];
  note: Note;
}

/** An entry is one line of JSON, with its name, its note and the sizes of its files, and then those files. */
export async function putEntry<Note>(
  store: Store,
  name: string,
  { files, note }: Entry<Note>,
): Promise<Entry<Note>> {
  const header = JSON.stringify({ name, sizes: files.map((file) => file.size), note });
  await store.write(name, new Blob([`${header}\n`, ...files]));
  // What is read back lies on the disk, and not in memory.
  const stored = await getEntry<Note>(store, name);
  if (!stored) throw new Error('A part of the export could not be stored.');
  return stored;
}

/** Null where it is missing, has been renamed or, as after a power cut, is not whole. */
export async function getEntry<Note>(store: Store, name: string): Promise<Entry<Note> | null> {
  const file = await store.read(name);
  if (!file) return null;
  try {
    const [header = ''] = (await file.slice(0, 65536).text()).split('\n', 1);
    const found = JSON.parse(header) as { name: string; sizes: number[]; note: Note };
    let end = new Blob([header]).size + 1;
    const files = found.sizes.map((size) => file.slice(end, (end += size)));
    return found.name === name && end === file.size ? { files, note: found.note } : null;
  } catch {
    return null;
  }
}
