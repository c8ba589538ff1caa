/** The projects in this browser. Each store is keyed by the project's id. */
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import * as v from 'valibot';
import type { Edit } from '../edit/edit.ts';
import { check, objectOr } from './format/fault.ts';
import { EditSchema, IdentitySchema } from './format/schema.ts';
import { count, number, object, text } from './format/values.ts';
import { migrate, VERSION } from './format/version.ts';
import type { ProjectTexts } from './vided/files.ts';

const RowSchema = object({
  version: count,
  id: text,
  name: text,
  createdAt: number(),
  updatedAt: number(),
  recording: IdentitySchema,
  seconds: number(0),
  outputSeconds: v.nullish(number(0), null),
  /** Set for a screenshot or a PDF, whose `seconds` are its pages. */
  paged: v.optional(v.boolean()),
  /** A small JPEG. */
  picture: v.nullish(v.instance(ArrayBuffer), null),
  /** Whether the picture has the edit's masks. */
  masked: v.optional(v.boolean()),
  folderName: v.nullish(text, null),
});

/** What the list shows of a project. */
export type ProjectRow = v.InferOutput<typeof RowSchema>;

/** Where a project's files lie on the user's disk. */
export interface Links {
  file?: FileSystemFileHandle;
  folder?: FileSystemDirectoryHandle;
}

/** The JSON files as they were last read or written, and the edit that they held. */
export interface Synced {
  texts: ProjectTexts;
  edit: Edit;
}

interface Stores extends DBSchema {
  projects: { key: string; value: unknown };
  edits: { key: string; value: { version: number; revision: number; edit: Edit } };
  links: { key: string; value: Links };
  files: { key: string; value: Synced & { version: number } };
}

const STORES = ['projects', 'edits', 'links', 'files'] as const;
type Transaction = IDBPTransaction<Stores, typeof STORES, 'readwrite'>;

let connection: Promise<IDBPDatabase<Stores>> | undefined;

function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => (connection = undefined);
  connection ??= openDB<Stores>('hushcut', 1, {
    upgrade(db) {
      for (const store of STORES) db.createObjectStore(store);
    },
    // A newer release in another tab wants to upgrade, or the user is clearing the site's data.
    blocking(_current, _wanted, event) {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  }).catch((error: unknown) => {
    forget();
    if (!(error instanceof DOMException && error.name === 'VersionError')) throw error;
    throw new Error('The projects in this browser are from a newer version. Reload to update Hushcut.');
  });
  return connection;
}

/** All of `work` is stored or none of it, and it is on the disk when this resolves. */
async function change<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(STORES, 'readwrite', { durability: 'strict' });
  const working = work(transaction).catch((error: unknown) => {
    if (transaction.error) throw transaction.error;
    transaction.abort();
    throw error;
  });
  const [outcome, done] = await Promise.allSettled([working, transaction.done]);
  if (outcome.status === 'rejected') throw outcome.reason;
  if (done.status === 'rejected') throw done.reason;
  return outcome.value;
}

const WHAT = 'The stored project';

function readRow(stored: unknown): ProjectRow {
  return check(RowSchema, migrate(objectOr(stored), 'project', WHAT), WHAT);
}

function readEdit(stored: unknown): Edit {
  return check(EditSchema, migrate(objectOr(stored), 'edit', WHAT).edit, WHAT, 'edit');
}

export function newRow(
  fields: Pick<ProjectRow, 'id' | 'name' | 'recording' | 'seconds' | 'paged'>,
): ProjectRow {
  const now = Date.now();
  const empty = { outputSeconds: null, picture: null, folderName: null };
  return { version: VERSION, createdAt: now, updatedAt: now, ...empty, ...fields };
}

/** A row that cannot be read is still listed, so that it is neither forgotten nor swept away. */
export type Listed = { id: string; name: string } & ({ row: ProjectRow } | { row: null; fault: string });

export async function listRows(): Promise<Listed[]> {
  const store = (await database()).transaction('projects').store;
  const [ids, rows] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => {
    const name = String(objectOr(rows[index]).name ?? 'Project');
    try {
      return { id, name, row: readRow(rows[index]) };
    } catch (error) {
      return { id, name, row: null, fault: (error as Error).message };
    }
  });
}

export async function isListed(id: string): Promise<boolean> {
  return (await (await database()).getKey('projects', id)) !== undefined;
}

export interface StoredProject {
  row: ProjectRow;
  edit: Edit;
  /** Counts the saves. It is 0 until the first. */
  revision: number;
  links: Links;
  synced: Synced | null;
}

export async function loadLinks(id: string): Promise<Links> {
  return (await (await database()).get('links', id)) ?? {};
}

export async function loadSynced(id: string): Promise<Synced | null> {
  const stored = await (await database()).get('files', id);
  return stored ? { texts: stored.texts, edit: readEdit(stored) } : null;
}

export async function loadProject(id: string): Promise<StoredProject | null> {
  const transaction = (await database()).transaction(['projects', 'edits']);
  const [row, edit] = await Promise.all([
    transaction.objectStore('projects').get(id),
    transaction.objectStore('edits').get(id),
  ]);
  if (row === undefined) return null;
  const read = { row: readRow(row), edit: readEdit(edit), revision: edit?.revision ?? 0 };
  return { ...read, links: await loadLinks(id), synced: await loadSynced(id) };
}

/**
 * Stores the edit that `decide` returns. It is handed the stored edit where another tab has saved since `known`.
 * A project that is missing is added whole, be it new or wiped while it was open.
 */
export function saveProject(
  known: StoredProject,
  decide: (theirs: Edit | null) => { edit: Edit; changed: boolean; outputSeconds: number | null },
): Promise<StoredProject> {
  const { id } = known.row;
  return change(async (transaction) => {
    const [projects, edits] = [transaction.objectStore('projects'), transaction.objectStore('edits')];
    const [storedRow, editKey] = await Promise.all([projects.get(id), edits.getKey(id)]);
    const isNew = storedRow === undefined || editKey === undefined;
    const before = isNew ? known.row : readRow(storedRow);
    // Reading a large edit takes longer than writing it, and each write moves `updatedAt` on.
    const stored = isNew || before.updatedAt !== known.row.updatedAt ? await edits.get(id) : undefined;
    const { edit, changed, outputSeconds } = decide(
      stored && stored.revision !== known.revision ? readEdit(stored) : null,
    );
    const row = { ...before, version: VERSION, outputSeconds: outputSeconds ?? before.outputSeconds };
    let revision = stored?.revision ?? known.revision;
    if (changed || isNew) {
      row.updatedAt = Math.max(Date.now(), before.updatedAt + 1);
      await edits.put(
        { version: VERSION, revision: ++revision, edit: check(EditSchema, edit, 'The edit') },
        id,
      );
    }
    if (changed || isNew || row.outputSeconds !== before.outputSeconds) await projects.put(row, id);
    if (isNew) {
      await transaction.objectStore('links').put(known.links, id);
      if (known.synced) await transaction.objectStore('files').put({ version: VERSION, ...known.synced }, id);
    }
    return { ...known, row, edit, revision };
  });
}

export interface Update {
  row?: Partial<Pick<ProjectRow, 'name' | 'picture' | 'masked' | 'folderName'>>;
  links?: Links;
  synced?: Synced;
}

/** Changes all but the edit. A project that was deleted meanwhile stays deleted. */
export function updateProject(id: string, { row, links, synced }: Update): Promise<void> {
  return change(async (transaction) => {
    const stored = await transaction.objectStore('projects').get(id);
    if (stored === undefined) return;
    if (row)
      await transaction.objectStore('projects').put({ ...readRow(stored), ...row, version: VERSION }, id);
    if (links) await transaction.objectStore('links').put(links, id);
    if (synced) await transaction.objectStore('files').put({ version: VERSION, ...synced }, id);
  });
}

export function removeRows(id: string): Promise<void> {
  return change(async (transaction) => {
    await Promise.all(STORES.map((store) => transaction.objectStore(store).delete(id)));
  });
}
