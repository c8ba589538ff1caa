/** A project in any `Folder`, in Vided's layout. Nothing here touches the browser's database. */
import { newEdit, type Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import type { Recording } from '../../media/description.ts';
import { identify } from '../../project/fingerprint.ts';
import type { Folder } from '../../project/folder.ts';
import type { JsonObject } from '../../project/format/fault.ts';
import { same } from '../../project/format/json.ts';
import type { Identity } from '../../project/format/schema.ts';
import { originalPathFor, PROJECT_FILE, protectOriginal, withoutExtension } from '../../project/paths.ts';
import { parseFiles, readTexts, writeFiles, type ProjectFiles } from '../../project/vided/files.ts';
import { mismatchOf } from '../../project/vided/project-file.ts';
import { needsTimeline, trimmedFor, withRedactionsFile } from '../../project/vided/redactions-file.ts';
import { timelineOf } from '../../project/vided/timeline.ts';
import { planFor } from '../analyse/analyse.ts';
import { describeRecording } from '../analyse/describe.ts';
import type { OnProgress } from '../job.ts';
import { laidOutFor, withLayout } from './shape.ts';

export { timelineOf };

/** Reads and validates both JSON files. It needs no recording, and writes nothing. */
export async function readProjectFiles(folder: Pick<Folder, 'name' | 'read'>): Promise<ProjectFiles> {
  return parseFiles(await readTexts(folder));
}

export interface OpenOptions {
  /** The recording, where the caller has it. Otherwise it is read from the folder. */
  file?: Blob;
  /** The workspace for what is measured. By default each recording has its own. */
  projectId?: string;
  /** Changes the settings before any silence is detected. */
  adjust?: (edit: Edit) => Edit;
  onProgress?: OnProgress;
}

/** The edit that the files describe. Times in a trimmed video that has no timeline yet need a detection first. */
export async function editOfFiles(
  signal: AbortSignal,
  { project, redactions }: ProjectFiles,
  recording: Recording,
  { adjust, onProgress }: OpenOptions = {},
): Promise<Edit> {
  const edit = adjust?.(project.edit) ?? project.edit;
  const timeline =
    project.timeline ??
    (needsTimeline(redactions) ? timelineOf(await planFor(signal, recording, edit, onProgress)) : null);
  const measured = project.timeline && project.trimmedSeconds;
  const trimmed = timeline && trimmedFor(redactions, timeline, measured, recording.description);
  return withLayout(withRedactionsFile(edit, redactions, recording.description, trimmed), recording);
}

export function laidOutForFiles(recording: Recording, { project, redactions }: ProjectFiles): Recording {
  return laidOutFor(recording, project.edit, redactions.entries.length);
}

export function noticesOf(files: ProjectFiles, recording: Recording, identity: Identity): string[] {
  const { project, redactions } = files;
  const replaced = project.identity && project.identity.fingerprint !== identity.fingerprint;
  const why = mismatchOf(project, recording.description) ?? (replaced ? 'its content differs' : null);
  const other = `${project.originalPath} may be another recording: ${why}. Check every cut and redaction.`;
  return [...(why ? [other] : []), ...project.notices, ...redactions.notices];
}

/** What a command did, for project.json to record. */
export interface Done {
  /** The video at `trimmedPath` has just been made from the plan. */
  trimmed?: boolean;
  /** This many thumbnails have just been made. */
  frameCount?: number;
}

export class FolderProject {
  /** The project's folder, which refuses to replace or remove the recording. Write everything through it. */
  readonly folder: Folder;
  readonly originalPath: string;
  readonly trimmedPath: string;
  readonly name: string;
  readonly notices: string[];
  readonly recording: Recording;
  /** As it was opened or last saved. */
  edit: Edit;
  #files: ProjectFiles;
  #identity: Identity;

  constructor(folder: Folder, files: ProjectFiles, recording: Recording, identity: Identity, edit: Edit) {
    const { originalPath, trimmedPath, name } = files.project;
    this.folder = protectOriginal(folder, originalPath);
    this.originalPath = originalPath;
    this.trimmedPath = trimmedPath;
    this.name = name;
    this.notices = noticesOf(files, recording, identity);
    this.recording = recording;
    this.edit = edit;
    this.#files = files;
    this.#identity = identity;
  }

  /** Whether project.json has a `trim_timeline`. */
  get hasTimeline(): boolean {
    return this.#files.project.timeline !== null;
  }

  /** Writes both files, unless something else has changed them since they were read. */
  async save(edit: Edit, plan: Plan | null, { trimmed, frameCount }: Done = {}): Promise<void> {
    if (!same(await readTexts(this.folder), this.#files.texts)) {
      throw new Error(
        'The project’s files were changed in the meantime, so they were left alone. Try again.',
      );
    }
    const fields = frameCount === undefined ? {} : { frames: { last_generated_count: frameCount } };
    const { name, recording } = this;
    const content = { name, identity: this.#identity, description: recording.description, edit, plan };
    this.#files = await writeFiles(this.folder, { ...content, trimmed, fields }, this.#files);
    this.edit = edit;
  }
}

export async function describeWithIdentity(
  signal: AbortSignal,
  file: Blob,
  name: string,
  projectId?: string,
): Promise<{ recording: Recording; identity: Identity }> {
  // Where the file cannot be read, the description has the better message.
  const identifying = identify(file, name);
  identifying.catch(() => undefined);
  const description = await describeRecording(signal, file, name);
  const identity = await identifying;
  return { identity, recording: { file, name, description, projectId: projectId ?? identity.fingerprint } };
}

/** Opens a project, and writes nothing. */
export async function openFolderProject(
  signal: AbortSignal,
  folder: Folder,
  options: OpenOptions = {},
): Promise<FolderProject> {
  const files = await readProjectFiles(folder);
  const { originalPath, recordingName } = files.project;
  const file = options.file ?? (await folder.read(originalPath));
  if (!file) throw new Error(`The recording is missing: ${PROJECT_FILE} expects it at ${originalPath}.`);
  const { identity, ...described } = await describeWithIdentity(
    signal,
    file,
    recordingName,
    options.projectId,
  );
  const recording = laidOutForFiles(described.recording, files);
  const edit = await editOfFiles(signal, files, recording, options);
  return new FolderProject(folder, files, recording, identity, edit);
}

export interface CreateOptions {
  file: Blob;
  /** The recording's file name. */
  name: string;
  /** Where the recording came from, for `source_path`. */
  sourcePath?: string;
  /** Puts the recording at that path in the folder, in place of a plain copy. */
  placeRecording?: (path: string) => Promise<void>;
  edit?: Edit;
  projectId?: string;
}

/** Starts a project, in place of any that the folder has. A file that is no recording leaves the folder alone. */
export async function createFolderProject(
  signal: AbortSignal,
  folder: Folder,
  { file, name, sourcePath, placeRecording, edit: given = newEdit(), projectId }: CreateOptions,
): Promise<FolderProject> {
  const { recording, identity } = await describeWithIdentity(signal, file, name, projectId);
  const edit = withLayout(given, recording);
  const path = originalPathFor(name);
  await (placeRecording ? placeRecording(path) : folder.write(path, file, signal));
  const fields: JsonObject = { source_path: sourcePath ?? name, original_path: path };
  const content = {
    name: withoutExtension(name),
    identity,
    description: recording.description,
    edit,
    fields,
  };
  const files = await writeFiles(folder, { ...content, plan: null }, null);
  return new FolderProject(folder, files, recording, identity, edit);
}
