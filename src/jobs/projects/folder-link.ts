import type { Recording } from '../../media/description.ts';
import type { Synced } from '../../project/database.ts';
import { isSameRecording } from '../../project/fingerprint.ts';
import type { Folder } from '../../project/folder.ts';
import { same } from '../../project/format/json.ts';
import type { Identity } from '../../project/format/schema.ts';
import { FINAL_VIDEO, protectOriginal } from '../../project/paths.ts';
import {
  changesCuts,
  parseFiles,
  readTexts,
  writeFiles,
  type Content,
  type ProjectFiles,
} from '../../project/vided/files.ts';
import { editOfFiles } from './folder-project.ts';

/** What a folder holds now. */
export interface FolderState extends Synced {
  files: ProjectFiles;
}

/** The folder that an open project saves to. It is read before each write, since others may write to it too. */
export class FolderLink {
  #files: ProjectFiles | null = null;

  constructor(
    readonly folder: Folder,
    private readonly recording: Recording,
    private readonly identity: Identity,
  ) {}

  /** `last` is what the folder held when it was last read or written. */
  async read(signal: AbortSignal, last: Synced | null): Promise<FolderState> {
    const texts = await readTexts(this.folder);
    const files = this.#files && same(this.#files.texts, texts) ? this.#files : parseFiles(texts);
    this.#files = files;
    if (last && same(last.texts, texts)) return { texts, files, edit: last.edit };
    if (await this.#holdsAnother(files)) throw new Error('It now holds a project of another recording.');
    return { texts, files, edit: await editOfFiles(signal, files, this.recording) };
  }

  async #holdsAnother({ project }: ProjectFiles): Promise<boolean> {
    if (project.identity?.fingerprint === this.identity.fingerprint) return false;
    const original = await this.folder.read(project.originalPath);
    return original ? !(await isSameRecording(original, this.identity)) : project.identity !== null;
  }

  /** Leaves the files alone where they say all this already, so that looking at a project changes nothing. */
  async write(content: Content, state: FolderState): Promise<Synced> {
    const { files } = state;
    const { edit } = content;
    const renamed = content.name !== files.project.name;
    if (same(edit, state.edit) && !renamed && !changesCuts(content.plan, files))
      return { texts: state.texts, edit };
    this.#files = await writeFiles(this.folder, content, files);
    return { texts: this.#files.texts, edit };
  }

  async writeExport(signal: AbortSignal, file: Blob): Promise<void> {
    const { project } = parseFiles(await readTexts(this.folder));
    await protectOriginal(this.folder, project.originalPath).write(FINAL_VIDEO, file, signal);
  }
}
