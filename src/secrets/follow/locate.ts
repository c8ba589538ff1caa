/** From a transcript to where each secret shows on every frame. */
import { RangeIndex } from '../../geometry/range-index.ts';
import { areaOf, meet, padded, shareOf, type Rect } from '../../geometry/rect.ts';
import type { Lexicon } from '../kinds/lexicon.ts';
import type { Wanted } from '../kinds/own-words.ts';
import { findSecrets, type Secret } from '../kinds/secrets.ts';
import { appearancesOf, type Appearance, type Cover } from './appearance.ts';
import {
  isWhole,
  placementsOf,
  regionOfSpan,
  regionsOfWord,
  TAKEN_OVER,
  type Placement,
  type Region,
} from './placements.ts';
import type { Stretch, Transcript } from './transcript.ts';
import { twinsOf } from './twins.ts';
import { lossesAlong, Unknown, type Loss } from './unknown.ts';

/** The guesses of one tick come to this many boxes, shared among the secrets that are lost on it. */
const GUESSES = { most: 16, least: 2 };
/** A fragment must have this share of a secret's length to stand for it. */
const AS_LONG = 0.7;
/** A shorter fragment, in line heights, can be no more than a vendor's prefix, which other text may show. */
const OWN_LENGTH = 8;

export interface Located {
  /** The ones in which it is placed come first. */
  appearances: Appearance[];
  /** Where it shows best. */
  clearest: Stretch;
  /** For an appearance, a tick and a place of the recording that show just what it hides. */
  sourceOf(appearance: Appearance): { tick: number; rect: Rect } | undefined;
}

/** In line heights. */
function lengthOf({ ink, unit }: Region): number {
  return ink.w / unit;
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
    lengthOf(a.region) >= AS_LONG * lengthOf(b.region);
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
        !others.some(({ rect }) => shareOf(rect, loss.last.rect) >= TAKEN_OVER) && !isPlaced(loss, loss.tick)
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
export function locateAll(items: Region[][], transcript: Transcript, guessing: boolean): (Located | null)[] {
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
      const region = clearestOf(
        placements.filter((each) => owners.has(each.track) && each.region.source),
      )?.region;
      if (!region || lengthOf(region) < Math.min(OWN_LENGTH, AS_LONG * lengthOf(clearest.region)))
        return undefined;
      return region.source;
    };
    return { appearances, clearest, sourceOf };
  });
}

/** In the order in which they first show. */
export function locateSecrets(
  transcript: Transcript,
  wanted: Wanted,
  lexicon: Lexicon,
  guessing: boolean,
): (Located & Omit<Secret, 'spans'>)[] {
  const secrets = findSecrets(transcript.lines, wanted, {
    lexicon,
    twins: (hits) => twinsOf(hits, transcript),
  });
  const located = locateAll(
    secrets.map(({ kind, spans }) =>
      kind === 'key' || kind === 'email' ? regionsOfWord(spans) : spans.map(regionOfSpan),
    ),
    transcript,
    guessing,
  );
  const firstOf = ({ appearances }: Located): number =>
    appearances.reduce((least, [{ start }]) => Math.min(least, start), Infinity);
  return secrets
    .flatMap(({ kind, reason, hint }, index) =>
      located[index] ? [{ ...located[index], kind, reason, hint }] : [],
    )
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
