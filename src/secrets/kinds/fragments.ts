/** What is known helps with what is hard to read: a piece of a known value is a secret, whatever it looks like. */
import type { Range } from '../../geometry/ranges.ts';
import type { Page } from '../layout/page.ts';
import { foldWithPlaces, type Alignment } from '../read/likeness.ts';
import type { Span, TextLine } from '../read/text.ts';
import { GRAM, type KnownValue, type KnownValues } from './known-values.ts';
import { isScrambled } from './scrambled.ts';

/** With this share of its characters right, it is the value misread. Numbers and words are too much alike for that. */
const NEARLY_ALL = { text: 0.75, number: 0.9 };
/** The fewest characters of a value's own part that make a fragment. A plain word needs more, or an ellipsis. */
const SHORTEST = { text: 5, number: 8, word: 12 };
/** A character that is cut in half is read as any other, or as two. */
const CUT_CHARACTERS = 2;
/** Of a wrapped value, this many characters on one of its lines may be misread altogether. */
const STRAY_END = 2;
const NUMBERS = ['ip', 'phone', 'card', 'iban', 'account', 'id', 'birth', 'code', 'address'];

export interface Fragment<T> {
  owner: T;
  spans: Span[];
}

type Aligned<T> = Alignment & { known: KnownValue<T> };

function ownLength<T>({ known: { own }, value, same }: Aligned<T>): number {
  return Math.min(value.end, own.end) - Math.max(value.start, own.start) - (value.end - value.start - same);
}

function isNearlyAll<T>(aligned: Aligned<T>): boolean {
  const { kind, folded, own } = aligned.known;
  const share =
    NEARLY_ALL[NUMBERS.includes(kind) || kind === 'custom' || kind === 'name' ? 'number' : 'text'];
  return (
    aligned.same >= Math.max(SHORTEST.number, share * folded.length) &&
    ownLength(aligned) >= share * (own.end - own.start)
  );
}

/** The rest of the word on each side of a stretch. */
function fringesOf(text: string, { start, end }: Range): [before: string, after: string] {
  return [
    /(?:[\p{L}\d][.@_-]?)*$/u.exec(text.slice(Math.max(0, start - 40), start))?.[0] ?? '',
    /^(?:[.@_-]?[\p{L}\d])*/u.exec(text.slice(end))?.[0] ?? '',
  ];
}

/** The characters of a text that are a fragment, or null where they are only like one. */
function fragmentOf<T>(text: string, places: number[], aligned: Aligned<T>, isExact: boolean): Range | null {
  const { known, value } = aligned;
  const range = { start: places[aligned.text.start] ?? 0, end: (places[aligned.text.end - 1] ?? 0) + 1 };
  const [before, after] = fringesOf(text, range);
  const lacking = [value.start, known.folded.length - value.end] as const;
  const grown = {
    start: range.start - (lacking[0] > 0 ? Math.min(before.length, lacking[0] + 1) : 0),
    end: range.end + (lacking[1] > 0 ? Math.min(after.length, lacking[1] + 1) : 0),
  };
  const isNumber = NUMBERS.includes(known.kind);
  if (isNearlyAll(aligned) && !(isNumber && (before + after).length > CUT_CHARACTERS)) return grown;

  const piece = text.slice(range.start, range.end);
  const hasEllipsis = /^ ?(?:\.{2}|…)/.test(text.slice(grown.end));
  const isWord =
    (known.kind === 'name' || (/^[\p{L} ]+$/u.test(piece) && !isScrambled(piece, 4))) && !hasEllipsis;
  // No pane or pointer cuts into a text layer, so a short piece there is like the value by chance.
  const isWhole = aligned.same === known.folded.length;
  if (isExact && !isWhole && !hasEllipsis && ownLength(aligned) < SHORTEST.word) return null;
  const shortest = SHORTEST[isNumber ? 'number' : isWord ? 'word' : 'text'];
  if (ownLength(aligned) < shortest) return null;
  // Where the text goes on otherwise than the value does, it is another word. A long random piece is beyond doubt.
  const spare = isNumber || isWord ? 0 : CUT_CHARACTERS;
  const isCut = (lacking[0] === 0 || before.length <= spare) && (lacking[1] === 0 || after.length <= spare);
  return isCut || (known.kind === 'key' && ownLength(aligned) >= SHORTEST.word && !isWord) ? grown : null;
}

function inLine<T>(line: TextLine, known: KnownValues<T>, taken: Range[]): Fragment<T>[] {
  const { folded, places } = foldWithPlaces(line.text);
  const isTaken = (place: number, ranges: Range[]): boolean =>
    ranges.some(({ start, end }) => place >= start && place < end);
  const rest = (ranges: Range[]): string =>
    places.map((place, index) => (isTaken(place, ranges) ? '\n' : folded[index])).join('');
  const found: Fragment<T>[] = [];
  if (!known.sharesRunWith(folded)) return found;
  // An alignment is the best one only, and a value can stand twice in a line.
  for (const ranges: Range[] = []; ;) {
    if (known.alignedWith(rest([...taken, ...ranges]).replaceAll('\n', ' ')).length === 0) return found;
    const [next] = known
      .alignedWith(rest(ranges))
      .sort((a, b) => b.same - a.same)
      .flatMap((aligned) => {
        const range = fragmentOf(line.text, places, aligned, Boolean(line.edges));
        const isNew =
          range && places.some((place) => isTaken(place, [range]) && !isTaken(place, [...taken, ...ranges]));
        return isNew ? [{ owner: aligned.known.owner, range }] : [];
      });
    if (!next) return found;
    ranges.push(next.range);
    found.push({ owner: next.owner, spans: [{ line, ...next.range }] });
  }
}

/** Fragments that run from the end of one line on to the start of the next. Either part can be one character. */
function wrapped<T>(upper: TextLine, lower: TextLine, known: KnownValues<T>): Fragment<T>[] {
  const text = upper.text + lower.text;
  const { folded, places } = foldWithPlaces(text);
  const joint = upper.text.length;
  const at = places.filter((place) => place < joint).length;
  const [lastWord = '', firstWord = ''] = [/\S*$/.exec(upper.text)?.[0], /^\S*/.exec(lower.text)?.[0]];
  return known.alignedWith(folded, { start: at - 6 * GRAM, end: at + 2 * GRAM }).flatMap((aligned) => {
    const range = fragmentOf(text, places, aligned, Boolean(upper.edges));
    if (!range) return [];
    const lacking = [aligned.value.start, aligned.known.folded.length - aligned.value.end] as const;
    const strays = (word: string, count: number): boolean =>
      count > 0 && count <= STRAY_END && word.length <= count + 1;
    const start =
      aligned.text.start === at && strays(lastWord, lacking[0]) ? joint - lastWord.length : range.start;
    const end =
      aligned.text.end === at && strays(firstWord, lacking[1]) ? joint + firstWord.length : range.end;
    const crosses = aligned.text.start < at && aligned.text.end > at;
    if (start >= joint || end <= joint || !(crosses || start !== range.start || end !== range.end)) return [];
    const spans = [
      { line: upper, start, end: joint },
      { line: lower, start: 0, end: end - joint },
    ];
    return [{ owner: aligned.known.owner, spans }];
  });
}

/** `taken` gives the characters of a line that are secrets already. */
export function fragmentsIn<T>(
  page: Page,
  lines: TextLine[],
  known: KnownValues<T>,
  taken: (line: TextLine) => Range[],
): Fragment<T>[] {
  return lines.flatMap((line) => [
    ...inLine(line, known, taken(line)),
    ...page.linesOf(line.below).flatMap((next) => wrapped(line, next, known)),
  ]);
}
