// Runs the app's jobs in headless.html, with no screen around them.
import type { JSHandle, Page } from '@playwright/test';
import { join } from 'node:path';
import { withNewRedaction } from '../../src/edit/changes.ts';
import { newEdit, type Edit } from '../../src/edit/edit.ts';
import type { Rect } from '../../src/geometry/rect.ts';
import type { ExportOptions, StillFormat } from '../../src/edit/output.ts';
import { DEFAULT_BLUR, type Redaction } from '../../src/edit/redaction.ts';
import type { TrimSettings } from '../../src/edit/trim.ts';
import type { Description, Recording } from '../../src/media/description.ts';
import { test as base } from './app.ts';

export { expect } from './app.ts';

export type Box = Partial<Redaction> & { rect?: Rect };

/** A new edit with these trim settings and boxes. A box is a blur for the whole recording unless it says otherwise. */
export function editWith(trim: Partial<TrimSettings> = {}, ...boxes: Box[]): Edit {
  const start = newEdit();
  return boxes.reduce(
    (edit: Edit, { rect, ...box }) =>
      withNewRedaction(edit, {
        ...{ start: 0, end: 1e5, bufferBefore: 0, bufferAfter: 0, style: DEFAULT_BLUR },
        path: [{ time: 0, rect: rect! }],
        ...box,
      }),
    { ...start, trim: { ...start.trim, ...trim } },
  );
}

let saved = 0;

export class Opened {
  constructor(
    readonly page: Page,
    readonly recording: JSHandle<Recording>,
    readonly description: Description,
    private readonly folder: string,
  ) {}

  static async open(page: Page, path: string, folder: string) {
    if (!page.url().endsWith('headless.html')) await page.goto('headless.html');
    await page.locator('input[type=file]').setInputFiles(path);
    const recording = await page.evaluateHandle(async () => {
      const file = document.querySelector('input')!.files![0]!;
      const description = await window.hushcut.describeRecording(
        new AbortController().signal,
        file,
        file.name,
      );
      return { file: file as Blob, name: file.name, description, projectId: crypto.randomUUID() as string };
    });
    return new Opened(page, recording, await recording.evaluate(({ description }) => description), folder);
  }

  plan(edit = editWith()) {
    return this.recording.evaluate(
      (recording, edit) => window.hushcut.planFor(new AbortController().signal, recording, edit),
      edit,
    );
  }

  async export(edit = editWith(), options: Partial<ExportOptions> = {}) {
    const result = await this.recording.evaluateHandle(
      (recording, request) =>
        window.hushcut.exportRecording(new AbortController().signal, { recording, ...request }),
      { edit, options: { format: 'mp4' as const, ...options } },
    );
    const path = await this.save(await result.evaluateHandle(({ file }) => file));
    return { path, notices: await result.evaluate(({ notices }) => notices) };
  }

  /** What the preview shows at a tick. */
  async still(edit: Edit, tick: number, format: StillFormat = 'png') {
    return this.save(
      await this.recording.evaluateHandle(
        (recording, request) =>
          window.hushcut.stillImage(new AbortController().signal, { recording, ...request }),
        { edit, tick, format },
      ),
    );
  }

  async save(file: JSHandle<File>) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      file.evaluate((file) =>
        Object.assign(document.createElement('a'), {
          href: URL.createObjectURL(file),
          download: file.name,
        }).click(),
      ),
    ]);
    const path = join(this.folder, `${++saved}-${download.suggestedFilename()}`);
    await download.saveAs(path);
    return path;
  }
}

export const test = base.extend<{ open: (path: string) => Promise<Opened> }>({
  open: ({ page }, use, { outputDir }) => use((path) => Opened.open(page, path, outputDir)),
});
