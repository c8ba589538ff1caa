import type { Range } from '../../geometry/ranges.ts';

/** The kinds that a scan looks for, unless the user turns them off. */
export const USUAL_KINDS = [
  'password',
  'key',
  'code',
  'qr',
  'email',
  'iban',
  'card',
  'account',
  'id',
  'birth',
  'ip',
  'phone',
  'address',
  'name',
] as const;
/** Presenters show their own faces, so those are looked for only when asked. */
export const BUILT_IN_KINDS = [...USUAL_KINDS, 'face'] as const;
export type BuiltInKind = (typeof BUILT_IN_KINDS)[number];

export const SECRET_KINDS = [...BUILT_IN_KINDS, 'custom', 'unread'] as const;
export type SecretKind = (typeof SECRET_KINDS)[number];

/** Whoever has one of these can sign in with it. */
export function isCredential(kind: SecretKind): boolean {
  return ['password', 'key', 'code', 'qr'].includes(kind);
}

export interface Verdict {
  kind: SecretKind;
  /** Why it counts, in words for the user. It is stored, so it never quotes the screen. */
  reason: string;
  /** `random`: nothing but its randomness tells. `cut-short`: it is the start of a longer value. */
  trait?: 'random' | 'cut-short';
}

/** Characters `start` up to `end` of a text. */
export interface Match extends Range, Verdict {}

/** Joins matches that overlap. The kind that comes first in `SECRET_KINDS` names the result. */
export function mergeMatches(matches: Match[]): Match[] {
  const merged: Match[] = [];
  for (const match of matches.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || match.start >= last.end) {
      merged.push({ ...match });
      continue;
    }
    const kinds = [last.kind, match.kind];
    // The name of an address can be random too, and it is an address all the same.
    const isAddress = kinds.includes('email') && kinds.includes('key');
    const kind = isAddress ? 'email' : SECRET_KINDS.find((each) => kinds.includes(each));
    if (kind !== last.kind) Object.assign(last, { kind, reason: match.reason, trait: match.trait });
    last.end = Math.max(last.end, match.end);
  }
  return merged;
}
