import { namesIn, removeEntry } from '../project/files/files.ts';
import type { Path } from '../project/files/storage.ts';
import { workspace } from '../project/workspace.ts';

/** A job's own folder in a project's workspace. */
export interface Scratch {
  projectId: string;
  name: string;
}

const lockOf = (name: string): string => `hushcut-scratch-${name}`;

export function openScratch({ projectId, name }: Scratch, ...folders: string[]): Path {
  return workspace(projectId, 'scratch', name, ...folders);
}

/** Removes the folders of jobs whose tab was killed. A running job holds a lock on its own. */
export async function sweepScratch(projectId: string): Promise<void> {
  const parent = workspace(projectId, 'scratch');
  for (const name of await namesIn(parent)) {
    await navigator.locks.request(
      lockOf(name),
      { ifAvailable: true },
      (lock) => lock && removeEntry(parent, name),
    );
  }
}

/** Lends a folder that is removed when the work ends, however it ends. */
export async function withScratch<T>(projectId: string, work: (scratch: Scratch) => Promise<T>): Promise<T> {
  const name = crypto.randomUUID();
  // A folder that cannot be removed now is swept by the next job.
  const ignore = (): void => undefined;
  return navigator.locks.request(lockOf(name), async () => {
    await sweepScratch(projectId).catch(ignore);
    const parent = workspace(projectId, 'scratch');
    try {
      return await work({ projectId, name });
    } finally {
      await removeEntry(parent, name).catch(ignore);
    }
  });
}
