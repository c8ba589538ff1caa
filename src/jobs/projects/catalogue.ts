/** The list of the browser's projects, and what can be done to one without opening it. */
import {
  isListed,
  listRows,
  loadProject,
  removeRows,
  saveProject,
  type Listed,
  type StoredProject,
} from '../../project/database.ts';
import { bytesIn } from '../../project/files/files.ts';
import { storageEstimate } from '../../project/room.ts';
import { HandleFolder, hasAccess } from '../../project/handle-folder.ts';
import { parseFiles } from '../../project/vided/files.ts';
import { listWorkspaces, removeWorkspace, workspace } from '../../project/workspace.ts';
import { trackProgress, type OnProgress } from '../job.ts';
import { sweepScratch } from '../scratch.ts';
import { readCopy, storeCopy } from '../../project/copy.ts';
import { announce, holdOpen, unlessOpen } from '../../project/locks.ts';

/** `bytes` is what the project takes of the browser's storage. */
export type Entry = Listed & { bytes: number };

/** The last changed comes first. */
export async function listProjects(): Promise<Entry[]> {
  const entries = await Promise.all(
    (await listRows()).map(async (listed) => ({
      ...listed,
      bytes: await bytesIn(workspace(listed.id)).catch(() => 0),
    })),
  );
  return entries.sort((a, b) => (b.row?.updatedAt ?? 0) - (a.row?.updatedAt ?? 0));
}

/** The name, with a number after it where a project has it already. */
export async function freeName(name: string): Promise<string> {
  const taken = new Set((await listRows().catch(() => [])).map((listed) => listed.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
  return free;
}

/** Removes what a killed tab left: the workspaces of no project, and the files of unfinished jobs. */
export async function sweepWorkspaces(): Promise<void> {
  try {
    for (const id of await listWorkspaces()) {
      if (await isListed(id)) await sweepScratch(id);
      // A project that was being opened may have been saved by the time its lock is free.
      else await unlessOpen(id, async () => ((await isListed(id)) ? undefined : removeWorkspace(id)));
    }
  } catch {
    // What cannot be swept now is swept at the next start.
  }
}

/** Removes all that the browser holds of a project. A folder or a recording on the user's disk is left alone. */
export async function deleteProject(id: string): Promise<void> {
  const deleted = await unlessOpen(id, async () => {
    await removeRows(id);
    await removeWorkspace(id);
  });
  if (!deleted) throw new Error('This project is open in another tab. Close it there, then delete it.');
  announce(id);
}

/** The recording in a project's folder. Call it after a click, since it may have to ask for access. */
export async function originalHandle({
  links,
  synced,
}: StoredProject): Promise<FileSystemFileHandle | undefined> {
  if (!links.folder || !synced || !(await hasAccess(links.folder, true))) return undefined;
  const path = parseFiles(synced.texts).project.originalPath;
  return (await new HandleFolder(links.folder).fileHandle(path)) ?? undefined;
}

/** The duplicate does not save to the folder of the first, though it may read its recording there. */
export async function duplicateProject(
  signal: AbortSignal,
  id: string,
  onProgress: OnProgress,
): Promise<void> {
  const source = await loadProject(id);
  if (!source) throw new Error('This project has been deleted.');
  const { edit, synced, links } = source;
  const copy = await readCopy(signal, id);
  const inFolder = copy ? undefined : await originalHandle(source);
  const name = await freeName(`${source.row.name} copy`);
  const row = { ...source.row, id: crypto.randomUUID(), name, createdAt: Date.now(), folderName: null };
  const release = await holdOpen(row.id);
  try {
    const report = trackProgress(onProgress);
    if (copy)
      await storeCopy(signal, row.id, copy, (bytes) => report('Copying the recording', bytes / copy.size));
    const project = { row, edit, revision: 0, synced, links: { file: inFolder ?? links.file } };
    await saveProject(project, () => ({ edit, changed: true, outputSeconds: null }));
    announce(row.id);
  } finally {
    await release();
    await sweepWorkspaces();
  }
}

export interface StorageUse {
  used: number;
  /** Whether the browser has promised not to clear it when the disk runs low. */
  persistent: boolean;
}

export async function storageUse(): Promise<StorageUse> {
  const [{ usage = 0 }, persistent] = await Promise.all([
    storageEstimate(),
    navigator.storage?.persisted?.().catch(() => false) ?? false,
  ]);
  return { used: usage, persistent };
}
