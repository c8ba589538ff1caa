import { untrack } from 'svelte';
import type { Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Current, Library } from './library.svelte.ts';

/** Saves each change, and takes in those from elsewhere. Call it while a component starts. */
export function autosave(
  library: Library,
  project: Current,
  history: History,
  planOf = (): Plan | null => null,
): void {
  $effect(() => {
    const [edit, plan] = [history.edit, planOf()];
    untrack(() => library.current === project && library.save(edit, plan));
  });

  $effect(() => {
    const take = (edit: Edit): void => history.change(edit);
    library.onImport = take;
    return () => {
      if (library.onImport === take) library.onImport = null;
    };
  });
}
