/** Storage can be switched off, and a choice then holds for this visit only. */
export function remembered<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
