import { untrack } from 'svelte';
import type { Library } from '../projects/library.svelte.ts';

function projectOfEntry(): string | undefined {
  return (history.state as { project?: string } | null)?.project;
}

/** Gives the open project an entry in the browser's history, so that Back leads to the list. Call it while a component starts. */
export function followHistory(library: Library): void {
  function align(): void {
    const [open, entry] = [library.current?.id, projectOfEntry()];
    if (open === entry) return;
    if (!open) history.back();
    else history[entry ? 'replaceState' : 'pushState']({ project: open }, '');
  }

  async function onpopstate(): Promise<void> {
    const wanted = projectOfEntry();
    if (wanted === library.current?.id) return;
    await (wanted ? library.openProject(wanted) : library.close());
    // The user may have chosen to stay, or the project may be gone.
    if (library.idle) align();
  }

  $effect(() => {
    void library.current;
    if (!library.starting) untrack(align);
  });
  $effect(() => {
    addEventListener('popstate', onpopstate);
    return () => removeEventListener('popstate', onpopstate);
  });
}
