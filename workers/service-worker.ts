import { FileStore, type BuiltFile } from '../src/offline/file-store.ts';
import { APP_HEADERS } from '../src/offline/headers.ts';
import { FOLDER_QUERY } from '../src/project/served-protocol.ts';
import type { WorkerRequest } from '../src/offline/messages.ts';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: BuiltFile[] };

const { registration, clients } = self;
const store = new FileStore(registration.scope, self.__WB_MANIFEST);
/** The pages that this version of the app was served to. */
const ownPages = new Set<string>();

/** The body is handed over whole. In Firefox, one that is passed on as a stream can stop for good, and its worker never starts. */
async function withHeaders(response: Response): Promise<Response> {
  if (response.type === 'opaqueredirect') return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(APP_HEADERS)) headers.set(name, value);
  return new Response(response.body && (await response.blob()), {
    status: response.status,
    statusText: response.statusText,
    headers,
  });
}

/** An older tab may still ask for its own chunks and workers, so they stay until no such tab is open. */
async function dropOtherVersions(): Promise<void> {
  const others = await store.otherVersions();
  const pages = await clients.matchAll({ type: 'window', includeUncontrolled: true });
  const inUse = pages.some(({ id, url }) => url.startsWith(registration.scope) && !ownPages.has(id));
  if (!inUse && !registration.installing && !registration.waiting) await store.drop(others);
}

// The first version takes over at once, since a page may be waiting for isolation. An update is stored whole
// before it is offered, and then waits for the user or for the last tab to close.
self.addEventListener('install', (event) => {
  event.waitUntil(store.keepPages().then(() => (registration.active ? store.keepAll() : undefined)));
});

self.addEventListener('activate', (event) => event.waitUntil(clients.claim()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== 'GET' || !url.href.startsWith(registration.scope)) return;
  // The page of `hushcut ui` has to be of the same version as its server.
  if (url.searchParams.has(FOLDER_QUERY)) return;
  const path = url.pathname.slice(new URL(registration.scope).pathname.length) || 'index.html';
  if (!store.covers(path)) return;
  if (request.mode === 'navigate') ownPages.add(event.resultingClientId);
  const stored = store.get(path).catch(() => undefined);
  event.respondWith(stored.then(async (response) => withHeaders(response ?? (await fetch(request)))));
});

self.addEventListener('message', (event) => {
  const request = event.data as WorkerRequest;
  const work: Record<WorkerRequest, () => Promise<unknown>> = {
    // A forced reload leaves its page outside the service worker.
    start: () => Promise.all([clients.claim(), dropOtherVersions()]),
    prepare: async () => event.ports[0]?.postMessage(await store.advance()),
    update: () => self.skipWaiting(),
  };
  event.waitUntil(work[request]());
});
