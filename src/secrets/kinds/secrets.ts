/** Finds the secrets in some lines of text. One value is one secret, however it was read. */
import { groupedBy } from '../../geometry/grouped.ts';
import { Page } from '../layout/page.ts';
import { fold } from '../read/likeness.ts';
import type { Span, TextLine } from '../read/text.ts';
import { fragmentsIn } from './fragments.ts';
import { bestOf, hintOf, spacedValueOf } from './hint.ts';
import { valueOf, type Hit } from './hit.ts';
import { hitsIn } from './hits.ts';
import { mergeMatches, type SecretKind, type Verdict } from './kind.ts';
import { knownNamesIn } from './known-names.ts';
import { KnownValues } from './known-values.ts';
import { Lexicon } from './lexicon.ts';
import { isWantedKind, type Wanted } from './own-words.ts';

/** Two readings of a key share this much of the shorter, or overlap end to start by this many characters. */
const SAME_KEY = { share: 0.75, overlap: 10, slack: 3 };
/** A fragment makes two readings one secret if it holds this share of one. */
const HELD_SHARE = 0.8;

export interface Secret extends Verdict {
  /** Too little of the value to use it. Nothing more of it may be stored or shown. */
  hint: string;
  /** Each place and each look in which it, or a fragment of it, was read. */
  spans: Span[];
}

/** Readings that are known to be of one value. */
class Groups {
  readonly #parents = new Map<Hit, Hit>();

  of(hit: Hit): Hit {
    let root = hit;
    for (let parent = this.#parents.get(root); parent; parent = this.#parents.get(root)) root = parent;
    if (root !== hit) this.#parents.set(hit, root);
    return root;
  }

  join(a: Hit, b: Hit): void {
    if (this.of(a) !== this.of(b)) this.#parents.set(this.of(b), this.of(a));
  }
}

/** Two addresses can differ by one letter, so only what the reader confuses is set aside. */
function spellingOf(hit: Hit): string {
  return fold(valueOf(hit))
    .replace(/[.,:;'()-]/g, '')
    .replaceAll('rn', 'm')
    .replaceAll('q', 'g');
}

function shared(a: Span, b: Span): number {
  return a.line === b.line ? Math.min(a.end, b.end) - Math.max(a.start, b.start) : 0;
}

/** Joins readings that are spelt alike, and returns their values. A long key is never read the same way twice. */
function joinByValue(hits: Hit[], groups: Groups): KnownValues<Hit> {
  const known = new KnownValues<Hit>();
  for (const [first, ...others] of groupedBy(hits, spellingOf).values()) {
    for (const other of others) groups.join(first, other);
    const folded = fold(valueOf(first));
    const isKey = (kind: SecretKind): boolean => kind === 'key' || kind === 'password';
    for (const { known: other, value, text, same } of isKey(first.kind) ? known.alignedWith(folded) : []) {
      const { share, overlap, slack } = SAME_KEY;
      const abuts =
        Math.min(value.start, text.start) <= slack &&
        Math.min(other.folded.length - value.end, folded.length - text.end) <= slack;
      const isSame = same >= share * Math.min(folded.length, other.folded.length) || abuts;
      if (isKey(other.kind) && (first.kind === 'key' || other.kind === 'key') && isSame && same >= overlap)
        groups.join(other.owner, first);
    }
    known.add(first, first.kind, valueOf(first));
  }
  return known;
}

/** An address that is cut short, as while it is typed, is the longest one that starts so. */
function joinCutShort(hits: Hit[], groups: Groups): void {
  const addresses = hits
    .filter(({ kind }) => kind === 'email')
    .map((hit) => ({ hit, spelling: spellingOf(hit) }))
    .sort((a, b) => b.spelling.length - a.spelling.length);
  for (const { hit, spelling } of addresses.filter((each) => each.hit.trait === 'cut-short'))
    groups.join(addresses.find((other) => other.spelling.startsWith(spelling))?.hit ?? hit, hit);
}

export interface Clues {
  lexicon?: Lexicon;
  /** Readings to take as secrets, whatever they look like. */
  marked?: Hit[];
  /** The pairs of readings that are known to be of one thing, by other means than their text. */
  twins?(hits: Hit[]): [Hit, Hit][];
}

export function findSecrets(
  lines: TextLine[],
  wanted: Wanted,
  { lexicon = new Lexicon(), marked = [], twins }: Clues = {},
): Secret[] {
  const page = new Page(lines);
  const direct = [...marked, ...hitsIn(page, lines, wanted, lexicon)];
  const names = isWantedKind('name', wanted) ? knownNamesIn(lines, direct, lexicon) : [];
  const hits = [...direct, ...names.map(({ hit }) => hit)];
  const groups = new Groups();
  // The names that are known from one address are one finding, beside that of the address.
  for (const [known, [first, ...others]] of groupedBy(names, ({ known }) => known))
    for (const { hit } of [first, ...others]) groups.join(known.kind === 'name' ? known : first.hit, hit);
  const onLine = groupedBy(
    hits.flatMap((hit) => hit.spans.map((span) => ({ hit, span }))),
    ({ span }) => span.line,
  );
  for (const places of onLine.values())
    for (const a of places) for (const b of places) if (shared(a.span, b.span) > 0) groups.join(a.hit, b.hit);
  const known = joinByValue(hits, groups);
  joinCutShort(hits, groups);
  for (const [a, b] of twins?.(hits) ?? []) groups.join(a, b);

  const fragments = fragmentsIn(
    page,
    lines,
    known,
    (line) => onLine.get(line)?.map(({ span }) => span) ?? [],
  );
  const own = fragments.filter(({ owner, spans }) => {
    const met = spans.flatMap((span) =>
      (onLine.get(span.line) ?? [])
        .filter((other) => shared(span, other.span) > 0)
        .map((other) => ({ ...other, held: shared(span, other.span) })),
    );
    const others = met.filter(({ hit }) => groups.of(hit) !== groups.of(owner));
    // What is left of a value that wraps, or lies under the pointer, can look like a shorter secret of its own.
    const length = spans.reduce((sum, { start, end }) => sum + end - start, 0);
    const pieces = others.filter(
      ({ hit, span, held }) => held >= HELD_SHARE * (span.end - span.start) && valueOf(hit).length < length,
    );
    for (const { hit } of pieces) groups.join(owner, hit);
    return pieces.length === others.length;
  });

  const fragmentsOf = groupedBy(own, ({ owner }) => groups.of(owner));
  return [...groupedBy(hits, (hit) => groups.of(hit))].map(([root, readings]) => {
    const best = bestOf(readings);
    const { kind, reason } = best;
    const all = [...readings, ...(fragmentsOf.get(root) ?? [])].flatMap(({ spans }) => spans);
    const spans = [...groupedBy(all, ({ line }) => line)].flatMap(([line, parts]) =>
      mergeMatches(parts.map((part) => ({ ...part, kind, reason }))).map(({ start, end }) => ({
        line,
        start,
        end,
      })),
    );
    return { kind, reason, hint: hintOf(kind, spacedValueOf(best)), spans };
  });
}
