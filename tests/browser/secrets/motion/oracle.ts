// Judges an export of a film by its pixels alone. It reads no text, and knows nothing of the app's masks.
import { intersection, padded, wholeOf, type Rect } from '../../../../src/geometry/rect.ts';
import { frames as decode } from '../../../support/media.ts';
import type { InkFilm, Placed } from './filmer.ts';
import { VIEW, type Secret } from './scene.ts';

/** One or two characters give nothing away, and the finding's own hint has up to four. */
const TELLING_CHARACTERS = 3;
/** In levels of 255. Ink with less than a tenth of full contrast drowns in a codec's noise. */
const FAINTEST_INK = 26;
/** A sliver of fewer rows of pixels has no shape to read. */
const FEWEST_ROWS = 3;
/** A character shows where this share of its ink is left. Encoding leaves nearly all of it, and a mask none. */
const INK_LEFT = 0.5;
/** In levels of 255. A second encoding moves hardly any pixel this far, and erasing text moves its strokes further. */
const ALTERED_BY = 48;
/** In heights of a character's box. A mask may reach this far past it, since it is padded and rounded outward. */
const MASK_REACH = { across: 1, down: 0.5 };

export interface Verdict {
  /** `frames` are those on which it shows, counted from the start of the film. */
  secrets: (Secret & { frames: number[] })[];
  /** The share of the pixels away from the secrets that differ from the recording, over all frames. */
  altered: number;
  alteredByScene: Record<string, number>;
}

/** One frame of each video, in grey. */
type Views = Record<'inked' | 'bare' | 'recorded' | 'exported', Buffer>;

/** For each row of a box that is in the picture, its first pixel and the one after its last. */
function rowsOf(box: Rect) {
  const { x, y, w, h } = intersection(box, wholeOf(VIEW));
  const [left, right, top, bottom] = [x, x + w, y, y + h].map(Math.round) as [number, number, number, number];
  return Array.from({ length: right > left ? bottom - top : 0 }, (_, row) => ({
    from: (top + row) * VIEW.width + left,
    to: (top + row) * VIEW.width + right,
  }));
}

function covariance(a: number[], b: number[]) {
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  return mean(a.map((value, at) => value * b[at]!)) - mean(a) * mean(b);
}

/**
 * Fits the export as a constant, plus some of the ink, plus some of what lies behind the ink. So neither a mask's
 * colour nor other text that shines through is taken for the character.
 */
function characterShows(box: Rect, { inked, bare, exported }: Views) {
  const rows = rowsOf(box).map(({ from, to }) => Array.from({ length: to - from }, (_, at) => from + at));
  const inkAt = (pixel: number) => inked[pixel]! - bare[pixel]!;
  const inkedRows = rows.filter((row) => row.some((pixel) => Math.abs(inkAt(pixel)) >= FAINTEST_INK));
  if (inkedRows.length < FEWEST_ROWS) return false;

  const pixels = inkedRows.flat();
  const ink = pixels.map(inkAt);
  const behind = pixels.map((pixel) => bare[pixel]!);
  const seen = pixels.map((pixel) => exported[pixel]!);
  // The 1 keeps a plain background from dividing by zero.
  const shared = covariance(ink, behind) / (covariance(behind, behind) + 1);
  const ownInk = ink.map((value, at) => value - shared * behind[at]!);
  return covariance(ownInk, seen) > INK_LEFT * covariance(ownInk, ink);
}

function countAltered(placed: Placed[], { recorded, exported }: Views) {
  const spared = new Uint8Array(recorded.length);
  for (const box of placed.flatMap(({ characters }) => characters))
    for (const { from, to } of rowsOf(padded(box, MASK_REACH.across * box.h, MASK_REACH.down * box.h)))
      spared.fill(1, from, to);
  let [altered, all] = [0, 0];
  for (let pixel = 0; pixel < spared.length; pixel++) {
    if (spared[pixel]) continue;
    all++;
    if (Math.abs(recorded[pixel]! - exported[pixel]!) > ALTERED_BY) altered++;
  }
  return { altered, all };
}

/** The export must have the film's size and all of its frames. */
export function judge(film: InkFilm, exportPath: string): Verdict {
  const videos = Object.entries({
    inked: film.inked,
    bare: film.bare,
    recorded: film.path,
    exported: exportPath,
  }).map(([name, path]) => {
    const pictures = decode(path);
    const [found, wanted] = [
      `${pictures.length} frames of ${pictures[0]?.width}×${pictures[0]?.height}`,
      `${film.frames.length} frames of ${VIEW.width}×${VIEW.height}`,
    ];
    if (found !== wanted) throw new Error(`${path} has ${found}, and the film has ${wanted}.`);
    return { name, pictures };
  });
  const secrets = film.secrets.map((secret) => ({ ...secret, frames: [] as number[] }));
  const counts = film.frames.map(({ scene, placed }, frame) => {
    const views = Object.fromEntries(
      videos.map(({ name, pictures }) => [name, pictures[frame]!.data]),
    ) as Views;
    for (const { secret, characters } of placed)
      if (characters.filter((box) => characterShows(box, views)).length >= TELLING_CHARACTERS)
        secrets[secret]!.frames.push(frame);
    return { scene, ...countAltered(placed, views) };
  });
  const share = (some: typeof counts) =>
    some.reduce((sum, { altered }) => sum + altered, 0) / some.reduce((sum, { all }) => sum + all, 0);
  const alteredByScene = Object.fromEntries(
    [...new Set(counts.map(({ scene }) => scene))].map((name) => [
      name,
      share(counts.filter(({ scene }) => scene === name)),
    ]),
  );
  return { secrets, altered: share(counts), alteredByScene };
}

/** A line for each secret that shows, such as `reflow, key: 40-43, 47`. */
export function leaksIn({ secrets }: Verdict): string[] {
  return secrets
    .filter(({ frames }) => frames.length > 0)
    .map(({ scene, name, frames }) => {
      const firsts = frames.filter((frame) => !frames.includes(frame - 1));
      const lasts = frames.filter((frame) => !frames.includes(frame + 1));
      const runs = firsts.map((first, at) => (first === lasts[at] ? `${first}` : `${first}-${lasts[at]}`));
      return `${scene}, ${name}: ${runs.join(', ')}`;
    });
}
