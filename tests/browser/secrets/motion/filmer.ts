// Films scenes twice, with and without their secrets. What differs between the two is the secrets' ink.
import type { Browser } from '@playwright/test';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rect } from '../../../../src/geometry/rect.ts';
import { ffmpeg } from '../../../support/media.ts';
import { SEED } from '../../../support/seed.ts';
import { asRecorded, cached, FPS, fromPhotographs, openCamera } from '../studio.ts';
import { sceneOf, VIEW, type Scene, type Script, type Secret } from './scene.ts';

/** The boxes of a secret's characters on one frame, be they in view or not. */
export interface Placed {
  secret: number;
  characters: Rect[];
}

export interface InkFilm {
  /** The recording, as a screen recorder would give it. */
  path: string;
  /** Lossless videos, with and without the secrets. */
  inked: string;
  bare: string;
  secrets: Secret[];
  frames: { scene: string; placed: Placed[] }[];
}

const TAKES = ['inked', 'bare'] as const;
const LOSSLESS = 0;
const PAGE = `<!doctype html><style>
  html, body { height: 100%; margin: 0; overflow: hidden }
  .bare [data-secret] { -webkit-text-fill-color: transparent }
</style><body></body>`;

/** Runs in the page. */
function show({ html, take }: { html: string; take: string }): Placed[] {
  document.body.className = take;
  document.body.innerHTML = html;
  return [...document.querySelectorAll<HTMLElement>('[data-secret]')].map((span) => ({
    secret: Number(span.dataset.secret),
    characters: [...span.textContent!].map((_, index) => {
      const range = new Range();
      range.setStart(span.firstChild!, index);
      range.setEnd(span.firstChild!, index + 1);
      // The first character of a wrapped line also has an empty box at the end of the line before.
      const { x, y, width, height } =
        [...range.getClientRects()].findLast((box) => box.width > 0) ?? new DOMRect();
      return { x, y, w: width, h: height };
    }),
  }));
}

/** The folder with a scene's two takes, and the places of its secrets. */
function shoot(browser: Browser, { name, frames }: Scene) {
  return cached(`scene-${name}`, [frames, PAGE, VIEW, String(show)], async (folder) => {
    const { page, photograph } = await openCamera(browser, VIEW);
    await page.setContent(PAGE);
    const seen = new Map<string, { placed: Placed[]; inked: Buffer; bare: Buffer }>();
    for (const html of new Set(frames)) {
      const placed = await page.evaluate(show, { html, take: 'inked' });
      const inked = await photograph();
      await page.evaluate(show, { html, take: 'bare' });
      seen.set(html, { placed, inked, bare: placed.length > 0 ? await photograph() : inked });
    }
    await page.close();
    for (const take of TAKES) {
      const shots = join(folder, take);
      mkdirSync(shots);
      for (const [frame, html] of frames.entries())
        writeFileSync(join(shots, `${frame}.png`), seen.get(html)![take]);
      ffmpeg(...fromPhotographs(shots), ...asRecorded(LOSSLESS), `${shots}.mp4`);
      rmSync(shots, { recursive: true });
    }
    writeFileSync(join(folder, 'placed.json'), JSON.stringify(frames.map((html) => seen.get(html)!.placed)));
  });
}

/** Reads a film from the folder that its recording is in. */
export function readInkFilm(folder: string): InkFilm {
  const [path, inked, bare] = ['recording', ...TAKES].map((name) => join(folder, `${name}.mp4`));
  return { ...JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')), path, inked, bare };
}

/** One recording of some scenes, with a hard cut from each to the next. */
export async function filmScenes(
  browser: Browser,
  scripts: Record<string, Script>,
  { crf, seed = SEED }: { crf: number; seed?: number },
): Promise<InkFilm> {
  const scenes = Object.entries(scripts).map(([name, script]) => sceneOf(name, script, seed));
  const parts: string[] = [];
  const truth: Pick<InkFilm, 'secrets' | 'frames'> = { secrets: [], frames: [] };
  for (const scene of scenes) {
    const part = await shoot(browser, scene);
    const first = truth.secrets.length;
    for (const placed of JSON.parse(readFileSync(join(part, 'placed.json'), 'utf8')) as Placed[][])
      truth.frames.push({
        scene: scene.name,
        placed: placed.map((each) => ({ ...each, secret: first + each.secret })),
      });
    truth.secrets.push(...scene.secrets);
    parts.push(part);
  }
  const name = `motion-${seed}-${scenes[0]!.name}-crf${crf}`;
  const folder = await cached(name, [parts, truth, asRecorded(crf)], (folder) => {
    for (const take of TAKES) {
      const inputs = parts.flatMap((part) => ['-i', join(part, `${take}.mp4`)]);
      const joined = [
        '-filter_complex',
        `concat=n=${parts.length},settb=1/${FPS},setpts=N`,
        '-r',
        String(FPS),
      ];
      ffmpeg(...inputs, ...joined, ...asRecorded(LOSSLESS), join(folder, `${take}.mp4`));
    }
    ffmpeg('-i', join(folder, 'inked.mp4'), ...asRecorded(crf), join(folder, 'recording.mp4'));
    writeFileSync(join(folder, 'truth.json'), JSON.stringify(truth));
  });
  return readInkFilm(folder);
}
