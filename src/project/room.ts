/** `9.4 MB`, in the decimal units that upload limits use. */
export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const value = bytes / 1000 ** power;
  return `${power > 0 && value < 100 ? value.toFixed(1) : Math.round(value)} ${units[power]}`;
}

export const DISK_FULL =
  'The browser’s storage is full. Delete a project or free some disk space, then try again.';

export function isDiskFull(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError';
}

/** Chromium never tells of more room than this, however much there is, so that figure says nothing. */
const MOST_TOLD = 0.99 * 10 * 2 ** 30;

export async function storageEstimate(): Promise<StorageEstimate> {
  try {
    return await navigator.storage.estimate();
  } catch {
    return {};
  }
}

/** Refuses work that the browser's storage has no room for. `purpose` completes "not enough room to …". */
export async function requireRoom(bytes: number, purpose: string): Promise<void> {
  const { quota = Infinity, usage = 0 } = await storageEstimate();
  const left = Math.max(0, quota - usage);
  if (left >= Math.min(bytes, MOST_TOLD)) return;
  throw new Error(
    `There is not enough room to ${purpose}: it needs about ${formatBytes(bytes)}, and the browser has ` +
      `${formatBytes(left)} left. Delete a project or free some disk space.`,
  );
}
