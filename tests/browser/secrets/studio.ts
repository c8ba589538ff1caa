// What every film is made with: a page to photograph, an encoder, and a cache.
import type { Browser } from '@playwright/test';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Size } from '../../../src/geometry/rect.ts';
import { BT709 } from '../../support/media.ts';

export const FPS = 30;
const FILMS = resolve(import.meta.dirname, '../../../node_modules/.cache/hushcut/films');

/** A folder that `fill` has filled, now or in an earlier run. `recipe` is all that decides its content. */
export async function cached(name: string, recipe: unknown, fill: (folder: string) => Promise<void> | void) {
  const hash = createHash('sha1').update(JSON.stringify(recipe)).digest('hex');
  const folder = join(FILMS, `${name}-${hash.slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.${process.pid}`;
  mkdirSync(partial, { recursive: true });
  try {
    await fill(partial);
    // Another test may have made the same film meanwhile, and have it open.
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

/** A new page, and a function that gives its picture as a PNG. */
export async function openCamera(browser: Browser, view: Size, pixelRatio = 1) {
  const page = await browser.newPage({ viewport: null });
  // A screenshot resets whatever size another session has set.
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    ...view,
    deviceScaleFactor: pixelRatio,
    mobile: false,
  });
  const photograph = async () => {
    const { data } = await session.send('Page.captureScreenshot', { optimizeForSpeed: true });
    return Buffer.from(data, 'base64');
  };
  return { page, photograph };
}

/** ffmpeg's arguments to read `0.png`, `1.png` and so on as a video. */
export function fromPhotographs(folder: string) {
  const toVideoColours = 'scale=out_color_matrix=bt709,format=yuv420p';
  return ['-framerate', String(FPS), '-i', join(folder, '%d.png'), '-vf', toVideoColours];
}

/** ffmpeg's arguments to encode as a screen recorder does. A CRF of 0 loses nothing. */
export function asRecorded(crf: number) {
  return [...BT709, '-c:v', 'libx264', '-preset', 'veryfast', '-crf', String(crf), '-g', String(2 * FPS)];
}
