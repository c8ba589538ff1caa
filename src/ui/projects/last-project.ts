/** Which project to bring back. A tab remembers its own; a new tab takes the one that was opened last. */
const KEY = 'hushcut-project';

// Reaching either storage throws where the browser blocks site data, and then there is nothing to bring back.
export function lastProject(): string | null {
  try {
    return (sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)) || null;
  } catch {
    return null;
  }
}

export function rememberProject(id: string | null): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, id ?? '');
  } catch {
    // The project is still in the list.
  }
}
