import { FOLDER_QUERY } from '../project/served-protocol.ts';
import type { Readiness, WorkerRequest } from './messages.ts';

export interface OfflineState {
  /** Null where the browser runs no service worker for this page. */
  readiness: Readiness | null;
  /** A reload would bring a newer version, or the isolation that makes exports faster. */
  reloadBrings: 'update' | 'isolation' | null;
}

const BUSY_LOCK = 'hushcut-busy';
const RELOADED = 'hushcut-reloaded-for-isolation';
const USER_EVENTS = ['pointerdown', 'click', 'keydown', 'dragenter', 'drop', 'paste', 'input', 'change'];
const ANSWER_MS = 10_000;
const RETRY_MS = 30_000;
const UPDATE_CHECK_MS = 3_600_000;

let state: OfflineState = { readiness: null, reloadBrings: null };
const listeners = new Set<(state: OfflineState) => void>();

function publish(change: Partial<OfflineState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener(state);
}

/** Follows Svelte's store contract. */
export const offline = {
  subscribe(listener: (state: OfflineState) => void): () => void {
    listeners.add(listener);
    listener(state);
    return () => void listeners.delete(listener);
  },
};

function next(target: EventTarget, type: string, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    signal?.addEventListener('abort', () => resolve());
    target.addEventListener(type, () => resolve(), { once: true, capture: true, signal });
  });
}

function tell(worker: ServiceWorker | null, request: WorkerRequest, ...ports: MessagePort[]): void {
  worker?.postMessage(request, ports);
}

/** Null where no answer comes, as when the browser has just stopped the service worker. */
function askReadiness(worker: ServiceWorker | null): Promise<Readiness | null> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<Readiness | null>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Readiness>) => resolve(data);
    setTimeout(() => resolve(null), ANSWER_MS);
    tell(worker, 'prepare', port2);
  }).finally(() => port1.close());
}

async function storeApp(registration: ServiceWorkerRegistration): Promise<void> {
  while (state.readiness?.phase !== 'ready') {
    const readiness = await askReadiness(registration.active);
    if (readiness) publish({ readiness });
    if (readiness?.phase === 'failed') await next(window, 'online', AbortSignal.timeout(RETRY_MS));
  }
}

function watchForUpdates(registration: ServiceWorkerRegistration): void {
  const offer = (): void => publish({ reloadBrings: 'update' });
  const running = registration.active;
  const look = (): void => {
    if (registration.waiting || registration.active !== running) offer();
  };
  const follow = (): void => registration.installing?.addEventListener('statechange', look);
  registration.addEventListener('updatefound', follow);
  follow();
  look();
  // Being offline is no fault.
  setInterval(() => registration.update().catch(() => undefined), UPDATE_CHECK_MS);
}

/** Resolves when the service worker answers this page's requests, or with null where it never will. */
async function takeControl(): Promise<ServiceWorkerRegistration | null> {
  try {
    const { serviceWorker } = navigator;
    const controlled = serviceWorker.controller ? null : next(serviceWorker, 'controllerchange');
    const registration = await serviceWorker.register('./service-worker.js');
    const first = registration.installing ?? registration.waiting;
    while (first && !registration.active && first.state !== 'redundant') await next(first, 'statechange');
    if (!registration.active) return null;
    tell(registration.active, 'start');
    await controlled;
    return registration;
  } catch {
    // Private windows, plain http and blocked site data have no service workers. The app works without.
    return null;
  }
}

/** True the first time only, so that a browser which never isolates the page does not reload it for ever. */
function firstReload(): boolean {
  try {
    if (sessionStorage.getItem(RELOADED)) return false;
    sessionStorage.setItem(RELOADED, 'yes');
    return true;
  } catch {
    return false;
  }
}

/**
 * Installs the service worker and has it store the app. Where the host sets no headers, the page is isolated only
 * after a reload. That is done unasked only while the user has not touched the page; otherwise it is offered.
 */
export async function startOffline(): Promise<void> {
  if (new URLSearchParams(location.search).has(FOLDER_QUERY)) return;
  const wouldGain = !crossOriginIsolated && !navigator.serviceWorker?.controller;
  let touched = false;
  const touch = Promise.race(USER_EVENTS.map((type) => next(window, type))).then(() => void (touched = true));

  const settled = takeControl().then(async (registration) => {
    if (!registration) return;
    if (!wouldGain) sessionStorage.removeItem(RELOADED);
    else if (touched) publish({ reloadBrings: 'isolation' });
    else if (firstReload()) {
      location.reload();
      // A browser can refuse the reload, and the app must start all the same.
      await touch;
    }
    watchForUpdates(registration);
    void storeApp(registration);
  });
  if (wouldGain) await Promise.race([settled, touch]);
}

/** Reloads this tab, into the newest version. Does nothing, and returns false, while a job runs in any tab. */
export async function reloadIfIdle(): Promise<boolean> {
  return navigator.locks.request(BUSY_LOCK, { ifAvailable: true }, async (lock) => {
    if (!lock) return false;
    const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
    if (waiting) {
      const changed = next(navigator.serviceWorker, 'controllerchange', AbortSignal.timeout(ANSWER_MS));
      tell(waiting, 'update');
      await changed;
    }
    location.reload();
    return true;
  });
}
