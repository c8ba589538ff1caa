/** Where the parts of templates that hold a secret are, on each tick. */
import { clip, totalLength } from '../../geometry/ranges.ts';
import { intersection, moved, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import { coverOfSpan, placeOf, withoutStrayWords, type Span } from '../read/text.ts';
import { placed } from './pose.ts';
import { LASTING_TRACE } from './step.ts';
import { stretchesOf, type Stop, type Track } from './track.ts';
import { SETTLED_SECONDS, type Stretch, type TrackedLine, type Transcript } from './transcript.ts';

/** In line heights. Less of a secret than this, about three characters, can be the start of other text. */
const TELLING = 1.6;
/** Where a line ends after it, as in typing, this much will do. */
const BEGUN = 0.12;
/** A mask reaches this far beyond what matched, for what has been typed wrongly or is half covered. */
const BEYOND = 2.5;
/** With less than this missing, a secret is all there. */
const MISSING = 1;
/** A trace that stays for longer than this many seconds is other text, unless the track was fading already. */
const TRACE_SECONDS = { sudden: SETTLED_SECONDS, fading: 1.5 };
/** A track is fading below this share of its greatest contrast. */
export const FADING = 0.75;
/** Another track has taken a secret over if it covers this share of its place. */
export const TAKEN_OVER = 0.8;

/** A part of a template. */
export interface Region {
  tracks: Track[];
  /** In the template's pixels: the secret's ink, and what its mask covers. */
  ink: Rect;
  cover: Rect;
  /** The template's height, which is that of a line, and its width. */
  unit: number;
  width: number;
  /** A box's content can be covered in any shape, so all of it is masked as long as any of it shows. */
  isBox: boolean;
  /** Where the recording shows the secret and nothing else, if that is known. */
  source: { tick: number; rect: Rect } | undefined;
}

export interface Placement extends Stretch {
  region: Region;
  track: Track;
  stop: Stop;
  /** How much of the secret, in line heights, is in the picture but was not matched. */
  missing: number;
  /** Whether only a trace of it was matched. */
  unsure: boolean;
}

export function regionOfSpan(span: Span): Region {
  const { rect, tick, tracks } = span.line as TrackedLine;
  const [ink, cover] = [placeOf(span), coverOfSpan(span)].map((each) => moved(each, -rect.x, -rect.y)) as [
    Rect,
    Rect,
  ];
  return {
    tracks,
    ink,
    cover,
    unit: rect.h,
    width: rect.w,
    isBox: false,
    source: { tick, rect: placeOf(span) },
  };
}

/**
 * A key or an address has no spaces, so a reading can have run on into the next word. That is likely where a line in
 * motion gives more of it than any at rest.
 */
export function regionsOfWord(spans: Span[]): Region[] {
  const own = spans.map(withoutStrayWords);
  const atRest = own.filter(({ line }) => (line as TrackedLine).settled).map(({ start, end }) => end - start);
  const longest = atRest.length > 0 ? Math.max(...atRest) : Infinity;
  return spans.map((span, index) => {
    const word = own[index] ?? span;
    const source =
      word.end - word.start > longest ? undefined : { tick: span.line.tick, rect: placeOf(word) };
    return { ...regionOfSpan(span), source };
  });
}

export function isWhole({ missing, unsure }: Placement): boolean {
  return missing < MISSING && !unsure;
}

export function greatestContrast({ stops }: Track): number {
  return stops.reduce((most, { contrast }) => Math.max(most, Math.abs(contrast)), 0);
}

/** The part of the template to cover at a stop, or null where the secret is not there. */
function coverAt({ ink, cover, unit, isBox }: Region, stop: Stop): Rect | null {
  const shown = clip(stop.columns, { start: ink.x, end: ink.x + ink.w });
  const [first, last] = [shown[0], shown.at(-1)];
  if (!first || !last) return null;
  const length = totalLength(shown);
  const isBegun = stop.ends && last.end === stop.columns.at(-1)?.end && length >= BEGUN * unit;
  if (!isBegun && length < Math.min(TELLING * unit, 0.6 * ink.w)) return null;
  const [left, right] = isBox
    ? [-Infinity, Infinity]
    : [first.start - BEYOND * unit, last.end + BEYOND * unit];
  const x = Math.max(cover.x, left);
  const across = { ...cover, x, w: Math.min(cover.x + cover.w, right) - x };
  if (stop.kind !== 'clipped') return across;
  // The row at an edge can be half there.
  const [top, bottom] =
    stop.rows.start === 0 ? [cover.y, stop.rows.end + 2] : [stop.rows.start - 2, cover.y + cover.h];
  return intersection(across, { ...across, y: top, h: bottom - top });
}

/** For each stop of a track, the placement of a region, or null. */
function placementsAlong(
  region: Region,
  track: Track,
  { size, ticksPerSecond }: Transcript,
): (Placement | null)[] {
  const { ink, unit } = region;
  const greatest = greatestContrast(track);
  const stretches = stretchesOf(track);
  return stretches.map(({ start, end, stop }, index) => {
    const unsure = stop.kind === 'faint';
    if (unsure && stop.score < LASTING_TRACE) {
      const isFading =
        [stretches[index - 1], stretches[index + 1]].some(
          (other) =>
            other && other.stop.kind !== 'faint' && Math.abs(other.stop.contrast) < FADING * greatest,
        ) ||
        (stretches[index - 1]?.stop.kind === 'faint' && stretches[index + 1]?.stop.kind === 'faint');
      if (end - start > TRACE_SECONDS[isFading ? 'fading' : 'sudden'] * ticksPerSecond) return null;
    }
    const cover = coverAt(region, stop);
    if (!cover) return null;
    // Between pixels, and at another size, strokes spread.
    const spread = unsure ? 3 : stop.scale === 1 ? 0 : 1;
    const rect = intersection(roundedOut(padded(placed(cover, stop), spread)), wholeOf(size));
    if (rect.w === 0 || rect.h === 0) return null;
    const inView = intersection(placed(ink, stop), wholeOf(size));
    const [from = 0, to = 0] = [stop.columns[0]?.start, stop.columns.at(-1)?.end];
    const matched = intersection(inView, placed({ ...ink, x: from, w: to - from }, stop));
    return {
      start,
      end,
      rect,
      region,
      track,
      stop,
      unsure,
      missing: (inView.w - matched.w) / stop.scale / unit,
    };
  });
}

export function placementsOf(region: Region, transcript: Transcript): (Placement | null)[][] {
  return region.tracks.map((track) => placementsAlong(region, track, transcript));
}
