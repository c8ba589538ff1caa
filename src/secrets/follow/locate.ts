/** From a transcript to where each secret shows on every frame. */
import { RangeIndex } from '../../geometry/range-index.ts';
import {
  areaOf,
  intersection,
  meet,
  moved,
  padded,
  roundedOut,
  wholeOf,
  type Rect,
} from '../../geometry/rect.ts';
import type { Hit } from '../kinds/hits.ts';
import type { Wanted } from '../kinds/own-words.ts';
import { findSecrets, type Secret } from '../kinds/secrets.ts';
import { linkNeighbours } from '../layout/neighbours.ts';
import { placeOf, wordsOf, type TextLine } from '../read/text.ts';
import { appearancesOf, type Appearance, type Cover } from './appearance.ts';
import { boundsOf } from './match.ts';
import { isWhole, placementsAlong, regionOfSpan, type Placement, type Region } from './placements.ts';
import { placed } from './pose.ts';
import { stretchesOf, type Stop } from './track.ts';
import type { Stretch, TrackedLine, Transcript } from './transcript.ts';
import { lossesAlong, Unknown, type Loss } from './unknown.ts';

/** The guesses of one tick come to this many boxes, shared among the secrets that are lost on it. */
const GUESSES = { most: 16, least: 2 };
/** Another track has taken a secret over if it covers this share of its place. */
const TAKEN_OVER = 0.8;
/** Below this confidence, a reading that differs from another of the same place is a misreading. */
const DOUBTFUL = 0.9;
/** A line that is this much higher than another reading of it has the pointer on it. */
const POINTED = 1.25;

/** A shorter text in a box is followed only as part of the box, since it means little elsewhere. */
const TELLING_TEXT = 8;

export interface Located {
  /** The ones in which it is placed come first. */
  appearances: Appearance[];
  /** Where it shows best. */
  clearest: Stretch;
  /** For an appearance, a tick and a place of the recording that show just what it hides. */
  sourceOf(appearance: Appearance): { tick: number; rect: Rect } | undefined;
}

function shownLines({
  lines,
}: Transcript): RangeIndex<{ start: number; end: number; stop: Stop; line: TrackedLine }> {
  return new RangeIndex(
    lines.flatMap((line) => line.tracks.flatMap(stretchesOf).map((stretch) => ({ ...stretch, line }))),
  );
}

/** Drops the lines that hold no text, and links the rest. Call it once the readings are in. */
export function withLayout(transcript: Transcript): Transcript {
  const lines = transcript.lines.filter(({ text }) => text);
  const shown = shownLines({ ...transcript, lines });
  for (const tick of new Set(lines.map((line) => line.tick))) {
    const whole = shown.at(tick).filter(({ stop }) => stop.kind === 'whole');
    linkNeighbours(
      whole.map(({ line, stop }) => ({ line, rect: boundsOf(stop) })),
      (line) => line.tick === tick,
    );
  }
  return { ...transcript, lines };
}

function placementsOf(region: Region, transcript: Transcript): (Placement | null)[][] {
  return region.tracks.map((track) => placementsAlong(region, track, transcript));
}

function share(part: Rect, of: Rect): number {
  return areaOf(intersection(part, of)) / areaOf(of);
}

/** Readings are of one thing where the track of one lies on the other as that is read. */
function twinsOf(hits: Hit[], transcript: Transcript): [Hit, Hit][] {
  const spans = hits.flatMap((hit) => hit.spans.map((span) => ({ hit, span })));
  const index = new RangeIndex(
    spans.flatMap(({ hit, span }) =>
      placementsOf(regionOfSpan(span), transcript)
        .flat()
        .flatMap((each) => (each && !each.unsure ? [{ ...each, hit }] : [])),
    ),
  );
  return spans.flatMap(({ hit, span }) => {
    const line = span.line as TrackedLine;
    const place = placeOf(span);
    const middle = padded(place, 0, -0.45 * place.h);
    return index.at(line.tick).flatMap(({ hit: other, region, stop, rect }): [Hit, Hit][] => {
      if (other === hit || !meet(rect, middle)) return [];
      const matched = intersection(boundsOf(stop), placed(region.ink, stop));
      const length = intersection(matched, { ...place, y: matched.y }).w;
      const isDoubtful = !line.settled || line.confidence < DOUBTFUL || place.h > POINTED * matched.h;
      const isAll = length >= TAKEN_OVER * Math.min(place.w, region.ink.w * stop.scale);
      return isAll && (stop.exact || isDoubtful || (stop.columns.length === 1 && stop.ends))
        ? [[other, hit]]
        : [];
    });
  });
}

interface Tracked {
  placements: Placement[];
  losses: Loss[];
  isPlaced(loss: Loss, tick: number): boolean;
}

function track(regions: Region[], transcript: Transcript): Tracked {
  const along = regions.flatMap((region) => placementsOf(region, transcript));
  const placements = along.flat().filter((each) => each !== null);
  const index = new RangeIndex(placements.filter(isWhole));
  // A fragment that is all there says nothing of where the rest is.
  const isAsLong = (a: Placement, b: Placement): boolean =>
    a.region.ink.w / a.region.unit >= 0.7 * (b.region.ink.w / b.region.unit);
  const isPlaced = ({ last, tick: from, direction }: Loss, tick: number): boolean => {
    const before = index.at(from - direction).filter((other) => !meet(other.rect, last.rect));
    return index
      .at(tick)
      .some((other) => isAsLong(other, last) && !before.some(({ track }) => track === other.track));
  };
  const losses = along
    .flatMap((each) => lossesAlong(each, transcript.ticks))
    .filter((loss) => {
      const others = index.at(loss.tick).filter(({ track }) => track !== loss.last.track);
      return (
        !others.some(({ rect }) => share(rect, loss.last.rect) >= TAKEN_OVER) && !isPlaced(loss, loss.tick)
      );
    });
  return { placements, losses, isPlaced };
}

function clearestOf(placements: Placement[]): Placement | undefined {
  const worthOf = (each: Placement): number =>
    areaOf(each.rect) *
    Math.abs(each.stop.contrast) *
    (isWhole(each) && each.stop.kind === 'whole' ? Math.sqrt(each.end - each.start) : 0.01);
  return placements.reduce<Placement | undefined>(
    (best, each) => (best && worthOf(best) >= worthOf(each) ? best : each),
    undefined,
  );
}

/** Each item's regions hold one secret. `guessing` covers what is unknown; a check reports only what it can place. */
function locateAll(items: Region[][], transcript: Transcript, guessing: boolean): (Located | null)[] {
  const all = items.map((regions) => track(regions, transcript));
  const unknown = guessing ? new Unknown(transcript) : undefined;
  const guesses = all.map(({ losses, isPlaced }) =>
    losses.flatMap((loss) => unknown?.coverOf(loss, (tick) => isPlaced(loss, tick)) ?? []),
  );
  const lostOn = new Map<number, number>();
  for (const own of guesses)
    for (const tick of new Set(own.map(({ start }) => start))) lostOn.set(tick, (lostOn.get(tick) ?? 0) + 1);
  const mostGuesses = (tick: number): number =>
    Math.max(GUESSES.least, Math.floor(GUESSES.most / (lostOn.get(tick) ?? 1)));

  return all.map(({ placements: every }, index) => {
    const placements = guessing ? every : every.filter(({ unsure }) => !unsure);
    const clearest = clearestOf(placements);
    if (!clearest) return null;
    const covers: Cover[] = [
      ...placements.map(({ start, end, rect, unsure, track }) => ({
        start,
        end,
        rect,
        unsure,
        owner: track,
      })),
      ...(guesses[index] ?? []).map((guess) => ({ ...guess, unsure: true })),
    ];
    const isGuess = (appearance: Appearance): number => Number(appearance.every(({ unsure }) => unsure));
    const appearances = appearancesOf(covers, mostGuesses).sort((a, b) => isGuess(a) - isGuess(b));
    const sourceOf: Located['sourceOf'] = (appearance) => {
      const owners = new Set(appearance.flatMap(({ owner, unsure }) => (unsure ? [] : [owner])));
      const region = clearestOf(placements.filter((each) => owners.has(each.track)))?.region;
      return (
        region && { tick: region.source.tick, rect: moved(region.ink, region.source.x, region.source.y) }
      );
    };
    return { appearances, clearest, sourceOf };
  });
}

/** In the order in which they first show. */
export function locateSecrets(
  transcript: Transcript,
  wanted: Wanted,
  guessing = true,
): (Located & Pick<Secret, 'kind' | 'hint'>)[] {
  const secrets = findSecrets(transcript.lines, wanted, { twins: (hits) => twinsOf(hits, transcript) });
  const located = locateAll(
    secrets.map(({ spans }) => spans.map(regionOfSpan)),
    transcript,
    guessing,
  );
  const firstOf = ({ appearances }: Located): number =>
    appearances.reduce((least, [{ start }]) => Math.min(least, start), Infinity);
  return secrets
    .flatMap(({ kind, hint }, index) => (located[index] ? [{ ...located[index], kind, hint }] : []))
    .sort((a, b) => firstOf(a) - firstOf(b) || a.clearest.rect.y - b.clearest.rect.y);
}

/** The text that there was no time to read, if any. */
export function locateSkipped(transcript: Transcript): Located | null {
  if (transcript.skipped.length === 0) return null;
  const unknown = new Unknown(transcript);
  const covers = transcript.skipped.flatMap(({ start, end, rect }) =>
    (end - start === 1 ? unknown.unreadOf([rect], start) : [padded(rect, 4, 2)]).map((part) => ({
      start,
      end,
      rect: part,
      unsure: true,
    })),
  );
  const [clearest] = covers.toSorted((a, b) => areaOf(b.rect) - areaOf(a.rect));
  return clearest
    ? { appearances: appearancesOf(covers, () => GUESSES.most / 2), clearest, sourceOf: () => undefined }
    : null;
}

/** A box, with where its template was taken from. */
export interface DrawnBox {
  rect: Rect;
  tick: number;
  home: Rect;
}

/** The words that a box holds, line by line. */
function wordsUnder({ rect }: DrawnBox, shown: { stop: Stop; line: TextLine }[]): Hit[] {
  return shown.flatMap(({ stop, line }): Hit[] => {
    const inside = wordsOf(line).filter(
      (word) => share(rect, placed(moved(placeOf(word), -line.rect.x, -line.rect.y), stop)) >= TAKEN_OVER,
    );
    const [first, last] = [inside[0], inside.at(-1)];
    return stop.exact && first && last
      ? [{ kind: 'custom', spans: [{ line, start: first.start, end: last.end }] }]
      : [];
  });
}

/** A box is followed by its pixels, and the text in it as a secret is. */
export function locateBoxes(transcript: Transcript, boxes: DrawnBox[]): (Located | null)[] {
  const shown = shownLines(transcript);
  const items = boxes.map((box, index) => {
    const { rect, tick, home } = box;
    const own: Region = {
      tracks: transcript.boxes[index] ?? [],
      ink: wholeOf({ width: home.w, height: home.h }),
      cover: roundedOut(moved(rect, -home.x, -home.y)),
      unit: Math.min(home.w, home.h),
      width: home.w,
      isBox: true,
      source: { tick, x: home.x, y: home.y },
    };
    const marked = wordsUnder(box, shown.at(tick));
    const telling = marked.filter(({ spans: [span] }) => span && span.end - span.start >= TELLING_TEXT);
    const secrets = findSecrets(
      transcript.lines,
      { shapes: false, words: [], patterns: [] },
      { marked: telling },
    );
    return [own, ...secrets.flatMap(({ spans }) => spans.map(regionOfSpan))];
  });
  return locateAll(items, transcript, true);
}
