// Drives the editor as a user does: by its accessible names, the pointer and the keyboard.
import type { Download, Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import type { Rect } from '../../src/geometry/rect.ts';
import { test as base, expect } from './app.ts';
import { synthetic } from './media.ts';

export { expect };

export interface Point {
  x: number;
  y: number;
}

let saved = 0;

export class EditorPage {
  readonly input: Locator;
  readonly frame: Locator;
  readonly playhead: Locator;
  readonly waveform: Locator;
  readonly lengths: Locator;

  constructor(
    readonly page: Page,
    private readonly folder: string,
  ) {
    this.input = page.getByLabel('Open recording');
    this.frame = page.getByLabel('Video frame');
    this.playhead = page.getByRole('slider', { name: 'Playhead' });
    this.waveform = page.getByRole('img', { name: 'Waveform and parts' });
    this.lengths = page.getByRole('group', { name: 'Length before and after' });
  }

  /** Opens a recording from the start screen, and waits for its pauses to be found. */
  async open(path = synthetic()) {
    if (this.page.url() === 'about:blank') await this.page.goto('./');
    await this.input.setInputFiles(path);
    await this.ready();
  }

  async ready() {
    await expect(this.lengths.locator('strong')).toBeVisible();
    if (await this.frame.count()) await expect(this.frame).toHaveAttribute('data-tick', /\d/);
  }

  async saved() {
    await expect(this.page.getByRole('status').filter({ hasText: /^\s*Saved\s*$/ })).toBeVisible();
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The field in which a value is typed, not the slider of the same name. */
  field(name: string) {
    const typed = this.page.getByRole('textbox', { name, exact: true });
    return typed.or(this.page.getByRole('spinbutton', { name, exact: true }));
  }

  async set(name: string, value: string | number) {
    await this.field(name).fill(String(value));
    await this.field(name).blur();
  }

  choose(name: string | RegExp) {
    return this.page.getByRole('radio', { name, exact: true }).check();
  }

  tab(name: 'Secrets' | 'Boxes' | 'Trim' | 'Sound' | 'More') {
    return this.page.getByRole('tab', { name }).click();
  }

  unfold(title: string) {
    return this.page.locator('summary', { hasText: title }).click();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The length of the result, in seconds, as the top bar gives it. */
  async length() {
    const text = await this.lengths.locator('strong').innerText();
    return text.split(':').reduce((seconds, field) => seconds * 60 + Number(field), 0);
  }

  async tick() {
    return Number(await this.playhead.getAttribute('aria-valuenow'));
  }

  /** Where a pixel of the picture is on the page. */
  async onPicture({ x, y }: Point): Promise<Point> {
    const box = (await this.frame.boundingBox())!;
    const scale = box.width / (await this.frame.evaluate((canvas: HTMLCanvasElement) => canvas.width));
    return { x: box.x + x * scale, y: box.y + y * scale };
  }

  /** Where a tick is on a row of the timeline, while it is not zoomed. */
  async onTimeline(tick: number, row = this.waveform): Promise<Point> {
    const whole = (await this.waveform.boundingBox())!;
    const box = (await row.boundingBox())!;
    const ticks = Number(await this.playhead.getAttribute('aria-valuemax')) + 1;
    return { x: whole.x + (whole.width * tick) / ticks, y: box.y + box.height / 2 };
  }

  async drag(from: Point, to: Point) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 4 });
    await this.page.mouse.up();
  }

  async dragOnPicture(from: Point, to: Point) {
    await this.drag(await this.onPicture(from), await this.onPicture(to));
  }

  /** Drags out a box, given in the picture's pixels. */
  draw({ x, y, w, h }: Rect) {
    return this.dragOnPicture({ x, y }, { x: x + w, y: y + h });
  }

  /** Clicks the ruler at a tick. */
  async goTo(tick: number) {
    const { x, y } = await this.onTimeline(tick + 0.5, this.playhead);
    await this.page.mouse.click(x, y);
    await expect(this.playhead).toHaveAttribute('aria-valuenow', String(tick));
  }

  /** Does something that downloads a file, and returns the file's path. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download', { timeout: 180_000 }),
      action(),
    ]);
    return this.keep(download);
  }

  export() {
    return this.download(() => this.button('Export').click());
  }

  /** Sets the options of the export. */
  async options(choose: () => Promise<unknown>) {
    await this.button('Options').click();
    await choose();
    await this.button('Done').click();
  }

  get findings() {
    return this.page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  }

  /** The Secrets tab must be open. */
  scanned() {
    return expect(this.page.getByText(/The scan (is done|found no secrets)/)).toBeVisible({
      timeout: 200_000,
    });
  }

  private async keep(download: Download) {
    const path = join(this.folder, `${++saved}-${download.suggestedFilename()}`);
    await download.saveAs(path);
    return path;
  }
}

/** The switches that a device remembers, as they are before its user changes them. */
export type Preferences = Partial<Record<'scan' | 'render-ahead' | 'fast-engine', boolean>>;

/**
 * A test with `editor` fails on any error that the page does not catch. Work in the background is off, unless the test
 * chooses other `preferences`: `{}` gives a new user's.
 */
export const test = base.extend<{ editor: EditorPage; preferences: Preferences }>({
  preferences: [{ scan: false, 'render-ahead': false }, { option: true }],
  context: async ({ context, preferences }, use) => {
    await context.addInitScript((preferences) => {
      if (!location.protocol.startsWith('http')) return;
      for (const [name, on] of Object.entries(preferences))
        localStorage[`hushcut-${name}`] ??= on ? 'on' : 'off';
    }, preferences);
    await use(context);
  },
  editor: async ({ page }, use, { outputDir }) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(new EditorPage(page, outputDir));
    expect(errors).toEqual([]);
  },
});
