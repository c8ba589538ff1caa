import { listProjects, storageUse, type Entry, type StorageUse } from '../../jobs/projects/catalogue.ts';
import { explain } from '../../project/failure.ts';
import { updateProject } from '../../project/database.ts';

/** The list of projects, and the storage that they use. */
export class Shelf {
  entries = $state.raw<Entry[] | null>(null);
  storage = $state.raw<StorageUse | null>(null);
  fault = $state<string | null>(null);
  #watchers = 0;
  #turn = 0;

  /** Keeps the list fresh until the returned function is called. */
  watch(): () => void {
    this.#watchers++;
    void this.refresh();
    return () => this.#watchers--;
  }

  async refresh(): Promise<void> {
    if (this.#watchers === 0) return;
    const turn = ++this.#turn;
    try {
      const [entries, storage] = await Promise.all([listProjects(), storageUse()]);
      if (turn === this.#turn) [this.entries, this.storage, this.fault] = [entries, storage, null];
    } catch (error) {
      this.fault = `The projects in this browser could not be listed. ${explain(error)}`;
    }
  }

  /** The list works without it. */
  async setPicture(id: string, picture: ArrayBuffer | null): Promise<void> {
    await updateProject(id, { row: { picture, masked: true } }).catch(() => undefined);
    await this.refresh();
  }

  /** Asks the browser not to clear its storage, and resolves with its answer. */
  async persist(): Promise<boolean> {
    const granted = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
    await this.refresh();
    return granted;
  }
}
