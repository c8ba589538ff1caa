import type { Range } from '../../geometry/ranges.ts';
import { align, fold, type Alignment } from '../read/likeness.ts';
import type { SecretKind } from './kind.ts';

/** Values are looked up by runs of this many characters. */
export const GRAM = 4;
/** A vendor's prefix ends at a dash or an underscore within this many characters. */
const PREFIX = /^.{0,10}[-_ ]/;
/** Longer values are aligned by their start, which bounds the time. Their rest is a key by its own looks. */
const LONGEST = 400;

export interface KnownValue<T> {
  owner: T;
  kind: SecretKind;
  folded: string;
  /** The part that tells it from others: not a vendor's prefix, nor the domain of an address. */
  own: Range;
}

/** The values that have been read, so that they are recognised in other text. */
export class KnownValues<T> {
  readonly #byGram = new Map<string, KnownValue<T>[]>();

  add(owner: T, kind: SecretKind, value: string): void {
    const folded = fold(value).slice(0, LONGEST);
    const start = kind === 'key' ? fold(PREFIX.exec(value)?.[0] ?? '').length : 0;
    const end = kind === 'email' && folded.includes('@') ? folded.indexOf('@') + 1 : folded.length;
    const known = { owner, kind, folded, own: { start, end } };
    for (let at = start; at < Math.min(end - 1, folded.length - GRAM + 1); at++) {
      const gram = folded.slice(at, at + GRAM);
      const values = this.#byGram.get(gram) ?? [];
      if (values.at(-1) !== known) values.push(known);
      this.#byGram.set(gram, values);
    }
  }

  sharesRunWith(text: string): boolean {
    for (let at = 0; at + GRAM <= text.length; at++)
      if (this.#byGram.has(text.slice(at, at + GRAM))) return true;
    return false;
  }

  /** The values that share a run with some part of a folded text, each with its best alignment to all of it. */
  alignedWith(
    text: string,
    { start, end }: Range = { start: 0, end: text.length },
  ): (Alignment & { known: KnownValue<T> })[] {
    const met = new Set<KnownValue<T>>();
    for (let at = Math.max(0, start); at + GRAM <= end; at++)
      for (const known of this.#byGram.get(text.slice(at, at + GRAM)) ?? []) met.add(known);
    return [...met].map((known) => ({ ...align(known.folded, text), known }));
  }
}
