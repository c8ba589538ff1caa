/** Takes an open project out of the browser, and brings redactions in. */
import type { Edit } from '../../edit/edit.ts';
import { loadSynced } from '../../project/database.ts';
import { parseJsonObject, readJsonText } from '../../project/format/json.ts';
import { HandleFolder } from '../../project/handle-folder.ts';
import { originalPathFor, PROJECT_FILE, REDACTIONS_FILE, safeFileName } from '../../project/paths.ts';
import {
  composeFiles,
  parseFiles,
  writeFiles,
  type Content,
  type ProjectFiles,
} from '../../project/vided/files.ts';
import {
  needsTimeline,
  readRedactionsFile,
  trimmedFor,
  withRedactionsFile,
} from '../../project/vided/redactions-file.ts';
import { timelineOf } from '../../project/vided/timeline.ts';
import { planFor } from '../analyse/analyse.ts';
import { isCancellation, trackProgress, type OnProgress } from '../job.ts';
import { originalHandle } from './catalogue.ts';
import { explain } from '../../project/failure.ts';
import { whileBusy } from '../../project/locks.ts';
import type { Session } from './session.ts';

interface Snapshot {
  content: Content;
  base: ProjectFiles | null;
  originalPath: string;
}

async function snapshot(signal: AbortSignal, session: Session, onProgress: OnProgress): Promise<Snapshot> {
  const { content, recording, project } = session;
  // Detection needs room, and a project must be able to leave a browser whose storage is full.
  const plan =
    content.plan ??
    (await planFor(signal, recording, content.edit, onProgress).catch((error: unknown) => {
      if (isCancellation(error)) throw error;
      return null;
    }));
  const synced = (await loadSynced(session.id).catch(() => null)) ?? project.synced;
  const base = synced && parseFiles(synced.texts);
  const originalPath = base?.project.originalPath ?? originalPathFor(content.identity.name);
  return { content: { ...content, plan }, base, originalPath };
}

export async function projectZip(
  signal: AbortSignal,
  session: Session,
  onProgress: OnProgress,
): Promise<File> {
  const { content, base, originalPath: path } = await snapshot(signal, session, onProgress);
  const { project, redactions } = composeFiles(content, base);
  const { file } = session.recording;
  const report = trackProgress(onProgress);
  const { makeZip } = await import('../../project/zip.ts');
  const zip = await whileBusy(() =>
    makeZip(signal, { path, file }, [project, redactions], (bytes) =>
      report('Packing the project', bytes / file.size),
    ),
  );
  return new File([zip], `${safeFileName(content.name)}-project.zip`, { type: zip.type });
}

export async function redactionsJson(
  signal: AbortSignal,
  session: Session,
  onProgress: OnProgress,
): Promise<File> {
  const { content, base } = await snapshot(signal, session, onProgress);
  return composeFiles(content, base).redactions;
}

/** The session's edit with the file's redactions in place of its own. Vided's times go through the present cuts. */
export async function importRedactions(
  signal: AbortSignal,
  { edit, recording }: Session,
  json: File,
  onProgress: OnProgress,
): Promise<{ edit: Edit; notices: string[] }> {
  const document = parseJsonObject(await readJsonText(json, json.name), json.name);
  if ('original_path' in document) {
    throw new Error(`“${json.name}” describes a whole project. Open the folder that it lies in.`);
  }
  const file = readRedactionsFile(document, edit.defaults, json.name);
  const { description } = recording;
  const timeline = needsTimeline(file)
    ? timelineOf(await planFor(signal, recording, edit, onProgress))
    : null;
  const trimmed = timeline && trimmedFor(file, timeline, null, description);
  const placed =
    'Its times were read as times in the video as it is trimmed now. Check that each box is on the right frames.';
  const notices = [...(trimmed ? [`${json.name} was imported. ${placed}`] : []), ...file.notices];
  return {
    edit: { ...withRedactionsFile(edit, file, description, trimmed), defaults: edit.defaults },
    notices,
  };
}

/** The folder itself where it is empty, or else a new one inside it. Nothing that is there is ever replaced. */
async function emptyFolderIn(picked: HandleFolder, name: string): Promise<HandleFolder> {
  const names = (await picked.list('')).filter((each) => !/^(\.|desktop\.ini$|thumbs\.db$)/i.test(each));
  if (names.length === 0) return picked;
  let free = name;
  for (let number = 2; await picked.exists(free); number++) free = `${name} ${number}`;
  return new HandleFolder(await picked.handle.getDirectoryHandle(free, { create: true }));
}

/** Writes the project in Vided's layout, and has the session save there from then on. */
export async function saveToFolder(
  signal: AbortSignal,
  session: Session,
  handle: FileSystemDirectoryHandle,
  onProgress: OnProgress,
): Promise<void> {
  const { content, base, originalPath } = await snapshot(signal, session, onProgress);
  const { file } = session.recording;
  const picked = new HandleFolder(handle);
  const folder = await emptyFolderIn(picked, safeFileName(content.name));
  const report = trackProgress(onProgress);
  let files: ProjectFiles;
  try {
    files = await whileBusy(async () => {
      await folder.write(originalPath, file, signal, (bytes) =>
        report('Copying the recording', bytes / file.size),
      );
      return writeFiles(folder, content, base);
    });
  } catch (error) {
    const made =
      folder === picked ? [originalPath.split('/')[0] ?? '', REDACTIONS_FILE, PROJECT_FILE] : [folder.name];
    await Promise.allSettled(made.map((path) => picked.remove(path)));
    if (isCancellation(error)) throw error;
    throw new Error(`The project could not be saved to “${handle.name}”. ${explain(error, 'disk')}`, {
      cause: error,
    });
  }
  await session.update({
    row: { folderName: folder.name },
    links: { ...session.project.links, folder: folder.handle },
    synced: { texts: files.texts, edit: content.edit },
  });
}

/** Stops saving to the folder, and keeps a handle on the recording in it. */
export async function leaveFolder(session: Session): Promise<void> {
  const { project } = session;
  const file = project.links.file ?? (await originalHandle(project).catch(() => undefined));
  await session.update({ row: { folderName: null }, links: { file } });
}
