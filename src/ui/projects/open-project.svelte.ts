import type { Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import type { SaveState, Session } from '../../jobs/projects/session.ts';
import { mergeEdits } from '../../project/merge.ts';

/** A session as the screen sees it. */
export class OpenProject {
  state = $state.raw<SaveState>({ kind: 'saving' });
  name = $state('');
  folderName = $state<string | null>(null);
  /** The edit that the editor has. */
  #shown: Edit;
  #show: ((edit: Edit) => void) | null = null;

  constructor(readonly session: Session) {
    this.#shown = session.edit;
    session.onChange = () => this.#refresh();
    session.onMerged = () => this.#deliver();
    this.#refresh();
  }

  /** Sets who is handed each edit that does not come from the editor. */
  showWith(show: ((edit: Edit) => void) | null): void {
    this.#show = show;
    queueMicrotask(() => this.#deliver());
  }

  save(edit: Edit, plan: Plan | null): void {
    // The editor may not have seen the last change from elsewhere yet.
    const merged = mergeEdits(this.#shown, edit, this.session.edit);
    this.#shown = edit;
    this.session.save(merged, merged === edit ? plan : null);
    if (merged !== edit) queueMicrotask(() => this.#deliver());
  }

  replace(edit: Edit): void {
    this.session.save(edit, null);
    this.#deliver();
  }

  #deliver(): void {
    const { edit } = this.session;
    if (!this.#show || edit === this.#shown) return;
    this.#shown = edit;
    this.#show(edit);
  }

  #refresh(): void {
    this.state = this.session.state;
    this.name = this.session.project.row.name;
    this.folderName = this.session.folderName;
  }
}
