/** Turns spoken forms into written ones: "four two dot one" into "42.1". */
import type { Range } from '../geometry/ranges.ts';
import { bare, type Word } from './words.ts';

/** A text, and for each of its characters the index of the word that it comes from. */
export interface Written {
  text: string;
  sources: number[];
}

const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SIGNS = new Map(
  Object.entries({
    dot: '.',
    point: '.',
    period: '.',
    dash: '-',
    hyphen: '-',
    underscore: '_',
    slash: '/',
    colon: ':',
  }),
);
/** Among single digits, these are digits too. */
const SOUNDS_LIKE = new Map(Object.entries({ won: '1', to: '2', too: '2', for: '4', ate: '8' }));
const REPEATS = new Map(Object.entries({ double: 2, triple: 3 }));
const PHONETIC = new Set(
  'alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november oscar papa quebec romeo sierra tango uniform victor whiskey yankee zulu'.split(
    ' ',
  ),
);
/** They say how the next letter is written, or nothing. */
const UNWRITTEN = /^(?:capital|uppercase|lowercase|u+[mh]+)$/;

interface Piece {
  text: string;
  source: number;
  /** `spelt` pieces join each other, and a `sign` joins anything. */
  role: 'word' | 'spelt' | 'sign';
}

function digitsOf(word: string, next: string): string | undefined {
  const [unit, ten] = [UNITS.indexOf(word), TENS.indexOf(word)];
  const isUnitNext = UNITS.slice(1, 10).includes(next);
  if (ten >= 0) return `${ten + 2}${isUnitNext ? '' : 0}`;
  if (word === 'hundred')
    return TENS.includes(next) || UNITS.slice(10).includes(next) ? '' : isUnitNext ? '0' : '00';
  return unit >= 0 ? String(unit) : undefined;
}

function piecesOf(words: Word[]): Piece[] {
  // The model writes “forty-two”, and spelt letters as “s-k-7”.
  const parts = words.flatMap(({ text }, source) => {
    const own = bare(text);
    const isJoined = own.split('-').every((part) => part.length === 1 || digitsOf(part, '') !== undefined);
    return (isJoined ? own.split('-') : [own]).flatMap((part) =>
      part && !UNWRITTEN.test(part) ? [{ part, source }] : [],
    );
  });
  const isDigits = (part = ''): boolean => /^\d/.test(part) || digitsOf(part, '') !== undefined;
  const isSpelt = (part = ''): boolean => /^[b-hj-z]$/.test(part) || isDigits(part) || PHONETIC.has(part);
  return parts.map(({ part, source }, at): Piece => {
    const [before = '', next = ''] = [
      parts[at - 1]?.part,
      parts[at + (part === 'hundred' && parts[at + 1]?.part === 'and' ? 2 : 1)]?.part,
    ];
    const spelt = (text: string): Piece => ({ text, source, role: 'spelt' });
    const [sign, digits] = [SIGNS.get(part), digitsOf(part, next)];
    if (sign && before && next) return { text: sign, source, role: 'sign' };
    if (REPEATS.has(part) && isSpelt(next))
      return spelt((digitsOf(next, '') ?? next).repeat((REPEATS.get(part) ?? 1) - 1));
    if (digits !== undefined) return spelt(digits);
    if (part === 'and' && before === 'hundred') return spelt('');
    const isDigit = (each = ''): boolean => /^\d$/.test(each) || UNITS.slice(0, 10).includes(each);
    if (SOUNDS_LIKE.has(part) && isDigit(next) && (isDigit(before) || isDigit(parts[at + 2]?.part)))
      return spelt(SOUNDS_LIKE.get(part) ?? '');
    if (/^oh?$/.test(part) && (isDigits(before) || isDigits(next))) return spelt('0');
    const isAmongSpelt = isSpelt(before) || isSpelt(next);
    if (PHONETIC.has(part) && isAmongSpelt) return spelt(part.charAt(0));
    const isLetter =
      /^[b-hj-z]$/.test(part) ||
      (/^[ai]$/.test(part) && (isSpelt(before) || SIGNS.has(before)) && isSpelt(next));
    return { text: part, source, role: isLetter || /^\d[\d,-]*$/.test(part) ? 'spelt' : 'word' };
  });
}

function joined(pieces: Piece[]): Written {
  const written: Written = { text: '', sources: [] };
  for (const [at, { text, source, role }] of pieces.entries()) {
    const before = pieces[at - 1]?.role;
    const isGlued =
      !before || role === 'sign' || before === 'sign' || (role === 'spelt' && before === 'spelt');
    const own = `${isGlued ? '' : ' '}${role === 'spelt' ? text.replaceAll(',', '') : text}`;
    written.text += own;
    written.sources.push(...Array.from({ length: own.length }, () => source));
  }
  return written;
}

/** As the model wrote them. */
export function asHeard(words: Word[]): Written {
  return joined(words.map(({ text }, source) => ({ text, source, role: 'word' })));
}

/** In lower case, with digits, spelt letters and signs put together. */
export function asWritten(words: Word[]): Written {
  return joined(piecesOf(words));
}

/** The indexes of the words that some characters come from. */
export function wordsUnder({ text, sources }: Written, { start, end }: Range): Range {
  const first = start + Number(text[start] === ' ');
  const last = end - 1 - Number(text[end - 1] === ' ');
  return { start: sources[first] ?? 0, end: (sources[last] ?? 0) + 1 };
}
