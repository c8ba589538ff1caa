// Serves the built app (`npm run build` first) to each test on a port of its own, and sets `baseURL`.
// Go to './' or 'headless.html': a leading slash would leave a sub-path.
import { test as base } from '@playwright/test';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { contentType, serve, type Route } from '../../src/cli/server.ts';

export { expect } from '@playwright/test';

export const DIST = resolve(import.meta.dirname, '../../dist');

/** `local` is Hushcut's own server. `plain` is a host that sets no headers and has the app under a sub-path. */
export type Hosting = 'local' | 'plain';

export interface Site {
  url: string;
  /** The paths that were asked for, in order, relative to `url`. */
  requests: string[];
  /** Changes the text of the files whose path matches, for pages and workers alike. Call it before they load. */
  rewrite(path: RegExp, change: (text: string, path: string) => string): void;
  /** Sees every request before the files do. It can answer, wait, or return false to pass the request on. */
  route(route: Route): void;
  stop(): Promise<void>;
}

/** For a test that needs a second site, or drives a browser of its own. */
export async function startSite(hosting: Hosting = 'local', root = DIST): Promise<Site> {
  if (!existsSync(join(root, 'index.html'))) throw new Error('The app is not built. Run `npm run build`.');
  const requests: string[] = [];
  const routes: Route[] = [];
  const rewrites: { path: RegExp; change: (text: string, path: string) => string }[] = [];

  const intercept: Route = async (asked, request, response) => {
    const path = asked || 'index.html';
    requests.push(path);
    for (const route of routes) if (await route(path, request, response)) return true;
    const changes = rewrites.filter((rewrite) => rewrite.path.test(path));
    if (changes.length === 0) return false;
    const text = changes.reduce(
      (text, { change }) => change(text, path),
      await readFile(join(root, path), 'utf8'),
    );
    response.writeHead(200, { 'Content-Type': contentType(path), 'Cache-Control': 'no-store' }).end(text);
    return true;
  };

  const plain = hosting === 'plain' ? { base: '/tools/hushcut/', headers: {} } : {};
  const server = await serve({ root, routes: [intercept], ...plain });
  return {
    url: server.url,
    requests,
    rewrite: (path, change) => void rewrites.push({ path, change }),
    route: (route) => void routes.push(route),
    stop: server.close,
  };
}

/** Choose with `test.use({ hosting: 'plain', serviceWorkers: 'allow' })`. */
export const test = base.extend<{ hosting: Hosting; site: Site }>({
  hosting: ['local', { option: true }],
  site: async ({ hosting }, use) => {
    const site = await startSite(hosting);
    await use(site);
    await site.stop();
  },
  baseURL: ({ site }, use) => use(site.url),
});
