import type { Edit } from '../../edit/edit.ts';

const MOST_STEPS = 500;

/** The edit, with what it was and what was undone. */
export class History {
  edit: Edit;
  #past = $state.raw<Edit[]>([]);
  #future = $state.raw<Edit[]>([]);
  #gesture: { name: string; future: Edit[] } | null = null;

  constructor(edit: Edit) {
    this.edit = $state.raw(edit);
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Changes that follow each other under one `gesture` name are one step, until `seal()`. */
  change(edit: Edit, gesture?: string): void {
    if (edit === this.edit) return;
    if (gesture === undefined || gesture !== this.#gesture?.name) {
      this.#past = [...this.#past.slice(1 - MOST_STEPS), this.edit];
      this.#gesture = gesture === undefined ? null : { name: gesture, future: this.#future };
    }
    this.#future = [];
    this.#become(edit);
  }

  /** Replaces some of the edit's fields, or all of them. */
  amend(fields: Partial<Edit>, gesture?: string): void {
    if (fields !== this.edit) this.change({ ...this.edit, ...fields }, gesture);
  }

  seal(): void {
    this.#gesture = null;
  }

  /** Takes back a gesture that is under way, as if it had never begun. */
  abandon(gesture: string): void {
    if (this.#gesture?.name !== gesture) return;
    const { future } = this.#gesture;
    this.undo();
    this.#future = future;
  }

  undo(): void {
    const edit = this.#past.at(-1);
    if (!edit) return;
    this.seal();
    this.#past = this.#past.slice(0, -1);
    this.#future = [...this.#future, this.edit];
    this.#become(edit);
  }

  redo(): void {
    const edit = this.#future.at(-1);
    if (!edit) return;
    this.seal();
    this.#future = this.#future.slice(0, -1);
    this.#past = [...this.#past, this.edit];
    this.#become(edit);
  }

  /** The count of ids never goes back, so the id of an undone redaction is not given to another. */
  #become(edit: Edit): void {
    const { lastId } = this.edit;
    this.edit = edit.lastId < lastId ? { ...edit, lastId } : edit;
  }
}
