import type { Remote } from 'comlink';
import type { PagesApi } from '../../../workers/pages.ts';
import { EXTENSIONS, pagedFormatOf } from '../../documents/formats.ts';
import type { Recording } from '../../media/description.ts';
import { identify } from '../../project/fingerprint.ts';
import type { Identity } from '../../project/format/schema.ts';
import { Bridge, inWorker } from '../bridge.ts';
import type { Source } from './worker.ts';

function start(): Worker {
  return new Worker(new URL('../../../workers/pages.ts', import.meta.url), { type: 'module' });
}

export function sourceOf({ file, name, password }: Source): Source {
  return { file, name, password };
}

export function inPagesWorker<T>(
  signal: AbortSignal,
  work: (remote: Remote<PagesApi>) => Promise<T>,
): Promise<T> {
  return inWorker(signal, start, work);
}

/** The worker that described a file has it open, and so goes on to draw it. */
const viewers = new Map<Blob, Bridge<PagesApi>>();

export function inViewer<T>({ file }: Source, work: (remote: Remote<PagesApi>) => Promise<T>): Promise<T> {
  const viewer = viewers.get(file) ?? new Bridge<PagesApi>(start());
  viewers.set(file, viewer);
  return viewer.call(work);
}

export function closeViewer({ file }: Source): void {
  viewers.get(file)?.close();
  viewers.delete(file);
}

/** Whether a file is a screenshot or a PDF or, by its name, is meant to be one. */
export async function isPaged(file: Blob, name: string): Promise<boolean> {
  return (
    (await pagedFormatOf(file).catch(() => null)) !== null ||
    Object.hasOwn(EXTENSIONS, name.split('.').at(-1)?.toLowerCase() ?? '')
  );
}

/** It fails with the name `LOCKED` for a PDF whose password is missing or wrong. */
export async function describePaged(
  source: Source,
  projectId?: string,
): Promise<{ recording: Recording; identity: Identity }> {
  const description = await inViewer(source, (worker) => worker.describe(source)).catch((error: unknown) => {
    closeViewer(source);
    throw error;
  });
  const identity = await identify(source.file, source.name);
  return { identity, recording: { ...source, description, projectId: projectId ?? identity.fingerprint } };
}
