import type { Edit } from '../../edit/edit.ts';
import type { Folder } from '../../project/folder.ts';
import type { OnProgress } from '../../jobs/job.ts';
import { openFolderProject, type FolderProject } from '../../jobs/projects/folder-project.ts';
import type { Host } from './protocol.ts';
import { ServedFolder } from '../../project/served-folder.ts';

declare global {
  interface Window {
    hushcutHost<Method extends keyof Host>(
      method: Method,
      ...args: Parameters<Host[Method]>
    ): ReturnType<Host[Method]>;
  }
}

/** Hands out media as files on the disk, so that nothing is copied. */
class AttachedFolder extends ServedFolder {
  override async read(path: string): Promise<Blob | null> {
    if (path.endsWith('.json')) return super.read(path);
    // There is one input, so files come through it in turn.
    return navigator.locks.request('hushcut-file-input', async () => {
      const input = document.querySelector('input');
      if (!input || !(await window.hushcutHost('attach', path))) return null;
      const [file = null] = input.files ?? [];
      input.value = '';
      return file;
    });
  }
}

/** What a command has to work with. */
export class Context {
  /** Never fires: Node stops a command by closing the browser. */
  readonly signal = new AbortController().signal;
  readonly folder: Folder;
  /** The command checks what it can and reserves its results, but makes and writes nothing. */
  readonly dryRun: boolean;
  readonly #told = new Set<string>();

  constructor(name: string, key: string, dryRun: boolean) {
    this.folder = new AttachedFolder(name, key);
    this.dryRun = dryRun;
  }

  readonly onProgress: OnProgress = (progress) => void window.hushcutHost('progress', progress);

  /** Names a result before the work on it starts. Fails where it may not be written. */
  reserve(label: string, path: string): Promise<void> {
    return window.hushcutHost('reserve', label, path);
  }

  /** The URL by which one file refers to another. */
  link(from: string, to: string): Promise<string> {
    return window.hushcutHost('link', from, to);
  }

  /** Each notice is shown once, however many jobs give it. */
  async tell(...notices: string[]): Promise<void> {
    for (const text of notices) {
      if (this.#told.has(text)) continue;
      this.#told.add(text);
      await window.hushcutHost('notice', text);
    }
  }

  /** `adjust` lays a command's flags over the saved settings. */
  async open(adjust?: (edit: Edit) => Edit): Promise<FolderProject> {
    const project = await openFolderProject(this.signal, this.folder, {
      adjust,
      onProgress: this.onProgress,
    });
    await this.tell(...project.notices, ...project.recording.description.notices);
    return project;
  }
}
