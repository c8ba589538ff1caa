import { fold, foldWithPlaces, nearestStretches } from '../read/likeness.ts';
import { USUAL_KINDS, type BuiltInKind, type Match, type SecretKind } from './kind.ts';

/** What to look for. Words and patterns can be secrets themselves, so no project holds them. */
export interface Wanted {
  /** Whether to look for the built-in kinds, and if not for the usual ones, for which. */
  shapes: boolean;
  kinds?: readonly BuiltInKind[];
  words: string[];
  /** Regular expressions. Letter case is ignored. */
  patterns: string[];
}

export const BUILT_IN: Wanted = { shapes: true, words: [], patterns: [] };

export const NOTHING: Wanted = { shapes: false, words: [], patterns: [] };

export function isAnyWanted({ shapes, kinds = USUAL_KINDS, words, patterns }: Wanted): boolean {
  return (shapes && kinds.length > 0) || words.length + patterns.length > 0;
}

export function isWantedKind(kind: SecretKind, { shapes, kinds = USUAL_KINDS }: Wanted): boolean {
  return kind === 'custom' || (shapes && kinds.some((each) => each === kind));
}

/** The reader gets about one character in fifty wrong, and small text more. */
const CHARACTERS_PER_MISREADING = 7;
/** A shorter word inside a longer one is chance. */
const TELLING_WORD = 6;
const LETTER = /[\p{L}\d]/u;

/** Fails, naming the cause, for what could never be found. */
export function checkWanted({ words, patterns }: Wanted): void {
  for (const [index, word] of words.entries()) {
    const which = words.length > 1 ? `Word ${index + 1}` : 'The text to look for';
    if (fold(word).length < 2) throw new Error(`${which} needs at least two characters.`);
    if (/[^ -~]/.test(fold(word)))
      throw new Error(`${which} has characters that Hushcut cannot read. It reads Latin letters only.`);
  }
  for (const [index, pattern] of patterns.entries()) {
    try {
      new RegExp(pattern);
    } catch (error) {
      const reason = (error as Error).message.split(': ').at(-1);
      throw new Error(`Pattern ${index + 1} is not a regular expression (${reason}).`, { cause: error });
    }
  }
}

function wordIn(text: string, word: string): Match[] {
  const wanted = fold(word);
  const { folded, places } = foldWithPlaces(text);
  const near = nearestStretches(wanted, folded).filter(
    ({ edits }) => edits <= Math.floor(wanted.length / CHARACTERS_PER_MISREADING),
  );
  return near
    .filter(
      (one) =>
        !near.some((other) => other.edits < one.edits && other.start < one.end && one.start < other.end),
    )
    .flatMap((found): Match[] => {
      const [first = 0, last = 0] = [places[found.start], places[found.end - 1]];
      let [start, end] = [first, last + 1];
      while (LETTER.test(text[start - 1] ?? '')) start--;
      while (LETTER.test(text[end] ?? '')) end++;
      const alone = end - start <= wanted.length + word.split(' ').length - 1;
      return wanted.length >= TELLING_WORD || alone
        ? [{ kind: 'custom', reason: 'one of your words', start, end }]
        : [];
    });
}

export function ownWordsIn(text: string, { words, patterns }: Wanted): Match[] {
  const byPattern = patterns
    .flatMap((pattern) => [...text.matchAll(new RegExp(pattern, 'gi'))])
    .filter(([found]) => found.trim())
    .map(({ index, 0: found }): Match => ({
      kind: 'custom',
      reason: 'fits one of your patterns',
      start: index,
      end: index + found.length,
    }));
  return [...words.flatMap((word) => wordIn(text, word)), ...byPattern];
}
