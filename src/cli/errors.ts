import { dirname } from 'node:path';

/** The command was called wrongly. It ends with exit code 2. */
export class UsageError extends Error {}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error in words for the user. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, syscall, path = '' } = error as NodeJS.ErrnoException;
  const place = path.endsWith('.partial') ? dirname(path) : path;
  if (code === 'ENOSPC' || code === 'EDQUOT') return 'The disk is full. Free some space and try again.';
  if (syscall === 'symlink' && code === 'EPERM')
    return 'A link cannot be made here. Windows allows links only in Developer Mode or to an administrator, and some disks have none. Leave out --symlink to copy the recording.';
  if (code === 'EFBIG') return 'The file is larger than this disk allows.';
  if (place && ['EACCES', 'EPERM', 'EROFS'].includes(code ?? ''))
    return `There is no permission to use ${place}.`;
  return error.message;
}
