import { DISK_FULL, isDiskFull } from './room.ts';

const CAUSES: Record<string, string> = {
  NotAllowedError: 'The browser has no permission to use it.',
  NotFoundError: 'A file or folder was moved or deleted.',
  NotReadableError: 'A file was changed or moved while it was being read.',
  NoModificationAllowedError: 'A file is read-only, or another program is using it.',
};

/** A failure of storage, in words for the user. `where` is the storage that was being written. */
export function explain(error: unknown, where: 'browser' | 'disk' = 'browser'): string {
  if (isDiskFull(error))
    return where === 'browser' ? DISK_FULL : 'The disk is full. Free some space, then try again.';
  return error instanceof Error ? (CAUSES[error.name] ?? error.message) : String(error);
}
