// Records a page frame by frame, and notes from the DOM where each secret's ink is on each frame.
import type { Browser } from '@playwright/test';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rect } from '../../../src/geometry/rect.ts';
import { ffmpeg } from '../../support/media.ts';
import { Dice } from './made-up.ts';
import { htmlOf, type Scene } from './pages.ts';
import { asRecorded, cached, fromPhotographs, openCamera } from './studio.ts';

const VIEW = { width: 1000, height: 560 };

/** `scrolled` and `typed` are shares of all that there is to scroll and to type. */
interface Moment {
  scrolled: number;
  typed: number;
  toast: boolean;
  pointer: [number, number];
}

export interface Film {
  path: string;
  pixelRatio: number;
  secrets: { kind: string; text: string }[];
  /** For each frame and each secret, the visible part of each of its lines, in the video's pixels. */
  frames: Rect[][][];
}

function momentsOf({ seed, scroll }: Scene): Moment[] {
  const dice = new Dice(seed + 2e6);
  const moments: Moment[] = [{ scrolled: 0, typed: 0, toast: false, pointer: [700, 300] }];
  const add = (frames: number, change: (share: number, from: Moment) => Partial<Moment> = () => ({})) => {
    const from = moments.at(-1)!;
    for (let frame = 1; frame <= frames; frame++) moments.push({ ...from, ...change(frame / frames, from) });
  };
  const scrollTo = (to: number) => {
    const eased = (share: number) =>
      scroll === 'jump' ? Math.ceil(share * 2) / 2 : (1 - Math.cos(Math.PI * share)) / 2;
    add(dice.between(8, 14), (share, { scrolled }) => ({
      scrolled: scrolled + (to - scrolled) * eased(share),
    }));
    add(dice.between(12, 25));
  };
  add(20);
  scrollTo(0.35 + 0.2 * dice.next());
  add(8, (share) => ({ pointer: [700 + 200 * share, 300 - 285 * share] }));
  add(10);
  add(6, () => ({ toast: true }));
  add(6, () => ({ toast: false, pointer: [420, 250] }));
  scrollTo(1);
  add(40, (share) => ({ typed: Math.ceil(share * 14) / 14 }));
  add(12);
  scrollTo(0.1 * dice.next());
  return moments;
}

/** Runs in the page. */
function stage({ scrolled, typed, toast, pointer }: Moment): Rect[][] {
  const main = document.querySelector('main')!;
  main.scrollTop = Math.round(scrolled * (main.scrollHeight - main.clientHeight));
  const field = document.getElementById('typed')!;
  const value = (field.dataset.value ??= field.textContent!);
  field.textContent = value.slice(0, Math.ceil(typed * value.length - 1e-9));
  document.getElementById('toast')!.style.display = toast ? 'block' : 'none';
  Object.assign(document.getElementById('pointer')!.style, {
    left: `${pointer[0]}px`,
    top: `${pointer[1]}px`,
  });

  const canvas = new OffscreenCanvas(1, 1).getContext('2d')!;
  return [...document.querySelectorAll('[data-kind]')].map((span) => {
    const { fontSize, fontFamily } = getComputedStyle(span);
    canvas.font = `${fontSize} ${fontFamily}`;
    const pane = (span.closest('main') ?? document.body).getBoundingClientRect();
    const lines = new Map<number, number[]>();
    for (const [index, character] of [...span.textContent!].entries()) {
      const range = new Range();
      range.setStart(span.firstChild!, index);
      range.setEnd(span.firstChild!, index + 1);
      const box = [...range.getClientRects()].at(-1);
      if (!box || character === ' ') continue;
      const ink = canvas.measureText(character);
      const baseline = box.top + ink.fontBoundingBoxAscent;
      const [left = Infinity, top = Infinity, , bottom = -Infinity] = lines.get(box.top) ?? [];
      lines.set(box.top, [
        Math.min(left, box.left - ink.actualBoundingBoxLeft),
        Math.min(top, baseline - ink.actualBoundingBoxAscent),
        box.left + ink.actualBoundingBoxRight,
        Math.max(bottom, baseline + ink.actualBoundingBoxDescent),
      ]);
    }
    return [...lines.values()].flatMap(([left, top, right, bottom]) => {
      const [from, to] = [Math.max(top!, pane.top), Math.min(bottom!, pane.bottom)];
      const [x, y, w, h] = [left!, from, right! - left!, to - from].map((side) => side * devicePixelRatio);
      return to > from ? [{ x: x!, y: y!, w: w!, h: h! }] : [];
    });
  });
}

export async function film(browser: Browser, scene: Scene): Promise<Film> {
  const { pixelRatio } = scene;
  const [html, moments] = [htmlOf(scene), momentsOf(scene)];
  const folder = await cached(`page-${scene.seed}`, [scene, html, moments, String(stage)], async (folder) => {
    const shots = join(folder, 'shots');
    mkdirSync(shots);
    const { page, photograph } = await openCamera(browser, VIEW, pixelRatio);
    await page.setContent(html);
    const secrets = await page
      .locator('[data-kind]')
      .evaluateAll((spans) => spans.map((span) => ({ kind: span.dataset.kind!, text: span.textContent! })));
    const frames: Film['frames'] = [];
    let [shot, places] = [Buffer.of(), [] as Rect[][]];
    for (const [frame, moment] of moments.entries()) {
      if (JSON.stringify(moment) !== JSON.stringify(moments[frame - 1])) {
        places = await page.evaluate(stage, moment);
        shot = await photograph();
      }
      writeFileSync(join(shots, `${frame}.png`), shot);
      frames.push(places);
    }
    await page.close();
    ffmpeg(...fromPhotographs(shots), ...asRecorded(scene.crf), join(folder, 'page.mp4'));
    writeFileSync(join(folder, 'truth.json'), JSON.stringify({ secrets, frames }));
    rmSync(shots, { recursive: true });
  });
  const truth = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8'));
  return { ...truth, path: join(folder, 'page.mp4'), pixelRatio };
}
