import type { Folder } from './folder.ts';
import { FOLDER_QUERY, FOLDER_ROUTE, type Listing } from './served-protocol.ts';

const STORED_KEY = 'hushcut-folder-key';

/** A folder on the disk, reached through the server of the `hushcut` command. */
export class ServedFolder implements Folder {
  readonly name: string;
  readonly #key: string;
  /** A recording is fetched once, for as long as it does not change. */
  readonly #fetched = new Map<string, { version: string; file: File }>();

  constructor(name: string, key: string) {
    this.name = name;
    this.#key = key;
  }

  async read(path: string): Promise<Blob | null> {
    const known = this.#fetched.get(path);
    const response = await ask(this.#key, { path }, { headers: known && { 'If-None-Match': known.version } });
    if (response.status === 304 && known) return known.file;
    if (response.status === 204) return null;
    const lastModified = Date.parse(response.headers.get('Last-Modified') ?? '');
    // The browser keeps a large blob on its own disk, not in the page's memory.
    const file = new File([await response.blob()], path.split('/').at(-1) ?? path, { lastModified });
    this.#fetched.set(path, { version: response.headers.get('ETag') ?? '', file });
    return file;
  }

  async exists(path: string): Promise<boolean> {
    return (await ask(this.#key, { exists: path })).json() as Promise<boolean>;
  }

  async write(path: string, content: Blob, signal?: AbortSignal): Promise<void> {
    await ask(this.#key, { path, bytes: String(content.size) }, { method: 'PUT', body: content, signal });
  }

  async remove(path: string): Promise<void> {
    await ask(this.#key, { path }, { method: 'DELETE' });
  }

  async list(path: string): Promise<string[]> {
    return (await listing(this.#key, path)).names;
  }
}

async function ask(key: string, query: Record<string, string>, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(`${FOLDER_ROUTE}?${new URLSearchParams(query)}`, {
    ...init,
    cache: 'no-store',
    headers: { ...init.headers, Authorization: `Bearer ${key}` },
  }).catch((cause: unknown) => {
    init.signal?.throwIfAborted();
    throw new Error('The folder cannot be reached. Is the hushcut command still running?', { cause });
  });
  if (response.status >= 400) throw new Error(await response.text());
  return response;
}

async function listing(key: string, path: string): Promise<Listing> {
  return (await ask(key, { list: path })).json() as Promise<Listing>;
}

/** The folder of `hushcut ui DIR`, in the page that it opened. */
export async function servedFolder(): Promise<Folder | null> {
  if (!new URLSearchParams(location.search).has(FOLDER_QUERY)) return null;
  if (location.hash) {
    // The key stays with this tab, through reloads, and out of the address bar.
    sessionStorage.setItem(STORED_KEY, location.hash.slice(1));
    history.replaceState(null, '', location.pathname + location.search);
  }
  // A link from a later run of the command differs from this page's address only after the #.
  addEventListener('hashchange', () => location.reload());
  const key = sessionStorage.getItem(STORED_KEY) ?? '';
  // Where the key is refused, the first read says so, and the app shows that as it does any folder's fault.
  const top = await listing(key, '').catch(() => null);
  return new ServedFolder(top?.folder ?? 'the folder', key);
}
