import { importRedactions } from '../../jobs/projects/transfer.ts';
import { withRedactionsOf } from '../../project/merge.ts';
import type { OpenProject } from './open-project.svelte.ts';
import type { Task } from './tasks.svelte.ts';

/** Brings in a redactions.json, or a file of boxes, as one change, and resolves with what the user should know of it. */
export async function askAndImport(task: Task, open: OpenProject, file: File): Promise<string[]> {
  const { session } = open;
  if (session.recording.description.paged) {
    const withBoxes = await (await import('../../jobs/pages/boxes.ts')).boxesIn(session.recording, file);
    open.replace(withBoxes(session.edit));
    return [];
  }
  const { edit: read, notices } = await importRedactions(task.signal, session, file, task.onProgress);
  const { redactions, soundRedactions } = read;
  const counts = { present: session.edit.redactions.length, imported: redactions.length };
  const how =
    counts.present === 0
      ? 'add'
      : await task.ask<'add' | 'replace'>((answer) => ({
          kind: 'import',
          name: file.name,
          ...counts,
          answer,
        }));
  const { edit } = session;
  const lastId = Math.max(edit.lastId, read.lastId);
  open.replace(
    how === 'add' ? withRedactionsOf(edit, read) : { ...edit, redactions, soundRedactions, lastId },
  );
  return notices;
}
