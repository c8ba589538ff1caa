import { newEdit } from '../../edit/edit.ts';
import { requireFaultless } from '../../edit/plan.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import { createFolderProject } from '../../jobs/projects/folder-project.ts';
import type { Context } from './context.ts';

interface InitRequest {
  source: string;
  name: string;
  sourcePath: string;
  interval?: number;
}

/** Writes the project's JSON, and returns the path at which Node has to put the recording. */
export async function init(
  context: Context,
  { source, name, sourcePath, interval }: InitRequest,
): Promise<string> {
  const file = await context.folder.read(source);
  if (!file) throw new Error(`${sourcePath} is not a file.`);
  const edit = newEdit();
  const project = await createFolderProject(context.signal, context.folder, {
    file,
    name,
    sourcePath,
    edit: { ...edit, thumbnails: { ...edit.thumbnails, interval: interval ?? edit.thumbnails.interval } },
    placeRecording: () => Promise.resolve(),
  });
  await context.tell(...project.recording.description.notices);
  return project.originalPath;
}

/** Fails for whatever would stop a render. Returns the number of redactions. */
export async function validate(context: Context): Promise<number> {
  const { recording, edit } = await context.open();
  requireFaultless(await planFor(context.signal, recording, edit, context.onProgress));
  return edit.redactions.length + edit.soundRedactions.length;
}
