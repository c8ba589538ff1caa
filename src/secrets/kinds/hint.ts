import { prefixIn } from './families/keys.ts';
import { valueOf, type Hit } from './hit.ts';
import type { SecretKind } from './kind.ts';

/** A hint has at most this many characters, and this share of the value. */
const SHOWN = { most: 4, share: 0.25 };
/** A reading that joins two lines can have taken in a word of its neighbour's. */
const WRAPPED_WEIGHT = 0.4;
/** Even a part of one of these, or of a card's code or date, would help to guess it. */
const UNHINTED: SecretKind[] = ['password', 'code', 'birth'];
const SHORTEST_CARD = 13;

/** A match allows for spaces that the reader adds, and so can start with the word before the value. */
function withoutNeighbour(kind: SecretKind, value: string): string {
  if (kind === 'email') return value.replace(/^[^@]* (?=[^@ ._-]{2})/, '');
  if (kind !== 'key') return value;
  const prefix = prefixIn(value);
  if (prefix >= 0 && prefix < value.length / 2) return value.slice(prefix);
  return value.slice(value.indexOf(value.split(' ').reduce((a, b) => (b.length > a.length ? b : a))));
}

/** A value with the spaces that its pixels show and the reader left out. They are too unsure to end a mask at. */
export function spacedValueOf({ spans }: Hit): string {
  const spaced = spans.map(({ line: { text, gaps }, start, end }) =>
    [...text.slice(start, end)].map(
      (character, at) => (at > 0 && gaps.includes(start + at) ? ' ' : '') + character,
    ),
  );
  return spaced.flat().join('');
}

export function hintOf(kind: SecretKind, text: string): string {
  const value = withoutNeighbour(kind, text).replace(/ +/g, kind === 'custom' ? ' ' : '');
  const shown = Math.min(SHOWN.most, Math.floor(value.length * SHOWN.share));
  const isShortNumber = kind === 'card' && value.length < SHORTEST_CARD;
  if (UNHINTED.includes(kind) || isShortNumber || shown === 0) return '…';
  return kind === 'card' ? `…${value.slice(-shown)}` : `${value.slice(0, shown)}…`;
}

function worthOf(hit: Hit): number {
  const value = valueOf(hit);
  const confidence = Math.min(...hit.spans.map(({ line }) => line.confidence));
  const isFromStart = hit.kind === 'key' && prefixIn(value) >= 0 && prefixIn(value) < value.length / 2;
  return value.length * confidence ** 4 * (hit.spans.length > 1 ? WRAPPED_WEIGHT : 1) * (isFromStart ? 4 : 1);
}

/** The fullest and surest of several readings of a value. One that shows a vendor's prefix has its start. */
export function bestOf(hits: [Hit, ...Hit[]]): Hit {
  return hits.map((hit) => ({ hit, worth: worthOf(hit) })).reduce((a, b) => (b.worth > a.worth ? b : a)).hit;
}
