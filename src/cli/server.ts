import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv4, type AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { APP_HEADERS } from '../offline/headers.ts';

/** Answers a request and returns true, or leaves it to the next. `path` is decoded, and relative to the base. */
export type Route = (path: string, request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

export interface ServerOptions {
  /** The built app. */
  root: string;
  host?: string;
  /** 0, the default, takes any free port. */
  port?: number;
  /** Where the app is, with a slash at each end. */
  base?: string;
  headers?: Readonly<Record<string, string>>;
  /** Asked in order, before the app's files. */
  routes?: Route[];
}

export interface Server {
  /** The app's address, with a slash at the end. */
  url: string;
  close(): Promise<void>;
}

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mp4': 'video/mp4',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

export function contentType(path: string): string {
  return TYPES[extname(path)] ?? 'application/octet-stream';
}

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host) || (isIPv4(host) && host.startsWith('127.'));
}

/** A site elsewhere can make a browser send requests here, under its own name (DNS rebinding) or its own origin. */
function requireLocal({ headers: { host = '', origin } }: IncomingMessage): void {
  if (!isLoopback(host.replace(/:\d+$/, '')))
    throw new HttpError(403, 'This server answers only on loopback.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new HttpError(403, 'This server answers only its own pages.');
}

function pathOf(request: IncomingMessage, base: string): string {
  const [encoded = ''] = (request.url ?? '').split('?');
  if (!encoded.startsWith(base)) throw new HttpError(404, 'Not found.');
  try {
    return decodeURIComponent(encoded.slice(base.length));
  } catch {
    throw new HttpError(400, 'The address is not well formed.');
  }
}

export async function sendFile(file: string, type: string, response: ServerResponse): Promise<void> {
  const found = await stat(file).catch(() => null);
  if (!found?.isFile()) throw new HttpError(404, 'Not found.');
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': found.size });
  if (response.req.method === 'HEAD') response.end();
  else await pipeline(createReadStream(file, { highWaterMark: 1 << 20 }), response);
}

function appFiles(root: string): Route {
  return async (path, { method }, response) => {
    if (method !== 'GET' && method !== 'HEAD') throw new HttpError(405, 'The app’s files can only be read.');
    const names = (path || 'index.html').split(/[/\\]/);
    if (names.includes('..')) throw new HttpError(404, 'Not found.');
    const file = join(root, ...names);
    // The names in these folders hold a hash of the content.
    const fixed = /^(assets|engines)\//.test(path);
    response.setHeader('Cache-Control', fixed ? 'max-age=31536000, immutable' : 'no-cache');
    await sendFile(file, contentType(file), response);
    return true;
  };
}

function sendError(error: unknown, response: ServerResponse): void {
  if (response.headersSent) return void response.destroy();
  response.writeHead(error instanceof HttpError ? error.status : 500, {
    'Content-Type': 'text/plain; charset=utf-8',
    'Cache-Control': 'no-store',
  });
  response.end(error instanceof Error ? error.message : String(error));
}

/** Serves the app on loopback. */
export async function serve(options: ServerOptions): Promise<Server> {
  const { root, host = '127.0.0.1', port = 0, base = '/', headers = APP_HEADERS } = options;
  if (!isLoopback(host))
    throw new Error(`Hushcut serves only on loopback, such as 127.0.0.1, not on ${host}.`);
  const routes = [...(options.routes ?? []), appFiles(root)];

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    requireLocal(request);
    const path = pathOf(request, base);
    for (const route of routes) if (await route(path, request, response)) return;
  }

  // No time limit: a request can carry gigabytes to a slow disk.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    answer(request, response).catch((error: unknown) => sendError(error, response));
  });
  const address = host.replace(/^\[|\]$/g, '');
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, address, resolve));
  const name = address.includes(':') ? `[${address}]` : address;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}${base}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
