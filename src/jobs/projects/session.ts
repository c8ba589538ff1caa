import type { Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { outputDuration } from '../../edit/time-map.ts';
import type { Recording } from '../../media/description.ts';
import {
  loadLinks,
  loadSynced,
  saveProject,
  updateProject,
  type StoredProject,
  type Update,
} from '../../project/database.ts';
import type { Folder } from '../../project/folder.ts';
import { FormatError } from '../../project/format/fault.ts';
import { same } from '../../project/format/json.ts';
import { NewerVersion } from '../../project/format/version.ts';
import { HandleFolder } from '../../project/handle-folder.ts';
import { mergeEdits } from '../../project/merge.ts';
import type { Content } from '../../project/vided/files.ts';
import { storeCopy } from '../../project/copy.ts';
import { explain } from '../../project/failure.ts';
import { FolderLink } from './folder-link.ts';
import { announce, oneSaveAtATime, whileBusy } from '../../project/locks.ts';

export type SaveState =
  | { kind: 'saved' | 'saving' }
  | { kind: 'copying'; fraction: number }
  /** `what` is the part that could not be saved. */
  | { kind: 'failed'; what: Failing; message: string };

type Failing = 'edit' | 'folder' | 'recording';

export interface Opened {
  project: StoredProject;
  recording: Recording;
  notices: string[];
  /** A folder without a handle, which the browser cannot remember. Such a project lives in that folder alone. */
  served?: Folder;
  /** Whether the recording must be copied for the project to open again. */
  needsCopy: boolean;
  release: () => Promise<void>;
}

/** The rest between two saves while changes keep coming. The first change is saved at once. */
const REST_MS = 200;

/** Keeps an open project saved, and takes in what other tabs and programs do to it. */
export class Session {
  /** Called when the state, the name or the folder has changed. */
  onChange: () => void = () => undefined;
  /** Called when `edit` has taken in a change from elsewhere. */
  onMerged: () => void = () => undefined;
  readonly recording: Recording;
  /** The newest edit, saved or not. */
  edit: Edit;
  plan: Plan | null = null;
  project: StoredProject;

  readonly #opened: Opened;
  readonly #stop = new AbortController();
  readonly #failures = new Map<Failing, unknown>();
  #link: FolderLink | null = null;
  #unsaved = true;
  /** Whether this tab knows better than the database what the folder last held. */
  #syncedUnstored = false;
  #exports = 0;
  #wanted = false;
  #running: Promise<void> | null = null;
  #wake: (() => void) | undefined;
  #copy: { fraction: number; done: Promise<void> } | null = null;

  constructor(opened: Opened) {
    this.#opened = opened;
    this.project = opened.project;
    this.recording = opened.recording;
    this.edit = opened.project.edit;
    this.#relink();
    if (opened.needsCopy) this.#startCopy();
  }

  get id(): string {
    return this.project.row.id;
  }

  /** Whether the browser keeps this project, and so lists it. */
  get listed(): boolean {
    return !this.#opened.served;
  }

  get folderName(): string | null {
    return this.#link?.folder.name ?? null;
  }

  get state(): SaveState {
    for (const what of ['edit', 'folder', 'recording'] as const) {
      if (!this.#failures.has(what)) continue;
      return {
        kind: 'failed',
        what,
        message: explain(this.#failures.get(what), what === 'folder' ? 'disk' : 'browser'),
      };
    }
    if (this.#copy) return { kind: 'copying', fraction: this.#copy.fraction };
    return { kind: this.#unsaved || this.#exports > 0 ? 'saving' : 'saved' };
  }

  /** Throws where the folder holds a file that cannot be understood, since it may name more to hide. */
  requireReadableFolder(): void {
    const failure = this.#failures.get('folder');
    if (failure instanceof FormatError || failure instanceof NewerVersion) throw failure;
  }

  /** Whether some changes are stored nowhere. */
  get atRisk(): boolean {
    const places = [...(this.listed ? ['edit' as const] : []), ...(this.#link ? ['folder' as const] : [])];
    return places.every((place) => this.#failures.has(place));
  }

  get content(): Content {
    const { name, recording: identity } = this.project.row;
    return { name, identity, description: this.recording.description, edit: this.edit, plan: this.plan };
  }

  save(edit: Edit, plan: Plan | null): void {
    if (edit === this.edit && plan === this.plan) return;
    this.#unsaved ||= edit !== this.edit || this.#link !== null;
    this.edit = edit;
    this.plan = plan;
    void this.#request();
    this.onChange();
  }

  /** Saves now, and takes in changes from elsewhere. It never rejects: `state` tells how it went. */
  sync(): Promise<void> {
    this.#wake?.();
    return this.#request();
  }

  retry(): Promise<void> {
    if (this.#failures.delete('recording')) this.#startCopy();
    return this.sync();
  }

  async update(update: Update): Promise<void> {
    await oneSaveAtATime(this.id, async () => {
      if (this.listed) await updateProject(this.id, update);
      const { row, links, synced } = this.project;
      this.project = {
        ...this.project,
        row: { ...row, ...update.row },
        links: update.links ?? links,
        synced: update.synced ?? synced,
      };
      if (update.links) this.#relink();
    });
    announce(this.id);
    await this.sync();
  }

  async writeExport(file: Blob): Promise<void> {
    const link = this.#link;
    if (!link) return;
    this.#exports++;
    this.onChange();
    await whileBusy(() => link.writeExport(this.#stop.signal, file)).finally(() => {
      this.#exports--;
      this.onChange();
    });
  }

  /** Resolves once a copy that is under way has ended, so `abandon` it to be quick. */
  async close(): Promise<void> {
    this.onChange = this.onMerged = () => undefined;
    await this.#running;
    await this.#copy?.done;
    await this.#opened.release();
  }

  abandon(): void {
    this.#stop.abort();
  }

  #relink(): void {
    const { folder: handle, file } = this.project.links;
    const folder = this.#opened.served ?? (handle && new HandleFolder(handle, file));
    this.#link = folder ? new FolderLink(folder, this.recording, this.project.row.recording) : null;
    this.#failures.delete('folder');
  }

  #startCopy(): void {
    const { file } = this.recording;
    const onBytes = (bytes: number): void => {
      if (!this.#copy || bytes / file.size - this.#copy.fraction < 0.01) return;
      this.#copy.fraction = bytes / file.size;
      this.onChange();
    };
    const done = storeCopy(this.#stop.signal, this.id, file, onBytes)
      .catch((error: unknown) => void this.#failures.set('recording', error))
      .then(() => {
        this.#copy = null;
        this.onChange();
      });
    this.#copy = { fraction: 0, done };
  }

  #request(): Promise<void> {
    this.#wanted = true;
    return (this.#running ??= this.#run());
  }

  async #run(): Promise<void> {
    while (this.#wanted) {
      this.#wanted = false;
      await whileBusy(() => oneSaveAtATime(this.id, () => this.#round())).catch((error: unknown) =>
        this.#failures.set('edit', error),
      );
      if (!this.#wanted) break;
      await new Promise<void>((resolve) => setTimeout((this.#wake = resolve), REST_MS));
    }
    this.#running = null;
    this.#unsaved = false;
    this.onChange();
  }

  /** The database and the folder each get their turn, so that one being full does not cost the other its save. */
  async #round(): Promise<void> {
    const attempt = async (what: Failing, work: () => Promise<void>): Promise<void> => {
      try {
        await work();
        this.#failures.delete(what);
      } catch (error) {
        this.#failures.set(what, error);
      }
    };
    const toDatabase = (): Promise<void> => attempt('edit', () => this.#saveToDatabase());
    await toDatabase();
    await attempt('folder', async () => {
      const link = this.#link;
      if (!link) return;
      const shared = this.listed && !this.#syncedUnstored && !this.#failures.has('edit');
      const last = (shared ? await loadSynced(this.id) : null) ?? this.project.synced;
      const state = await link.read(this.#stop.signal, last);
      // Once the folder counts as read, the database must have what it said.
      if (last && this.#takeIn(last.edit, state.edit)) await toDatabase();
      const synced = await link.write(this.content, state);
      this.project = { ...this.project, synced };
      this.#syncedUnstored ||= !same(synced.texts, last?.texts);
      if (!this.listed || !this.#syncedUnstored || this.#failures.has('edit')) return;
      await attempt('edit', () => updateProject(this.id, { synced }));
      this.#syncedUnstored = this.#failures.has('edit');
    });
  }

  async #saveToDatabase(): Promise<void> {
    if (!this.listed) return;
    const known = this.project;
    let changed = false;
    const saved = await saveProject(known, (theirs) => {
      if (theirs) this.#takeIn(known.edit, theirs);
      const { edit, plan } = this;
      changed = !same(edit, theirs ?? known.edit);
      return { edit, changed, outputSeconds: plan && outputDuration(plan) };
    });
    this.project = saved;
    if (changed || known.revision === 0) announce(this.id);
    if (saved.row.folderName !== known.row.folderName) {
      this.project = { ...saved, links: await loadLinks(this.id) };
      this.#relink();
    }
  }

  #takeIn(base: Edit, theirs: Edit): boolean {
    const merged = mergeEdits(base, this.edit, theirs);
    if (merged === this.edit) return false;
    this.edit = merged;
    this.plan = null;
    queueMicrotask(() => this.onMerged());
    return true;
  }
}
