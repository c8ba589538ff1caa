/** What a page posts to the service worker. `prepare` is answered with a `Readiness`, on the port sent with it. */
export type WorkerRequest = 'start' | 'prepare' | 'update';

/** How much of the app is stored for use offline. */
export type Readiness =
  { phase: 'storing'; fraction: number } | { phase: 'ready' } | { phase: 'failed'; reason: string };
