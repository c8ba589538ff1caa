// Drives the project list and menu. Folders under `disk/` in the origin's private file system stand in for the
// user's disk, and the pickers hand out their handles.
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { test as base, EditorPage, expect } from '../../support/editor.ts';

export { expect };

export const BOX = { x: 40, y: 20, w: 100, h: 60 };
export const OTHER_BOX = { x: 180, y: 90, w: 100, h: 50 };
export const THIRD_BOX = { x: 180, y: 10, w: 100, h: 50 };

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Json = any;

declare global {
  interface Window {
    entryAt(path: string, kind: FileSystemHandleKind, create?: boolean): Promise<Json>;
    /** The path that the next picker returns. */
    picking: string;
    /** The next write to a file of this name gets all its bytes, and then hangs or finds the disk full. */
    trap?: { name: string; ending: 'hang' | 'full'; sprung?: boolean; release?: () => void };
  }
}

function standIns() {
  window.entryAt = async (path, kind, create = false) => {
    const names = path.split('/');
    const last = kind === 'file' ? names.pop() : undefined;
    let directory = await navigator.storage.getDirectory();
    for (const name of names) directory = await directory.getDirectoryHandle(name, { create });
    return last ? directory.getFileHandle(last, { create }) : directory;
  };
  window.showDirectoryPicker = () => window.entryAt(window.picking, 'directory', true);
  window.showOpenFilePicker = (async () => [await window.entryAt(window.picking, 'file')]) as Json;

  const { createWritable } = FileSystemFileHandle.prototype;
  FileSystemFileHandle.prototype.createWritable = async function (this: FileSystemFileHandle) {
    const real = await createWritable.call(this);
    const { trap } = window;
    if (trap?.name !== this.name || trap.sprung) return real;
    const trapped = new WritableStream({
      write: (chunk) => real.write(chunk),
      abort: () => real.abort(),
      async close() {
        trap.sprung = true;
        if (trap.ending === 'hang')
          return new Promise<void>((resolve) => (trap.release = resolve)).then(() => real.close());
        await real.abort();
        throw new DOMException('No space left', 'QuotaExceededError');
      },
    });
    return Object.assign(trapped, { write: real.write.bind(real) }) as FileSystemWritableFileStream;
  };
}

export class App extends EditorPage {
  get alert() {
    return this.page.getByRole('alert');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get listed() {
    return this.page.getByRole('list', { name: 'Projects' }).getByRole('listitem');
  }

  status(text: string) {
    return expect(
      this.page.getByRole('status').filter({ hasText: new RegExp(`^\\s*${text}\\s*$`) }),
    ).toBeVisible();
  }

  async hasBoxes(count: number) {
    await this.tab('Boxes');
    await expect(this.page.getByRole('list', { name: 'Boxes' }).getByRole('listitem')).toHaveCount(count);
  }

  /** Chooses from the open project's menu, or from that of a project in the list. */
  async menu(item: string | RegExp, listedName?: string) {
    await this.button(listedName ? `Actions for ${listedName}` : /^Project: /).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  pickNext(path: string) {
    return this.page.evaluate((path) => (window.picking = path), `disk/${path}`);
  }

  async openFolder(path: string) {
    await this.pickNext(path);
    await this.button('Open folder').click();
  }

  async saveToFolder(path: string) {
    await this.pickNext(path);
    await this.menu('Save to folder');
    await expect(this.page.getByTitle('Kept in the folder')).toBeVisible();
  }

  async chooseFile(action: () => Promise<unknown>, path: string) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(path);
  }

  /** Drops a file or folder of the disk on the page, as a browser with handles presents it. */
  drop(path: string, kind: FileSystemHandleKind = 'file') {
    return this.page.evaluate(
      async ({ path, kind }) => {
        const handle = await window.entryAt(path, kind);
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(kind === 'file' ? await handle.getFile() : new File([], handle.name));
        DataTransferItem.prototype.getAsFileSystemHandle = async () => handle;
        DataTransferItem.prototype.webkitGetAsEntry = () => ({}) as FileSystemEntry;
        dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      { path: `disk/${path}`, kind },
    );
  }

  /** Writes bytes, text or JSON to the disk. */
  put(path: string, content: Buffer | string | object) {
    const plain = Buffer.isBuffer(content) || typeof content === 'string';
    const base64 = Buffer.from(plain ? content : JSON.stringify(content)).toString('base64');
    return this.page.evaluate(
      async ({ path, base64 }) => {
        const target = await (await window.entryAt(path, 'file', true)).createWritable();
        await (await fetch(`data:;base64,${base64}`)).body!.pipeTo(target);
      },
      { path: `disk/${path}`, base64 },
    );
  }

  putFile(path: string, source: string) {
    return this.put(path, readFileSync(source));
  }

  /** `path` starts at the top of the private file system. */
  async bytes(path: string) {
    const url = await this.page.evaluate(async (path) => {
      const reader = new FileReader();
      reader.readAsDataURL(await (await window.entryAt(path, 'file')).getFile());
      await new Promise((resolve) => (reader.onloadend = resolve));
      return reader.result as string;
    }, path);
    return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
  }

  async text(path: string) {
    return (await this.bytes(`disk/${path}`)).toString();
  }

  async documents(folder: string): Promise<{ project: Json; redactions: Json }> {
    const read = async (name: string) => JSON.parse(await this.text(`${folder}/${name}.json`));
    return { project: await read('project'), redactions: await read('redactions') };
  }

  remove(path: string) {
    return this.page.evaluate(async (path) => {
      const at = path.lastIndexOf('/');
      await (
        await window.entryAt(path.slice(0, at), 'directory')
      ).removeEntry(path.slice(at + 1), { recursive: true });
    }, `disk/${path}`);
  }

  /** The paths of all files under a folder of the private file system. */
  files(top: string, matching = /./) {
    const all = this.page.evaluate(async (top) => {
      const paths: string[] = [];
      const walk = async (directory: FileSystemDirectoryHandle, path: string) => {
        for await (const entry of directory.values()) {
          if (entry.kind === 'file') paths.push(`${path}/${entry.name}`);
          // A folder may be removed while it is walked.
          else await walk(entry, `${path}/${entry.name}`).catch(() => undefined);
        }
      };
      await walk(await window.entryAt(top, 'directory', true), top);
      return paths.sort();
    }, top);
    return all.then((paths) => paths.filter((path) => matching.test(path)));
  }

  setTrap(name: string, ending: 'hang' | 'full') {
    return this.page.evaluate((trap) => void (window.trap = trap), { name, ending });
  }

  trapSprung() {
    return this.page.waitForFunction(() => window.trap?.sprung);
  }

  /** Leaves the browser's storage this many bytes, or lifts the limit. */
  async leaveRoom(bytes?: number) {
    const session = await this.page.context().newCDPSession(this.page);
    const { origin } = new URL(this.page.url());
    const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
    await session.send('Storage.overrideQuotaForOrigin', {
      origin,
      quotaSize: bytes === undefined ? undefined : Math.max(1, usage + bytes),
    });
  }

  /** Ends the tab's process, so that no handler of the page runs. */
  async kill() {
    const session = await this.page.context().newCDPSession(this.page);
    const crashed = this.page.waitForEvent('crash');
    session.send('Page.crash').catch(() => undefined);
    await crashed;
    await this.page.close();
  }
}

/** `app` is on the start screen. `newTab` opens the app once more in the same browser. */
export const test = base.extend<{ app: App; newTab: () => Promise<App> }>({
  newTab: async ({ context }, use, { outputDir }) => {
    const errors: Error[] = [];
    await context.addInitScript(standIns);
    await use(async () => {
      const page: Page = await context.newPage();
      page.on('pageerror', (error) => errors.push(error));
      await page.goto('./');
      return new App(page, outputDir);
    });
    expect(errors).toEqual([]);
  },
  app: async ({ newTab }, use) => use(await newTab()),
});
