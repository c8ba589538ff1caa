import type { Edit } from '../../edit/edit.ts';

const MOST_STEPS = 500;

/** An edit, and how many lessons had been learnt when it was left. */
interface Step {
  edit: Edit;
  learnt: number;
}

/** The edit, with what it was and what was undone. */
export class History {
  edit: Edit;
  #past = $state.raw<Step[]>([]);
  #future = $state.raw<Step[]>([]);
  #gesture: { name: string; future: Step[] } | null = null;
  #lessons: { topic: string; number: number; apply: (edit: Edit) => Edit }[] = [];

  constructor(edit: Edit) {
    this.edit = $state.raw(edit);
  }

  /** Another list with each step that is taken or undone. */
  get steps(): readonly unknown[] {
    return this.#past;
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
      this.#past = [...this.#past.slice(1 - MOST_STEPS), this.#step];
      this.#gesture = gesture === undefined ? null : { name: gesture, future: this.#future };
    }
    this.#future = [];
    this.#become(edit);
  }

  /** Replaces some of the edit's fields, or all of them. */
  amend(fields: Partial<Edit>, gesture?: string): void {
    if (fields !== this.edit) this.change({ ...this.edit, ...fields }, gesture);
  }

  /**
   * Takes in what a job has worked out, such as a scan's findings. That is no step: undoing must not bring back a secret,
   * so it is applied to each step that is returned to. It replaces the last lesson on its topic.
   */
  learn(topic: string, apply: (edit: Edit) => Edit): void {
    const number = this.#step.learnt + 1;
    this.#lessons = [...this.#lessons.filter((lesson) => lesson.topic !== topic), { topic, number, apply }];
    this.#become(apply(this.edit));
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
    const step = this.#past.at(-1);
    if (!step) return;
    this.#past = this.#past.slice(0, -1);
    this.#future = [...this.#future, this.#step];
    this.#returnTo(step);
  }

  redo(): void {
    const step = this.#future.at(-1);
    if (!step) return;
    this.#future = this.#future.slice(0, -1);
    this.#past = [...this.#past, this.#step];
    this.#returnTo(step);
  }

  get #step(): Step {
    return { edit: this.edit, learnt: this.#lessons.at(-1)?.number ?? 0 };
  }

  #returnTo({ edit, learnt }: Step): void {
    this.seal();
    this.#become(edit);
    for (const { number, apply } of this.#lessons) if (number > learnt) this.#become(apply(this.edit));
  }

  /** The count of ids never goes back, so the id of an undone redaction is not given to another. */
  #become(edit: Edit): void {
    const { lastId } = this.edit;
    this.edit = edit.lastId < lastId ? { ...edit, lastId } : edit;
  }
}
