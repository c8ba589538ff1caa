import { untrack } from 'svelte';
import type { Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { deleteProject, duplicateProject, sweepWorkspaces } from '../../jobs/projects/catalogue.ts';
import { explain } from '../../project/failure.ts';
import { announce, onAnnounced } from '../../project/locks.ts';
import { importFolder, importZip, openFolder, openRecording, reopen } from '../../jobs/projects/open.ts';
import { Session, type Opened } from '../../jobs/projects/session.ts';
import { leaveFolder, projectZip, redactionsJson, saveToFolder } from '../../jobs/projects/transfer.ts';
import type { Recording } from '../../media/description.ts';
import { isListed, updateProject } from '../../project/database.ts';
import { firstDropped } from '../../project/dropped.ts';
import type { Folder } from '../../project/folder.ts';
import { HandleFolder, hasAccess } from '../../project/handle-folder.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { download } from '../kit/download.ts';
import { askAndImport } from './ask-import.ts';
import { lastProject, rememberProject } from './last-project.ts';
import { OpenProject } from './open-project.svelte.ts';
import { pickFolder } from './pickers.ts';
import { Shelf } from './shelf.svelte.ts';
import { Tasks, type Task } from './tasks.svelte.ts';

export interface Current {
  id: string;
  /** As it was opened, like `edit`. */
  name: string;
  recording: Recording;
  edit: Edit;
  notices: string[];
  /** Set by its editor. */
  isExporting?: () => boolean;
}

/** The app's projects: the one that is open, and the list of them all. */
export class Library extends Tasks {
  /** A new object means a new editor. */
  current = $state.raw<Current | null>(null);
  open = $state.raw<OpenProject | null>(null);
  starting = $state(true);
  /** What the user should know about the last import. */
  remarks = $state.raw<string[]>([]);
  readonly shelf = new Shelf();
  #onImport: ((edit: Edit) => void) | null = null;
  /** Sessions that were closed while their recording was still being copied. */
  #closing: { session: Session; done: Promise<void> }[] = [];

  constructor() {
    super();
    onAnnounced((id) => {
      if (id === this.#session?.id) void this.#session?.sync();
      void this.shelf.refresh();
    });
    addEventListener('focus', () => void this.#checkOnReturn());
    document.addEventListener('visibilitychange', () => void this.#session?.sync());
    addEventListener('beforeunload', (event) => {
      const session = this.#session;
      const unsaved = session && (session.atRisk || ['saving', 'copying'].includes(session.state.kind));
      if (unsaved) void session.sync();
      if (unsaved || this.#closing.length > 0) event.preventDefault();
    });
  }

  get #session(): Session | undefined {
    return this.open?.session;
  }

  /** Set by the editor, to be handed each edit that comes from a file, a folder or another tab. */
  get onImport(): ((edit: Edit) => void) | null {
    return this.#onImport;
  }

  set onImport(show: ((edit: Edit) => void) | null) {
    this.#onImport = show;
    this.#connect();
  }

  /** Reopens the last project. */
  async restore(): Promise<void> {
    const id = lastProject();
    const listed = id !== null && (await isListed(id).catch(() => false));
    if (listed && this.idle && !this.current) await this.openProject(id);
    this.starting = false;
    void sweepWorkspaces();
  }

  openProject(id: string): Promise<void> {
    return this.#open('Opening the project', (task) => reopen(task, id));
  }

  /** Takes a project's zip and a redactions.json too. */
  openRecording(file: File, handle?: FileSystemFileHandle): Promise<void> {
    if (/\.zip$/i.test(file.name)) return this.openZip(file);
    if (/\.json$/i.test(file.name)) return this.importRedactions(file);
    return this.#open('Opening the recording', (task) => openRecording(task, { file, handle }, file.name));
  }

  openZip(file: File): Promise<void> {
    return this.#open('Opening the project', (task) => importZip(task, file));
  }

  openFolder(folder: Folder): Promise<void> {
    return this.#open('Opening the folder', (task) => openFolder(task, folder));
  }

  pickAndOpenFolder(): Promise<void> {
    return this.#open('Opening the folder', async (task) => {
      const handle = await pickFolder();
      return handle && openFolder(task, new HandleFolder(handle));
    });
  }

  async openDropped(transfer: DataTransfer): Promise<void> {
    const dropped = await firstDropped(transfer);
    if (!dropped) return;
    if (dropped.kind === 'file') return this.openRecording(dropped.file, dropped.handle);
    return this.#open('Opening the folder', async (task) => {
      if (dropped.kind === 'read-only-folder') return importFolder(task, dropped.folder);
      const folder = new HandleFolder(dropped.handle);
      const writable = (await hasAccess(dropped.handle)) || (await task.askAccess(dropped.handle));
      return writable ? openFolder(task, folder) : importFolder(task, folder);
    });
  }

  /** Call it at every change. `plan` is null while analysis is pending. */
  save(edit: Edit, plan: Plan | null): void {
    untrack(() => this.open?.save(edit, plan));
  }

  async retrySave(): Promise<void> {
    const session = this.#session;
    if (session?.project.links.folder) await hasAccess(session.project.links.folder, true);
    await session?.retry();
  }

  /** Hands the editor what was changed elsewhere. It rejects where a file of the folder cannot be understood. */
  async beforeExport(): Promise<void> {
    const session = this.#session;
    await session?.sync();
    session?.requireReadableFolder();
  }

  /** Gives a project that has a folder its `output/final.mp4`. */
  async exported(file: File): Promise<void> {
    const session = this.#session;
    await session?.writeExport(file).catch((error: unknown) => {
      this.error = `${FINAL_VIDEO} could not be written to “${session.folderName}”. ${explain(error, 'disk')}`;
    });
  }

  /** Goes back to the start screen. */
  close(): Promise<void> {
    return this.run('Saving', async (task) => {
      await this.#confirmLeaving(task);
      this.#show(null, []);
    });
  }

  rename(id: string, name: string): Promise<void> {
    return this.#change('Renaming', async () => {
      if (id === this.#session?.id) return this.#session.update({ row: { name } });
      await updateProject(id, { row: { name } });
      announce(id);
    });
  }

  duplicate(id: string): Promise<void> {
    return this.#change('Duplicating', async ({ signal, onProgress }) => {
      await this.#session?.sync();
      await duplicateProject(signal, id, onProgress);
    });
  }

  delete(id: string): Promise<void> {
    return this.#change('Deleting', async () => {
      if (id === this.#session?.id) this.#show(null, []);
      const closing = this.#closing.filter(({ session }) => session.id === id);
      for (const { session } of closing) session.abandon();
      await Promise.all(closing.map(({ done }) => done));
      await deleteProject(id);
    });
  }

  saveToFolder(): Promise<void> {
    return this.#withOpen('Saving to the folder', async ({ signal, onProgress }, { session }) => {
      const handle = await pickFolder();
      if (handle) await saveToFolder(signal, session, handle, onProgress);
    });
  }

  /** Stops saving to the folder. The recording is still read there, where the browser has no copy. */
  leaveFolder(): Promise<void> {
    return this.#withOpen('Saving', (_, { session }) => leaveFolder(session));
  }

  /** Of a screenshot or a PDF, it is the file of boxes either way. */
  download(what: 'zip' | 'redactions'): Promise<void> {
    return this.#withOpen('Packing the project', async ({ signal, onProgress }, { session }) => {
      const { recording, edit } = session;
      if (recording.description.paged)
        return download(await (await import('../../jobs/pages/boxes.ts')).boxesFileOf(recording, edit));
      download(await (what === 'zip' ? projectZip : redactionsJson)(signal, session, onProgress));
    });
  }

  importRedactions(file: File): Promise<void> {
    return this.#withOpen('Reading the redactions', async (task, open) => {
      this.remarks = await askAndImport(task, open, file);
    });
  }

  #withOpen(step: string, work: (task: Task, open: OpenProject) => Promise<void>): Promise<void> {
    const { open } = this;
    return this.run(step, (task) => {
      if (!open) throw new Error('Open a recording or a project’s folder first.');
      return work(task, open);
    });
  }

  async #change(step: string, work: (task: Task) => Promise<void>): Promise<void> {
    await this.run(step, work);
    await this.shelf.refresh();
  }

  async #confirmLeaving(task: Task): Promise<void> {
    const session = this.#session;
    if (this.current?.isExporting?.()) await task.ask((answer) => ({ kind: 'exporting', answer }));
    await session?.sync();
    if (session?.atRisk)
      await task.ask((answer) => ({ kind: 'leave', name: session.project.row.name, answer }));
    task.signal.throwIfAborted();
  }

  /** The open project stays as it is unless the next one opens. */
  async #open(step: string, open: (task: Task) => Promise<Opened | null>): Promise<void> {
    await this.run(step, async (task) => {
      const opened = await open(task);
      if (!opened) return;
      let session: Session | undefined;
      try {
        await this.#confirmLeaving(task);
        session = new Session(opened);
        await session.sync();
        session.requireReadableFolder();
      } catch (error) {
        await (session ? session.close() : opened.release());
        throw error;
      }
      this.#show(session, opened.notices);
      if (session.listed && opened.project.revision === 0) void this.shelf.persist();
    });
    this.starting = false;
  }

  #show(session: Session | null, notices: string[]): void {
    const left = this.#session;
    if (left) {
      const done = left.close().then(() => {
        this.#closing = this.#closing.filter((closing) => closing.session !== left);
        void this.shelf.refresh();
      });
      this.#closing.push({ session: left, done });
    }
    this.remarks = [];
    this.open = session && new OpenProject(session);
    this.current = session && {
      id: session.id,
      name: session.project.row.name,
      recording: session.recording,
      edit: session.edit,
      notices,
    };
    this.#connect();
    if (session?.listed !== false) rememberProject(session?.id ?? null);
  }

  #connect(): void {
    untrack(() => this.open?.showWith(this.#onImport));
  }

  /** While the user was away, the folder may have been edited, or the recording moved. */
  async #checkOnReturn(): Promise<void> {
    const session = this.#session;
    await session?.sync();
    if (!session?.listed || session.atRisk) return;
    const readable = await session.recording.file
      .slice(0, 1)
      .arrayBuffer()
      .then(
        () => true,
        () => false,
      );
    if (!readable && this.idle && session === this.#session) await this.openProject(session.id);
  }
}
