import { DISK_FULL, isDiskFull } from './room.ts';

const CAUSES: Record<string, string> = {
  NotAllowedError: 'The browser has no permission to use it.',
  NotFoundError: 'A file or folder was moved or deleted.',
  NotReadableError: 'A file was changed or moved while it was being read.',
  NoModificationAllowedError: 'A file is read-only, or another program is using it.',
};

/** What the language and the browser throw. Their words are meant for programmers. */
const UNFORESEEN =
  /^(Type|Reference|Range|Syntax|Runtime|Compile|Link|Unknown|Security|NotSupported|Operation|Encoding|Data|DataClone|Invalid\w+|Internal)Error$/;

/** A failure in words for the user. `where` is the storage that was being written, if any was. */
export function explain(error: unknown, where: 'browser' | 'disk' = 'browser'): string {
  if (isDiskFull(error))
    return where === 'browser' ? DISK_FULL : 'The disk is full. Free some space, then try again.';
  if (error instanceof Error && !UNFORESEEN.test(error.name)) return CAUSES[error.name] ?? error.message;
  console.error(error);
  return (
    'The browser could not do something that Hushcut asked of it. Your recording is unchanged. Reload and try again, ' +
    'or try another browser. The browser’s console has the details.'
  );
}
