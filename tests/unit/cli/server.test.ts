import { readdirSync, readFileSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DiskFolder } from '../../../src/cli/disk-folder.ts';
import { folderRoute } from '../../../src/cli/folder-route.ts';
import { serve } from '../../../src/cli/server.ts';
import { scratch } from './scratch.ts';

const WITH_KEY = { Authorization: 'Bearer the-key' };

async function start() {
  const root = scratch({
    'app/index.html': 'the app',
    'private.txt': 'private',
    'demo/project.json': 'old',
    'demo/input/original.mp4': 'recording',
  });
  const project = join(root, 'demo');
  const server = await serve({
    root: join(root, 'app'),
    routes: [folderRoute(new DiskFolder(project), 'the-key')],
  });
  onTestFinished(server.close);
  // Unlike fetch, this sends the path and the Host header as they are given.
  async function ask(path: string, options: RequestOptions = {}, body?: string) {
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      request(server.url, { path, ...options }, resolve)
        .on('error', reject)
        .end(body),
    );
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  }
  return { ask, project, url: server.url };
}

test('serves the app on loopback with the isolation headers', async () => {
  const { ask, url } = await start();
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(await ask('/')).toMatchObject({
    text: 'the app',
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
  });
});

test('refuses another Host or Origin, even with the key', async () => {
  const { ask, url } = await start();
  for (const foreign of [
    { Host: 'other.test' },
    { Host: '127.0.0.1.other.test' },
    { Origin: 'http://other.test' },
    { Origin: 'null' },
  ]) {
    for (const path of ['/', '/folder?path=project.json'])
      expect((await ask(path, { headers: { ...WITH_KEY, ...foreign } })).status).toBe(403);
  }
  expect((await ask('/', { headers: { Origin: new URL(url).origin } })).status).toBe(200);
});

test('serves nothing outside the app or the folder', async () => {
  const { ask } = await start();
  for (const path of [
    '/../private.txt',
    '/%2e%2e%2fprivate.txt',
    '/..%5cprivate.txt',
    '/%00',
    '/%zz',
    '/folder?path=../private.txt',
  ])
    expect((await ask(path, { headers: WITH_KEY })).status, path).toBeGreaterThanOrEqual(400);
});

test('the folder is read and written only with the key', async () => {
  const { ask, project } = await start();
  const path = '/folder?path=project.json';
  for (const headers of [{}, { Authorization: 'Bearer the-kez' }]) {
    for (const method of ['GET', 'PUT', 'DELETE'])
      expect((await ask(path, { method, headers })).status).toBe(403);
  }
  expect((await ask(path, { headers: WITH_KEY })).text).toBe('old');
  await ask(path, { method: 'PUT', headers: WITH_KEY }, 'new');
  expect(readFileSync(join(project, 'project.json'), 'utf8')).toBe('new');
  const refused = await ask('/folder?path=input/original.mp4', { method: 'PUT', headers: WITH_KEY }, 'new');
  expect(refused.text).toContain('is the original recording');
});

test('a write that is cut short leaves the old file and no partial one', async () => {
  const { url, project } = await start();
  const upload = request(`${url}folder?path=project.json`, { method: 'PUT', headers: WITH_KEY });
  upload.on('error', () => undefined).write('half of');
  const patiently = { timeout: 30_000 };
  await vi.waitFor(() => expect(readdirSync(project).join()).toContain('.partial'), patiently);
  upload.destroy();
  await vi.waitFor(() => expect(readdirSync(project)).toEqual(['input', 'project.json']), patiently);
  expect(readFileSync(join(project, 'project.json'), 'utf8')).toBe('old');
});
