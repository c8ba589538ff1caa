/** The ways in which a project is opened. None of them stores a project: its session does. */
import { LOCKED } from '../../documents/formats.ts';
import { newAppEdit } from '../../edit/edit.ts';
import { durationOf } from '../../media/description.ts';
import {
  listRows,
  loadLinks,
  loadProject,
  newRow,
  updateProject,
  type Links,
  type ProjectRow,
} from '../../project/database.ts';
import type { ReadableFolder } from '../../project/dropped.ts';
import { isSameRecording } from '../../project/fingerprint.ts';
import type { Folder } from '../../project/folder.ts';
import type { Identity } from '../../project/format/schema.ts';
import { HandleFolder, hasAccess } from '../../project/handle-folder.ts';
import { withoutExtension } from '../../project/paths.ts';
import { parseFiles, type ProjectFiles } from '../../project/vided/files.ts';
import { mismatchOf } from '../../project/vided/project-file.ts';
import { isCancellation, trackProgress, type OnProgress } from '../job.ts';
import { describePaged, isPaged } from '../pages/open.ts';
import { warmPreviewWorker } from '../workers.ts';
import { freeName, sweepWorkspaces } from './catalogue.ts';
import { readCopy, storeCopy } from '../../project/copy.ts';
import { explain } from '../../project/failure.ts';
import {
  describeWithIdentity,
  editOfFiles,
  laidOutForFiles,
  noticesOf,
  readProjectFiles,
} from './folder-project.ts';
import { holdOpen } from '../../project/locks.ts';
import type { Opened } from './session.ts';
import { laidOutFor, withLayout } from './shape.ts';

export interface Picked {
  file: Blob;
  handle?: FileSystemFileHandle;
}

/** What opening may need of the user. Each rejects with an `AbortError` where they give up. */
export interface Opener {
  signal: AbortSignal;
  onProgress: OnProgress;
  /** Resolves with whether access was granted. */
  askAccess(handle: FileSystemHandle): Promise<boolean>;
  /** Resolves with whether to open the project that the recording has already. */
  askKnown(name: string): Promise<boolean>;
  askPassword(name: string, wasWrong: boolean): Promise<string>;
  /** `refusal` says why the file picked last is not the one. */
  askRecording(name: string, refusal: string | null): Promise<Picked>;
}

/** Holds the project's lock while it opens, so that no other tab sweeps its workspace. */
async function holding(id: string, open: () => Promise<Omit<Opened, 'release'>>): Promise<Opened> {
  const release = await holdOpen(id);
  try {
    return { ...(await open()), release };
  } catch (error) {
    await release();
    await sweepWorkspaces();
    throw error;
  }
}

/** The project of a recording that was changed last. */
async function projectOf(file: Blob): Promise<ProjectRow | undefined> {
  const rows = (await listRows().catch(() => [])).flatMap(({ row }) =>
    row?.recording.bytes === file.size ? [row] : [],
  );
  for (const row of rows.sort((a, b) => b.updatedAt - a.updatedAt))
    if (await isSameRecording(file, row.recording).catch(() => false)) return row;
  return undefined;
}

/** Describes a recording, a screenshot or a PDF, and asks for a password until it fits. */
async function describeAny(
  opener: Opener,
  file: Blob,
  name: string,
  id: string,
): ReturnType<typeof describePaged> {
  if (!(await isPaged(file, name))) {
    warmPreviewWorker();
    return describeWithIdentity(opener.signal, file, name, id);
  }
  for (
    let password: string | undefined;
    ;
    password = await opener.askPassword(name, password !== undefined)
  ) {
    try {
      return await describePaged({ file, name, password }, id);
    } catch (error) {
      if (!(error instanceof Error && error.name === LOCKED)) throw error;
    }
  }
}

export async function openRecording(opener: Opener, picked: Picked, name: string): Promise<Opened> {
  const { file, handle } = picked;
  const known = await projectOf(file);
  if (known && (await opener.askKnown(known.name))) return reopen(opener, known.id, picked);
  const id = crypto.randomUUID();
  return holding(id, async () => {
    const { recording, identity } = await describeAny(opener, file, name, id);
    const seconds = durationOf(recording.description);
    const row = newRow({
      id,
      name: await freeName(withoutExtension(name)),
      recording: identity,
      seconds,
      ...(recording.description.paged && { paged: true }),
    });
    const project = {
      row,
      edit: withLayout(newAppEdit(), recording),
      revision: 0,
      links: { file: handle },
      synced: null,
    };
    return { project, recording, notices: [], needsCopy: !handle };
  });
}

/** Asks until `refuse` finds no fault with the file. */
async function askUntilRight(
  opener: Opener,
  name: string,
  refuse: (file: Blob) => Promise<string | null>,
): Promise<Picked> {
  for (let refusal: string | null = null; ;) {
    const picked = await opener.askRecording(name, refusal);
    refusal = await refuse(picked.file).catch((error: unknown) => {
      if (isCancellation(error)) throw error;
      return explain(error);
    });
    if (!refusal) return picked;
  }
}

async function refusalFor(file: Blob, identity: Identity): Promise<string | null> {
  if (await isSameRecording(file, identity)) return null;
  return 'That is another file: its content differs from the recording that this project was made for.';
}

/** Vided keeps no fingerprint, so for its projects the length has to do. */
function askForOriginal(opener: Opener, { project }: ProjectFiles): Promise<Picked> {
  return askUntilRight(opener, project.recordingName, async (file) => {
    if (project.identity) return refusalFor(file, project.identity);
    const { recording } = await describeWithIdentity(opener.signal, file, project.recordingName);
    const mismatch = mismatchOf(project, recording.description);
    return mismatch && `That is another file: ${mismatch}.`;
  });
}

/** A new project from the two JSON files. `original` is the recording, where it came with them. */
async function fromFiles(
  opener: Opener,
  id: string,
  files: ProjectFiles,
  original: Blob | null,
): Promise<Omit<Opened, 'release'>> {
  const { signal, onProgress } = opener;
  const { file, handle }: Picked = original ? { file: original } : await askForOriginal(opener, files);
  const { identity, ...described } = await describeWithIdentity(
    signal,
    file,
    files.project.recordingName,
    id,
  );
  const recording = laidOutForFiles(described.recording, files);
  const edit = await editOfFiles(signal, files, recording, { onProgress });
  const row = newRow({
    id,
    name: files.project.name,
    recording: identity,
    seconds: durationOf(recording.description),
  });
  const project = { row, edit, revision: 0, links: { file: handle }, synced: { texts: files.texts, edit } };
  return {
    project,
    recording,
    notices: noticesOf(files, recording, identity),
    needsCopy: !original && !handle,
  };
}

async function withFreeName(opened: Omit<Opened, 'release'>): Promise<Omit<Opened, 'release'>> {
  const { row } = opened.project;
  return { ...opened, project: { ...opened.project, row: { ...row, name: await freeName(row.name) } } };
}

/** Copies a project into the browser from a folder that cannot be written to. */
export async function importFolder(opener: Opener, folder: ReadableFolder): Promise<Opened> {
  const files = await readProjectFiles(folder);
  const id = crypto.randomUUID();
  return holding(id, async () => {
    const opened = await fromFiles(opener, id, files, await folder.read(files.project.originalPath));
    return withFreeName({ ...opened, needsCopy: !opened.project.links.file });
  });
}

export async function importZip(opener: Opener, archive: File): Promise<Opened> {
  const zipped = await (await import('../../project/zip.ts')).openZip(archive);
  const files = await readProjectFiles(zipped);
  const original = zipped.find(files.project.originalPath);
  const id = crypto.randomUUID();
  return holding(id, async () => {
    const report = trackProgress(opener.onProgress);
    if (original) {
      await storeCopy(opener.signal, id, original, (bytes) =>
        report('Unpacking the recording', bytes / original.bytes),
      );
    }
    return withFreeName(await fromFiles(opener, id, files, await readCopy(opener.signal, id)));
  });
}

/** The listed project that saves to this folder. */
async function projectIn(
  handle: FileSystemDirectoryHandle,
): Promise<{ id: string; identity: Identity; links: Links } | null> {
  for (const { id, row } of await listRows()) {
    if (row?.folderName !== handle.name) continue;
    const links = await loadLinks(id);
    if (await links.folder?.isSameEntry(handle).catch(() => false))
      return { id, identity: row.recording, links };
  }
  return null;
}

export async function openFolder(opener: Opener, folder: Folder): Promise<Opened> {
  const files = await readProjectFiles(folder);
  const original = await folder.read(files.project.originalPath);
  const handle = folder instanceof HandleFolder ? folder.handle : null;
  const known = handle && (await projectIn(handle));
  if (known) {
    const stays = !original || (await isSameRecording(original, known.identity));
    const links = { ...known.links, folder: stays ? handle : undefined };
    await updateProject(known.id, { links, row: { folderName: stays ? handle.name : null } });
    if (stays) return reopen(opener, known.id);
  }
  const id = crypto.randomUUID();
  return holding(id, async () => {
    const opened = await fromFiles(opener, id, files, original);
    if (!handle) return { ...opened, served: folder, needsCopy: false };
    const { row, links } = opened.project;
    const linked = { row: { ...row, folderName: handle.name }, links: { ...links, folder: handle } };
    return { ...opened, project: { ...opened.project, ...linked } };
  });
}

/**
 * Opens a project of the list. Its recording is described anew, since releases differ in how they read one. `picked` is
 * the recording, where the user has just given it.
 */
export function reopen(opener: Opener, id: string, picked?: Picked): Promise<Opened> {
  return holding(id, async () => {
    const project = await loadProject(id);
    if (!project) throw new Error('This project has been deleted.');
    const { links, synced, row } = project;
    const usable = async (handle: FileSystemHandle): Promise<boolean> =>
      (await hasAccess(handle)) || opener.askAccess(handle);
    const folder = links.folder && (await usable(links.folder)) ? new HandleFolder(links.folder) : null;
    const places: (() => Promise<Blob | null | undefined>)[] = [
      () => readCopy(opener.signal, id),
      async () => synced && folder?.read(parseFiles(synced.texts).project.originalPath),
      async () => (links.file && (await usable(links.file)) ? links.file.getFile() : null),
    ];
    const look = async (): Promise<Blob | null> => {
      for (const place of places) {
        try {
          const file = await place();
          if (file && (await isSameRecording(file, row.recording))) return file;
        } catch (error) {
          if (isCancellation(error)) throw error;
        }
      }
      return null;
    };

    const found = await look();
    const { file, handle }: Picked = found
      ? { file: found }
      : (picked ??
        (await askUntilRight(opener, row.recording.name, (file) => refusalFor(file, row.recording))));
    if (handle) {
      project.links = { ...links, file: handle };
      await updateProject(id, { links: project.links });
    }
    const described = await describeAny(opener, file, row.recording.name, id);
    const recording = laidOutFor(described.recording, project.edit);
    project.edit = withLayout(project.edit, recording);
    return { project, recording, notices: [], needsCopy: !found && !handle };
  });
}
