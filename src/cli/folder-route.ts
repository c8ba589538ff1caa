import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createWriteStream, existsSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { finished } from 'node:stream/promises';
import { FOLDER_ROUTE, type Listing } from '../project/served-protocol.ts';
import { withChanges, type Changes } from './changes.ts';
import type { DiskFolder } from './disk-folder.ts';
import { explain } from './errors.ts';
import { HttpError, sendFile, type Route } from './server.ts';

export function newKey(): string {
  return randomBytes(24).toString('base64url');
}

function requireKey({ headers }: IncomingMessage, key: string): void {
  const [given, wanted] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${key}`)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
    throw new HttpError(
      403,
      'This page has no access to the folder. Open the link that the hushcut command printed.',
    );
}

/** Unlike a pipeline, this leaves the connection open when the disk fails, so that the page can be told why. */
async function receive(request: IncomingMessage, draft: string, bytes: string | undefined): Promise<void> {
  if (request.destroyed) throw new Error('The page stopped sending.');
  const file = createWriteStream(draft, { flags: 'wx', flush: true });
  request.once('error', (error) => file.destroy(error)).pipe(file);
  await finished(file);
  // A browser that is being killed can send a file that it can no longer read as an empty one.
  if (bytes !== undefined && file.bytesWritten !== Number(bytes))
    throw new Error('The page did not send the whole file.');
}

async function send(file: string | null, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const found = file && existsSync(file) ? statSync(file) : null;
  if (!file || !found?.isFile()) return void response.writeHead(204).end();
  const version = `"${found.ino}-${found.size}-${found.ctimeMs}"`;
  if (request.headers['if-none-match'] === version) return void response.writeHead(304).end();
  response.setHeader('ETag', version).setHeader('Last-Modified', found.mtime.toUTCString());
  await sendFile(file, 'application/octet-stream', response);
}

/** A render's finished chunks are written at once, so that one which is stopped or killed can go on from them. */
const CHUNKS = 'work/chunks/';

/** Serves a folder to the page that has the key. Its changes go into `batch` or, without one, straight to the disk. */
export function folderRoute(folder: DiskFolder, key: string, batch?: Changes): Route {
  const change = (path: string, work: (changes: Changes) => Promise<void>): Promise<void> =>
    batch && !path.startsWith(CHUNKS) ? work(batch) : withChanges(work);
  const current = (path: string): string | null => {
    const file = folder.forReading(path);
    return batch ? batch.current(file) : file;
  };

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { path, bytes, exists, list } = Object.fromEntries(
      new URL(request.url ?? '', 'http://localhost').searchParams,
    );
    const json = (value: Listing | boolean): void =>
      void response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
    if (list !== undefined) return json({ folder: basename(folder.root), names: folder.list(list) });
    if (exists !== undefined) return json(existsSync(current(exists) ?? ''));
    if (path === undefined) throw new HttpError(400, 'The request names no file.');
    if (request.method === 'GET') return send(current(path), request, response);
    if (request.method === 'PUT')
      await change(path, (changes) =>
        changes.write(folder.forWriting(path), (draft) => receive(request, draft, bytes)),
      );
    else if (request.method === 'DELETE')
      await change(path, async (changes) => changes.remove(folder.forRemoving(path)));
    else throw new HttpError(405, 'A file can be read, written or removed.');
    response.writeHead(204).end();
  }

  return async (path, request, response) => {
    if (path !== FOLDER_ROUTE) return false;
    requireKey(request, key);
    response.setHeader('Cache-Control', 'no-store');
    await answer(request, response).catch(async (error: unknown) => {
      // A browser reads no answer until it has sent all of its request.
      await finished(request.resume()).catch(() => undefined);
      throw error instanceof HttpError ? error : new HttpError(409, explain(error));
    });
    return true;
  };
}
