/** Finds the secrets in the lines of a recording, those that wrap included, and groups them by value. */
import { textOf, type Span, type TextLine } from '../read/text.ts';
import { fold, nearestStretches } from '../read/likeness.ts';
import { ownWordsIn, type Wanted } from './own-words.ts';
import { isScrambled } from './scrambled.ts';
import {
  isSecretLabel,
  isSecretValue,
  mergeMatches,
  shapesIn,
  type Match,
  type SecretKind,
} from './shapes.ts';

export interface Secret {
  kind: SecretKind;
  /** Too little of the value to use it. Nothing more of it may be stored or shown. */
  hint: string;
  /** Each place and each look in which it was read. */
  spans: Span[];
}

interface Hit {
  kind: SecretKind;
  spans: Span[];
}

/** How many lines up and down are looked at to find a block's right margin. */
const NEIGHBOURS = 8;
/** The lines of a block start within this many characters of each other. */
const INDENT = 12;
/** A shorter line that ends where others do is more often a table's cell than a full line. */
const FULL_LINE = 40;

export function hintOf(kind: SecretKind, value: string): string {
  const shown = Math.min(4, Math.floor(value.length / 4));
  if (kind === 'password' || shown === 0) return '…';
  return kind === 'card' ? `…${value.slice(-shown)}` : `${value.slice(0, shown)}…`;
}

class Page {
  readonly #byId: Map<number, TextLine>;
  readonly #above = new Map<number, number[]>();

  constructor(lines: TextLine[]) {
    this.#byId = new Map(lines.map((line) => [line.id, line]));
    for (const { id, below } of lines)
      for (const other of below) this.#above.set(other, [...(this.#above.get(other) ?? []), id]);
  }

  linesOf(ids: number[]): TextLine[] {
    return ids.flatMap((id) => this.#byId.get(id) ?? []);
  }

  /** `maybe`: no line near it is longer. `surely`: others end just there too. */
  reachesMargin(line: TextLine): 'no' | 'maybe' | 'surely' {
    if (line.text.length < 20) return 'no';
    const near = [(id: number) => this.#byId.get(id)?.below, (id: number) => this.#above.get(id)].flatMap(
      (next) => {
        const found = new Set<number>();
        for (let ids = [line.id], step = 0; step < NEIGHBOURS; step++) {
          ids = [...new Set(ids.flatMap((id) => next(id) ?? []))].slice(0, 4);
          for (const id of ids) if (id !== line.id) found.add(id);
        }
        return this.linesOf([...found]);
      },
    );
    const pitch = line.rect.w / line.text.length;
    const beyond = near.map(({ rect }) => (rect.x + rect.w - line.rect.x - line.rect.w) / pitch);
    if (beyond.some((characters) => characters > 2.5)) return 'no';
    return beyond.some((characters) => characters > -1) ? 'surely' : 'maybe';
  }
}

/** Whether the end or the start of a line can be a piece of a token, and is not just the next word. */
function isPiece(text: string): boolean {
  return /[\d@_=]|[a-z][A-Z]|^\.|\w\.\w/.test(text) || isScrambled(text, 2);
}

function wrappedHits(page: Page, line: TextLine, matchesIn: (text: string) => Match[]): Hit[] {
  const joint = line.text.length;
  const margin = page.reachesMargin(line);
  const pitch = line.rect.w / joint;
  const below = page.linesOf(line.below).filter(({ rect }) => rect.x < line.rect.x + INDENT * pitch);
  const isLineNumber = ({ text, rect }: TextLine): boolean =>
    (below.length > 1 && /^\d{1,4}$/.test(text)) ||
    (/^\d{1,4} /.test(text) && rect.x < line.rect.x - 1.5 * pitch);
  return below
    .filter((next) => !isLineNumber(next))
    .flatMap((next) =>
      matchesIn(line.text + next.text)
        .filter(({ start, end }) => start < joint && end > joint)
        .flatMap(({ kind, start, end }): Hit[] => {
          const spans = [
            { line, start, end: joint },
            { line: next, start: 0, end: end - joint },
          ];
          const alone = spans.map((span) =>
            matchesIn(span.line.text).some((own) => own.start < span.end && own.end > span.start),
          );
          // Words, and numbers in groups, also wrap at a space, short of the margin.
          const grouped = ['card', 'iban', 'phone', 'custom'].includes(kind) && !alone.includes(true);
          const pieces = spans.every((span, index) => alone[index] || isPiece(textOf(span)));
          // Only a key goes on after it looks whole, unless the two lines are plainly one block.
          if (alone[0] && kind !== 'key' && Math.abs(next.rect.x - line.rect.x) > INDENT * pitch) return [];
          const wraps = margin === 'surely' || (margin === 'maybe' && (pieces || !alone.includes(true)));
          if (alone[0] && joint < FULL_LINE && !(kind === 'key' && pieces)) return [];
          const marked = spans.map((span, index) => ({
            ...span,
            tail: index === 1 && !alone[1] && !isScrambled(textOf(span), 8),
          }));
          return wraps || (grouped && joint >= 20) ? [{ kind, spans: marked }] : [];
        }),
    );
}

function wholeLine(line: TextLine): Span {
  return { line, start: 0, end: line.text.length };
}

function labelledHits(page: Page, line: TextLine): Hit[] {
  if (!isSecretLabel(line.text)) return [];
  const values = page.linesOf([...line.beside, ...line.below]).filter(({ text }) => isSecretValue(text));
  return values.map((value) => ({ kind: 'password', spans: [wholeLine(value)] }));
}

function privateKeyHits(page: Page, line: TextLine): Hit[] {
  if (!/BEG[I1l]N[A-Z0 ]*PR[I1l]VATE ?KEY/i.test(line.text)) return [];
  const body = new Set<TextLine>([line]);
  for (const { below } of body)
    for (const next of page.linesOf(below))
      if (!/END[A-Z0 ]*PR[I1l]V|( .*){4}/i.test(next.text)) body.add(next);
  body.delete(line);
  return body.size > 0 ? [{ kind: 'key', spans: [...body].map(wholeLine) }] : [];
}

/** Hits that share characters are one secret. */
function linked(hits: Hit[]): Hit[] {
  const onLine = new Map<TextLine, Hit[]>();
  const all = new Set<Hit>();
  for (const { kind, spans } of hits) {
    const overlaps = (other: Span): boolean =>
      spans.some(({ line, start, end }) => line === other.line && start < other.end && other.start < end);
    const met = [...new Set(spans.flatMap(({ line }) => onLine.get(line) ?? []))].filter(
      (other) => all.has(other) && other.spans.some(overlaps),
    );
    const together = [...met.flatMap((other) => other.spans), ...spans];
    const lines = [...new Set(together.map(({ line }) => line))];
    const hit = {
      kind: met[0]?.kind ?? kind,
      spans: lines.flatMap((line) =>
        mergeMatches(together.filter((span) => span.line === line).map((span) => ({ ...span, kind }))).map(
          ({ start, end }) => ({
            line,
            start,
            end,
            tail: together.every((span) => span.line !== line || span.tail),
          }),
        ),
      ),
    };
    for (const other of met) all.delete(other);
    all.add(hit);
    for (const line of lines) onLine.set(line, [...(onLine.get(line) ?? []), hit]);
  }
  return [...all];
}

/** A long key is never read the same way twice. Two addresses can differ by one character. */
function isSameKey(a: string, b: string): boolean {
  const allowed = Math.floor(a.length / 8);
  if (Math.abs(a.length - b.length) > allowed) return false;
  return nearestStretches(a.slice(-48), b.slice(-54)).some(({ edits }) => edits <= Math.min(6, allowed));
}

export function findSecrets(lines: TextLine[], wanted: Wanted): Secret[] {
  const page = new Page(lines);
  const matchesIn = (text: string): Match[] =>
    mergeMatches([...(wanted.shapes ? shapesIn(text) : []), ...ownWordsIn(text, wanted)]);
  const hits = [
    ...lines.flatMap((line) =>
      matchesIn(line.text).map(({ kind, ...range }) => ({ kind, spans: [{ line, ...range }] })),
    ),
    ...lines.flatMap((line) => wrappedHits(page, line, matchesIn)),
    ...(wanted.shapes
      ? lines.flatMap((line) => [...labelledHits(page, line), ...privateKeyHits(page, line)])
      : []),
  ];

  const secrets = new Map<string, Secret>();
  for (const { kind, spans } of linked(hits)) {
    const value = spans
      .toSorted((a, b) => b.start - a.start)
      .map(textOf)
      .join('');
    const folded = fold(value);
    const like =
      kind === 'key'
        ? [...secrets].find(([other, secret]) => secret.kind === kind && isSameKey(folded, other))
        : undefined;
    const secret = secrets.get(folded) ?? like?.[1];
    if (secret) secret.spans.push(...spans);
    else secrets.set(folded, { kind, hint: hintOf(kind, value), spans });
  }
  return [...secrets.values()];
}
