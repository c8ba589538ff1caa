import { readFileSync } from 'node:fs';
import type { Rect } from '../../../src/geometry/rect.ts';
import type { Report } from '../../../src/edit/report.ts';
import { expect, type EditorPage } from '../../support/editor.ts';
import { frameNumber, frames, type Picture } from '../../support/media.ts';

/** The rows of a synthetic picture above its frame number. */
const STRIPED_ROWS = 160;

/** The box around all that is black in a grey picture. The stripes are never that dark. */
export function blackBox(
  { width, height, data }: Picture,
  rows = (height * STRIPED_ROWS) / 180,
): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < width; x++) {
      if (data[y * width + x]! > 20) continue;
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x),
        Math.max(bottom, y),
      ];
    }
  }
  return right < 0 ? null : { x: left, y: top, w: right + 1 - left, h: bottom + 1 - top };
}

export function expectNear(actual: Rect | null, wanted: Rect, slack: number) {
  const edges = ({ x, y, w, h }: Rect) => [x, y, x + w, y + h];
  expect(actual).not.toBeNull();
  const worst = Math.max(...edges(actual!).map((edge, index) => Math.abs(edge - edges(wanted)[index]!)));
  expect(worst, `${JSON.stringify(actual)} against ${JSON.stringify(wanted)}`).toBeLessThanOrEqual(slack);
}

/** The frames of an export, by the source tick that each shows. */
export function framesByTick(path: string): Map<number, Picture> {
  return new Map(frames(path).map((picture) => [frameNumber(picture), picture]));
}

export function ticks(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}

/** The preview's canvas, in grey. */
export async function preview({ frame }: EditorPage): Promise<Picture> {
  const { bytes, ...size } = await frame.evaluate((canvas: HTMLCanvasElement) => {
    const { data, width, height } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let grey = '';
    for (let at = 0; at < data.length; at += 4)
      grey += String.fromCharCode(
        Math.round(0.2126 * data[at]! + 0.7152 * data[at + 1]! + 0.0722 * data[at + 2]!),
      );
    return { width, height, bytes: btoa(grey) };
  });
  return { ...size, data: Buffer.from(bytes, 'base64') };
}

export async function report(editor: EditorPage): Promise<Report> {
  await editor.tab('More');
  return JSON.parse(
    readFileSync(await editor.download(() => editor.button('Report as JSON').click()), 'utf8'),
  );
}

/** Records every tick at which the playhead stands from now on. Call the result to read them. */
export async function watchPlayhead({ playhead }: EditorPage): Promise<() => Promise<number[]>> {
  const seen = await playhead.evaluateHandle((slider) => {
    const seen: number[] = [];
    const note = () => seen.push(Number(slider.getAttribute('aria-valuenow')));
    new MutationObserver(note).observe(slider, { attributeFilter: ['aria-valuenow'] });
    return seen;
  });
  return () => seen.evaluate((seen) => seen.splice(0));
}
