// The app in a browser of its own, as a person starts it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { root } from './projects.js';

/** Gives `work` a blank page and the app's address. The profile is on disk, since storage in memory is quicker. */
export async function withApp(folder, work) {
  const { findBrowser, BROWSER_FLAGS } = await import('../../dist-cli/find-browser.js');
  const server = spawn(process.execPath, [join(root, 'dist-cli/main.js'), '--no-open', '--port', '0']);
  const context = await chromium.launchPersistentContext(mkdtempSync(join(folder, 'profile-')), {
    executablePath: findBrowser(),
    args: BROWSER_FLAGS,
    serviceWorkers: 'block',
  });
  try {
    const [url] = /http:\S+\//.exec(await once(server.stdout, 'data'));
    return await work(await context.newPage(), url);
  } finally {
    await context.close();
    server.kill('SIGINT');
  }
}
