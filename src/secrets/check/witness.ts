/**
 * The check's second witness. It looks for the pixels of each hidden secret in a finished file. It neither reads nor
 * finds lines nor follows, so it does not fail where the scan does.
 */
import { totalLength, type Range } from '../../geometry/ranges.ts';
import { fused, intersection, meet, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import { EdgeIndex } from '../follow/edge-index.ts';
import { agreementOver, boundsOf, matchAt, type Match } from '../follow/match.ts';
import { placed, type Pose } from '../follow/pose.ts';
import { CONVINCING, PROMISING, Search } from '../follow/search.ts';
import type { Template } from '../follow/template.ts';
import { coincide } from '../follow/track.ts';
import type { Grey } from '../screen/grey.ts';
import { strokesIn } from '../screen/strokes.ts';

/** A match with this share of a secret, or this many line heights from its start, is the secret wherever it is. */
const PROOF = { share: 0.75, start: 7, score: 0.72 };
/** Below this scale, strokes fall between pixels, and the same text agrees only this well. */
const SHRUNK = { scale: 0.7, score: 0.66 };
/** Words of fewer line heights than this are much alike, and must match in every character. */
const SHORT = { units: 6, score: 0.85 };
/** Fainter strokes, or fewer rows, show nothing to the eye. */
const VISIBLE = { slope: 18, rows: 4, shareOfRows: 0.35 };
/** In line heights: the part that can stick out from under a mask, from two characters up to what the index finds. */
const STICKS_OUT = { least: 1, most: 8 };
/** A found mask is this many line heights longer than its secret. */
const MASK_MARGIN = 0.7;
/** A key of the index is this many pixels long at most, so the search reaches that far beside a change. */
const KEY_REACH = 96;

/** Scales that differ by less than this share are one, over a few characters. */
const SAME_SCALE = 0.04;

export interface Hidden {
  template: Template;
}

/** A mask that was made for a secret. */
export interface MaskOf<S> {
  secret: S;
  rect: Rect;
}

/** A run of frames that shows a secret at one pose, or may. */
export interface Suspect<S> extends Range {
  secret: S;
  pose: Pose;
  /** The columns of the template that show. */
  columns: Range;
  /** Otherwise too little shows to be sure, and the original must tell whether the rest is under a mask. */
  proven: boolean;
}

type Seen<S> = Omit<Suspect<S>, keyof Range>;

export function rectOf({ secret, pose }: Seen<Hidden>): Rect {
  return placed(wholeOf(secret.template), pose);
}

function isVisible(template: Template, { scale }: Pose, contrast: number): boolean {
  return template.levelAt(scale).probes.some(({ slope }) => Math.abs(slope * contrast) >= VISIBLE.slope);
}

function seenAs<S extends Hidden>(secret: S, match: Match, masks: Rect[]): Seen<S>[] {
  const { template } = secret;
  const rows = match.rows.end - match.rows.start;
  if (match.kind === 'faint' || !isVisible(template, match, match.contrast)) return [];
  if (
    match.kind === 'clipped' &&
    (rows * match.scale < VISIBLE.rows || rows < VISIBLE.shareOfRows * template.height)
  )
    return [];
  const [first = { start: 0, end: 0 }] = match.columns;
  const isMost = totalLength(match.columns) >= PROOF.share * template.width;
  const isStart = first.start < template.unit && first.end >= PROOF.start * template.unit;
  const proven = (isMost || isStart) && match.score >= (match.scale < SHRUNK.scale ? SHRUNK : PROOF).score;
  if (template.width < SHORT.units * template.unit && !(match.exact && match.score >= SHORT.score)) return [];
  const reach = padded(boundsOf(match), template.unit * match.scale, 0);
  const columns = { start: first.start, end: match.columns.at(-1)?.end ?? 0 };
  return proven || masks.some((mask) => meet(mask, reach)) ? [{ secret, pose: match, columns, proven }] : [];
}

/** The pose that a mask was made for. */
function poseUnder({ secret: { template }, rect }: MaskOf<Hidden>): Pose {
  const scale = rect.w / (template.width + MASK_MARGIN * template.unit);
  return {
    x: rect.x + (rect.w - template.width * scale) / 2,
    y: rect.y + (rect.h - template.height * scale) / 2,
    scale,
  };
}

/** The start of a secret to the left of its mask, or its end to the right. */
function stickingOut<S extends Hidden>(
  mask: MaskOf<S>,
  picture: Grey,
  side: 'left' | 'right',
  scale: number,
): Seen<S>[] {
  const { secret, rect } = mask;
  const { template } = secret;
  const unit = template.unit * scale;
  const edge = side === 'left' ? rect.x : rect.x + rect.w;
  const beside = { x: side === 'left' ? edge - unit : edge + 2, y: rect.y, w: unit - 2, h: rect.h };
  if (strokesIn(picture, roundedOut(beside), VISIBLE.slope) < unit / 2) return [];

  let best: (Seen<S> & { worth: number }) | undefined;
  const middle = Math.round(rect.y + (rect.h - template.height * scale) / 2);
  const step = Math.max(1, Math.floor(scale));
  const longest = Math.min(STICKS_OUT.most * unit, template.width * scale);
  for (let length = Math.ceil(STICKS_OUT.least * unit); length <= longest; length += step) {
    const shown = (length - 1) / scale;
    const columns =
      side === 'left' ? { start: 0, end: shown } : { start: template.width - shown, end: template.width };
    const x = side === 'left' ? edge - length : edge + length - template.width * scale;
    const reach = Math.ceil(unit / 4);
    const fit = new Search(template, picture, columns).bestIn(
      { x, y: middle, scale },
      { x, y: middle - reach, w: 1, h: 2 * reach },
    );
    if (fit.score < CONVINCING) continue;
    const { score, contrast } = agreementOver(template, picture, fit, columns);
    const worth = score * length;
    if (score >= PROOF.score && isVisible(template, fit, contrast) && worth > (best?.worth ?? 0))
      best = { secret, pose: fit, columns, proven: false, worth };
  }
  return best ? [best] : [];
}

/** Whether the original's frame has the whole secret where a part of it shows. Returns its pose there. */
export function confirmed(
  { secret: { template }, pose, columns }: Seen<Hidden>,
  original: Grey,
): Pose | undefined {
  const fit = new Search(template, original).grownFrom(pose, columns);
  if (fit.score < PROMISING) return undefined;
  const match = matchAt(template, original, fit);
  const inView = intersection(placed(wholeOf(template), fit), wholeOf(original)).w / fit.scale;
  const shared = match.columns.some(({ start, end }) => start < columns.end && columns.start < end);
  return match.kind !== 'faint' && shared && totalLength(match.columns) >= PROOF.share * inView
    ? fit
    : undefined;
}

export class Witness<S extends Hidden> {
  readonly #index: EdgeIndex<S>;
  readonly #suspects: Suspect<S>[] = [];
  #open: Suspect<S>[] = [];

  /** `scale` is the size of the finished picture as a share of the recording's. */
  constructor(
    secrets: S[],
    private readonly scale = 1,
  ) {
    this.#index = new EdgeIndex(secrets);
  }

  /**
   * Takes in each frame that has changed. `masks` are all that it should have, `own` those that were made for a secret,
   * and `lapsed` those that the frame before or after has, and it lacks.
   */
  look(
    picture: Grey,
    frame: number,
    areas: Rect[],
    { masks, own, lapsed }: { masks: Rect[]; own: MaskOf<S>[]; lapsed: MaskOf<S>[] },
  ): void {
    const hasChanged = (rect: Rect): boolean => areas.some((area) => meet(area, rect));
    const ended = this.#open.filter((suspect) => hasChanged(rectOf(suspect)));
    this.#open = this.#open.filter((suspect) => !ended.includes(suspect));
    for (const suspect of ended) suspect.end = frame;

    const at = (secret: S, pose: Pose): Seen<S>[] =>
      seenAs(secret, matchAt(secret.template, picture, pose), masks);
    const seen = [
      ...ended.flatMap(({ secret, pose }) => at(secret, pose)),
      ...this.#index
        .matchesIn(picture, fused(areas.map((area) => padded(area, KEY_REACH, 0))))
        .flatMap(({ owner, match }) => seenAs(owner, match, masks)),
      ...lapsed
        .filter(({ rect }) => hasChanged(rect))
        .flatMap((mask) => {
          const fit = new Search(mask.secret.template, picture).near(poseUnder(mask));
          return fit.score >= CONVINCING ? at(mask.secret, fit) : [];
        }),
      ...own
        .filter(({ rect }) => hasChanged(padded(rect, 2 * rect.h, 0)))
        .flatMap((mask) => {
          const { scale } = poseUnder(mask);
          // A mask can be longer or shorter than its secret, which most often has its own size.
          const scales = Math.abs(scale / this.scale - 1) < SAME_SCALE ? [this.scale] : [scale, this.scale];
          return scales.flatMap((each) =>
            (['left', 'right'] as const).flatMap((side) => stickingOut(mask, picture, side, each)),
          );
        }),
    ];
    for (const each of seen.sort((a, b) => Number(b.proven) - Number(a.proven))) {
      if (
        this.#open.some(
          ({ secret, pose }) => secret === each.secret && coincide(secret.template, pose, each.pose),
        )
      )
        continue;
      const suspect = { ...each, start: frame, end: Infinity };
      this.#open.push(suspect);
      this.#suspects.push(suspect);
    }
  }

  /** In order of their first frames. */
  finish(frames: number): Suspect<S>[] {
    for (const suspect of this.#open) suspect.end = frames;
    return this.#suspects;
  }
}
