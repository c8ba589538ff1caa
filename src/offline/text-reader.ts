import { engineUrl, fetchEngine, TEXT_READER } from '../media/engine-files.ts';

/** Whether the text reader is stored for use offline. Null where nothing is, as without a service worker. */
export async function hasTextReader(): Promise<boolean | null> {
  if (!navigator.serviceWorker?.controller) return null;
  const stored = await Promise.all(TEXT_READER.map((name) => caches.match(engineUrl(name))));
  return !stored.includes(undefined);
}

/** The service worker keeps what passes through it. */
export async function keepTextReader(): Promise<void> {
  await Promise.all(TEXT_READER.map(fetchEngine));
}
