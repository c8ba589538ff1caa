import { DISK_FULL, isDiskFull } from '../project/room.ts';
import type { Readiness } from './messages.ts';

/** A file of the built folder. `revision` is null where the name holds a hash of the content. */
export interface BuiltFile {
  url: string;
  revision: string | null;
  bytes?: number;
}

const HASHED = /^(assets|engines)\//;
const LARGE = /^engines\/|\.mp4$/;
/** Stored when it is first asked for, and not before, since most people open no PDF and make no transcript. */
const ON_DEMAND = /pdfium\.wasm|coder_model|vocabulary/;
/** How long a page waits for news. Its steady questions also keep the service worker alive. */
const REPORT_MS = 250;

/** The service worker's copy of the app. All versions share one cache, so an update fetches only what changed. */
export class FileStore {
  readonly #scope: string;
  readonly #files: Map<string, BuiltFile>;
  readonly #received = new Map<BuiltFile, number>();
  #run: Promise<Readiness> | null = null;

  constructor(scope: string, files: BuiltFile[]) {
    this.#scope = scope;
    const shellFirst = files.toSorted((a, b) => Number(LARGE.test(a.url)) - Number(LARGE.test(b.url)));
    this.#files = new Map(shellFirst.map((file) => [file.url, file]));
  }

  /** Whether the path can be a file of this or an earlier version. */
  covers(path: string): boolean {
    return this.#files.has(path) || HASHED.test(path);
  }

  async get(path: string): Promise<Response | undefined> {
    const file = this.#files.get(path);
    const [cache, key] = [await this.#cache(), this.#key(file ?? { url: path, revision: null })];
    const stored = await cache.match(key);
    if (stored || !file) return stored;
    await this.#keep(file);
    return cache.match(key);
  }

  /** Stores the pages and what they name. A host that is halfway through a deployment fails this. */
  async keepPages(): Promise<void> {
    for (const page of this.#files.values()) {
      if (!page.url.endsWith('.html')) continue;
      const html = (await (await this.get(page.url))?.text()) ?? '';
      const named = [...html.matchAll(/"\.\/(assets\/[^"]+)"/g)].map(([, path = '']) =>
        this.#files.get(path),
      );
      if (!named.every((file) => file !== undefined)) {
        await (await this.#cache()).delete(this.#key(page));
        throw new Error(`${page.url} is from another version of the app.`);
      }
      await Promise.all(named.map((file) => this.#keep(file)));
    }
  }

  async keepAll(): Promise<void> {
    const files = this.#usual;
    await Promise.all(files.filter(({ url }) => !LARGE.test(url)).map((file) => this.#keep(file)));
    // One at a time, which leaves bandwidth for the one that a job asks for.
    for (const file of files.filter(({ url }) => LARGE.test(url))) await this.#keep(file);
  }

  /** Starts or continues storing everything, and tells how far that is. */
  async advance(): Promise<Readiness> {
    this.#run ??= this.keepAll().then(
      (): Readiness => ({ phase: 'ready' }),
      (error: unknown): Readiness => ({
        phase: 'failed',
        reason: isDiskFull(error) ? DISK_FULL : 'Part of the app could not be downloaded.',
      }),
    );
    const outcome = await Promise.race([this.#run, new Promise<void>((wake) => setTimeout(wake, REPORT_MS))]);
    if (outcome) {
      this.#run = null;
      return outcome;
    }
    const sum = (sizes: number[]): number => sizes.reduce((total, size) => total + size, 0);
    const total = sum(this.#usual.map(({ bytes = 0 }) => bytes));
    const received = sum([...this.#received.values()]);
    return { phase: 'storing', fraction: Math.min(1, received / total) };
  }

  /** What is stored and is no part of this version. */
  async otherVersions(): Promise<Request[]> {
    const own = new Set([...this.#files.values()].map((file) => this.#key(file)));
    return (await (await this.#cache()).keys()).filter(({ url }) => !own.has(url));
  }

  async drop(entries: Request[]): Promise<void> {
    const cache = await this.#cache();
    await Promise.all(entries.map((entry) => cache.delete(entry)));
  }

  get #usual(): BuiltFile[] {
    return [...this.#files.values()].filter(({ url }) => !ON_DEMAND.test(url));
  }

  #cache(): Promise<Cache> {
    return caches.open(`hushcut ${this.#scope}`);
  }

  #key({ url, revision }: BuiltFile): string {
    return new URL(revision ? `${url}?revision=${revision}` : url, this.#scope).href;
  }

  /** The lock makes one download serve all who want the file, the next version's service worker included. */
  async #keep(file: BuiltFile): Promise<void> {
    const key = this.#key(file);
    await navigator.locks.request(key, async () => {
      const cache = await this.#cache();
      if ((await cache.keys(key)).length === 0) await cache.put(key, await this.#download(file));
    });
    this.#received.set(file, file.bytes ?? 0);
  }

  async #download(file: BuiltFile): Promise<Response> {
    const response = await fetch(new URL(file.url, this.#scope), {
      cache: file.revision ? 'reload' : 'default',
    });
    const type = response.headers.get('Content-Type') ?? 'application/octet-stream';
    // Some hosts answer for a missing file with their start page.
    if (!response.ok || !response.body || (type.startsWith('text/html') && !file.url.endsWith('.html')))
      throw new Error(`The host did not send ${file.url}.`);
    let received = 0;
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform: (chunk, controller) => {
        this.#received.set(file, (received += chunk.length));
        controller.enqueue(chunk);
      },
    });
    return new Response(response.body.pipeThrough(counter), { headers: { 'Content-Type': type } });
  }
}
