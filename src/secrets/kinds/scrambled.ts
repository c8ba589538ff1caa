/** Tells random strings from words and names, by how usual each pair of neighbouring letters is. */

/** For each letter from a to z, those that often follow it in English and in code. */
const FOLLOWERS = (
  'bcdfgiklmnprstuvwxy aeijloruy acehiklortu adeilorsuy acdefgilmnpqrstvwxy aefilortu aeghilnorsu aeiortu ' +
  'abcdefglmnoprstvz aeosu aeis adeilostuy abeimopsu acdefgiknostuvy abcdfgiklmnoprstuvw aehiloprtu u ' +
  'acdegikmnorstuvy acehikloprstuy acehiloprstuy abcdegilmnprst aeio aehinor aceipt elmnops ae'
).split(' ');

type Kind = 'lower' | 'upper' | 'digit' | 'other';

function kindOf(character: string): Kind {
  if (/[a-z]/.test(character)) return 'lower';
  return /[A-Z]/.test(character) ? 'upper' : /\d/.test(character) ? 'digit' : 'other';
}

/** From 0 for a pair that only chance would write, to 1. Null for one that says nothing. */
function usualness(first: string, second: string): number | null {
  const [a, b] = [kindOf(first), kindOf(second)];
  if (a === 'other' || b === 'other' || (a === 'digit' && b === 'digit')) return null;
  if (a === 'digit' || b === 'digit') return 0;
  if (a === 'lower' && b === 'upper') return 0.3;
  return Number(FOLLOWERS[first.toLowerCase().charCodeAt(0) - 97]?.includes(second.toLowerCase()));
}

/** Whether a text looks random, going by at least this many pairs of its characters. */
export function isScrambled(text: string, leastPairs: number): boolean {
  const pairs = [...text.slice(1)].flatMap(
    (character, index) => usualness(text[index] ?? '', character) ?? [],
  );
  if (pairs.length < leastPairs) return false;
  const mean = pairs.reduce((sum, value) => sum + value, 0) / pairs.length;
  // The longer a text is, the surer its mean.
  return mean < (pairs.length >= 24 ? 0.6 : 0.52);
}
