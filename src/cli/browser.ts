import { existsSync, statfsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext, Page } from 'playwright-core';
import { explain } from './errors.ts';
import { BROWSER_FLAGS, findBrowser } from './find-browser.ts';
import { notice } from './terminal.ts';

const TMPFS = 0x01021994;

/** Exports pass through the profile, so it belongs on a disk. Many Linux systems keep /tmp in memory. */
function profileParent(): string {
  const inMemory = process.platform === 'linux' && !process.env.TMPDIR && statfsSync(tmpdir()).type === TMPFS;
  return inMemory && existsSync('/var/tmp') ? '/var/tmp' : tmpdir();
}

async function launch(executablePath: string, profile: string, sandbox: boolean): Promise<BrowserContext> {
  // Loaded late, and without the detour through an ES module, since it takes longer than all the rest.
  const { chromium } = createRequire(import.meta.url)('playwright-core') as typeof import('playwright-core');
  try {
    return await chromium.launchPersistentContext(profile, {
      executablePath,
      args: BROWSER_FLAGS,
      chromiumSandbox: sandbox,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (cause) {
    if (sandbox && /sandboxing failed|no usable sandbox/i.test(explain(cause))) {
      notice('This system does not allow the browser’s sandbox, so the browser runs without it.');
      return launch(executablePath, profile, false);
    }
    const [reason] = explain(cause)
      .replace(/^browserType\.\w+: /, '')
      .split('\n');
    throw new Error(
      `${executablePath} did not start (${reason}). HUSHCUT_BROWSER can name another browser.`,
      { cause },
    );
  }
}

/**
 * Lends a page in a headless browser. However the work ends, the browser is closed and its profile removed. The
 * profile is a real one, since a private window would keep its files in memory.
 */
export async function withPage<T>(signal: AbortSignal, work: (page: Page) => Promise<T>): Promise<T> {
  const executablePath = findBrowser();
  const profile = await mkdtemp(join(profileParent(), 'hushcut-'));
  let context: BrowserContext | undefined;
  try {
    // Chromium has no sandbox for root.
    context = await launch(executablePath, profile, process.getuid?.() !== 0);
    const page = context.pages()[0] ?? (await context.newPage());
    page.setDefaultTimeout(0);
    signal.throwIfAborted();
    return await new Promise<T>((resolve, reject) => {
      const lost = (): void =>
        reject(new Error('The browser stopped unexpectedly. It may have run out of memory.'));
      page.once('crash', lost).once('close', lost);
      signal.addEventListener('abort', () => reject(signal.reason));
      work(page).then(resolve, reject);
    });
  } finally {
    await context?.close().catch(() => undefined);
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
