/** How the tabs of one browser keep out of each other's way. A killed tab's locks end with it. */

/** Shared by every tab that has the project open, so that none deletes it. */
const openLock = (id: string): string => `hushcut-open-${id}`;

/** Resolves with the function that lets go. */
export function holdOpen(id: string): Promise<() => Promise<void>> {
  return new Promise((resolve, reject) => {
    const held = navigator.locks.request(
      openLock(id),
      { mode: 'shared' },
      () =>
        new Promise<void>((release) =>
          resolve(async () => {
            release();
            await held;
          }),
        ),
    );
    held.catch(reject);
  });
}

/** Does the work unless a tab has the project open, and says whether it did. */
export async function unlessOpen(id: string, work: () => Promise<void>): Promise<boolean> {
  return navigator.locks.request(openLock(id), { ifAvailable: true }, async (lock) => {
    if (lock) await work();
    return lock !== null;
  });
}

export async function oneSaveAtATime<T>(id: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(`hushcut-save-${id}`, work);
}

export async function oneCopyAtATime<T>(signal: AbortSignal, id: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(`hushcut-copy-${id}`, { signal }, work);
}

/** Keeps an update of the app from reloading the page meanwhile. */
export async function whileBusy<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks.request('hushcut-busy', { mode: 'shared' }, work);
}

const channel = new BroadcastChannel('hushcut-projects');

/** Tells the other tabs that a project has changed. */
export function announce(id: string): void {
  channel.postMessage(id);
}

export function onAnnounced(listener: (id: unknown) => void): void {
  channel.addEventListener('message', (event) => listener(event.data));
}
