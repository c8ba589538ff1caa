import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import type { CommandName, RequestOf, ResultOf } from './page/index.ts';
import type { Host } from './page/protocol.ts';
import { withPage } from './browser.ts';
import { withChanges, type Changes } from './changes.ts';
import type { DiskFolder } from './disk-folder.ts';
import { explain } from './errors.ts';
import { folderRoute, newKey } from './folder-route.ts';
import { APP_ROOT } from './installation.ts';
import { serve } from './server.ts';
import { endProgress, notice, printResult, showProgress } from './terminal.ts';

export interface SessionOptions {
  overwrite?: boolean;
  dryRun?: boolean;
  /** Standard output is kept for JSON. */
  json?: boolean;
  /** The command says itself where its results are. */
  quiet?: boolean;
}

export interface Session {
  /** Runs a command of src/cli/page in the page. */
  run<Name extends CommandName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>>;
  /** All that the session writes. It reaches the disk only if the session succeeds. */
  changes: Changes;
}

function hostFor(
  page: Page,
  folder: DiskFolder,
  options: SessionOptions,
  results: Map<string, string>,
): Host {
  return {
    async attach(path) {
      const file = folder.forReading(path);
      if (!existsSync(file) || !statSync(file).isFile()) return false;
      await page.setInputFiles('input[type=file]', realpathSync(file));
      return true;
    },
    async reserve(label, path) {
      const file = folder.forWriting(path);
      if (!options.overwrite && lstatSync(file, { throwIfNoEntry: false })) {
        const refusal = `${file} already exists. Add --overwrite to replace it.`;
        if (!options.dryRun) throw new Error(refusal);
        notice(refusal);
      }
      results.set(file, label);
    },
    async link(from, to) {
      const way = relative(dirname(folder.forWriting(from)), folder.forReading(to));
      // No relative path leads to another drive.
      return isAbsolute(way) ? pathToFileURL(way).href : way.split(sep).map(encodeURIComponent).join('/');
    },
    progress: async (progress) => showProgress(progress),
    notice: async (text) => notice(text),
  };
}

/** Opens the app's job page on a folder, and afterwards prints where the results are. */
export async function withSession<T>(
  signal: AbortSignal,
  folder: DiskFolder,
  options: SessionOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { dryRun = false } = options;
  const results = new Map<string, string>();
  const key = newKey();

  async function drive(page: Page, url: string, changes: Changes): Promise<T> {
    const host = hostFor(page, folder, options, results);
    await page.exposeFunction('hushcutHost', (method: keyof Host, ...args: never[]) =>
      (host[method] as (...args: never[]) => Promise<unknown>)(...args).catch((cause: unknown) => {
        throw new Error(explain(cause), { cause });
      }),
    );
    await page.goto(`${url}headless.html`);
    const run: Session['run'] = async (name, request) => {
      const call = { name, request: request as never, folder: folder.root, key, dryRun };
      const outcome = await page.evaluate((call) => window.hushcutCommand(call), call);
      if ('error' in outcome) throw new Error(outcome.error);
      return outcome.result as never;
    };
    return work({ run, changes });
  }

  const outcome = await withChanges(async (changes) => {
    const server = await serve({ root: APP_ROOT, routes: [folderRoute(folder, key, changes)] });
    try {
      const outcome = await withPage(signal, (page) => drive(page, server.url, changes));
      signal.throwIfAborted();
      return outcome;
    } finally {
      endProgress();
      await server.close();
    }
  });
  if (!options.quiet) for (const [file, label] of results) printResult(label, file, options);
  return outcome;
}
