/** Finds what looks like a secret: in one line, over several, or by a label. */
import type { Page } from '../layout/page.ts';
import { placeOf, textOf, wholeLine, type Span, type TextLine } from '../read/text.ts';
import { addressLineOf } from './families/addresses.ts';
import { endsAsDomain } from './families/contact.ts';
import { canBeFullName } from './families/people.ts';
import type { Hit } from './hit.ts';
import { mergeMatches, type Match } from './kind.ts';
import { labelledBy } from './labelled.ts';
import type { Lexicon } from './lexicon.ts';
import { isAnyWanted, isWantedKind, ownWordsIn, type Wanted } from './own-words.ts';
import { isScrambled } from './scrambled.ts';
import { shapesIn } from './shapes.ts';

/** The lines of a block start within this many characters of each other. */
const INDENT = 12;
/** A shorter line that ends where others do is more often a table's cell than a full line. */
const FULL_LINE = 40;
/** Words and groups of digits wrap at a space, after a line of at least this many characters. */
const FULL_GROUPED = 20;
/** Only these are broken at any character. The others end with their word. */
const WRAPPING = ['password', 'key', 'email', 'iban', 'card', 'ip', 'phone', 'custom'];
/** A line that is this low, and read with less than this confidence, is a sliver that the eye cannot read either. */
const SLIVER = { rows: 6, confidence: 0.78 };
const LONGEST_WORD = 30;
/** An address has at most this many lines after its street. */
const ADDRESS_LINES = 4;

/** Whether the end or the start of a line can be a piece of a token, and is not just the next word. */
function isPiece(text: string): boolean {
  return /[\d@_=]|[a-z][A-Z]|^\.|\w\.\w/.test(text) || isScrambled(text, 2);
}

/** Whether a line ends with a plain word and the next starts with one, as in prose. */
function breaksBetweenWords(line: TextLine, next: TextLine): boolean {
  return (
    / \p{L}\p{Ll}*[.,;)]?$/u.test(line.text.slice(-LONGEST_WORD)) && /^\p{L}\p{Ll}*[.,;)]? /u.test(next.text)
  );
}

function wrappedHits(
  page: Page,
  line: TextLine,
  matchesIn: (text: string) => Match[],
  lexicon: Lexicon,
  hasOwnWords: boolean,
): Hit[] {
  const joint = line.text.length;
  const canWrapAtWord = hasOwnWords || matchesIn(line.text).length > 0;
  const pitch = line.rect.w / joint;
  const below = page.linesOf(line.below).filter(({ rect }) => rect.x < line.rect.x + INDENT * pitch);
  const isLineNumber = ({ text, rect }: TextLine): boolean =>
    (below.length > 1 && /^\d{1,4}$/.test(text)) ||
    (/^\d{1,4} /.test(text) && rect.x < line.rect.x - 1.5 * pitch);
  return below
    .filter((next) => !isLineNumber(next) && (canWrapAtWord || !breaksBetweenWords(line, next)))
    .flatMap((next) =>
      matchesIn(line.text + next.text)
        .filter(({ kind, start, end }) => start < joint && end > joint && WRAPPING.includes(kind))
        .flatMap(({ kind, reason, trait, start, end }): Hit[] => {
          const spans = [
            { line, start, end: joint },
            { line: next, start: 0, end: end - joint },
          ];
          const alone = spans.map((span) =>
            matchesIn(span.line.text).some((own) => own.start < span.end && own.end > span.start),
          );
          if (
            kind === 'ip' &&
            !(/\d/.test(next.text.slice(0, end - joint)) && !/^\d\.\d+\.\d+\.\d/.test(next.text))
          )
            return [];
          // A label at the end of a line does not make the next line its value.
          if (kind === 'password' && !alone[0] && joint < FULL_LINE) return [];
          const [upper = '', lower = ''] = spans.map(textOf);
          const startsAfresh =
            /^[A-Z_]{3,}=|^[$>#]$/.test(lower) || (lower.length > 3 && lexicon.has('common', lower));
          if (kind === 'password' && (startsAfresh || upper.endsWith(';'))) return [];
          if (kind === 'email' && alone[0] && endsAsDomain(upper) && !endsAsDomain(upper + lower)) return [];
          // Words, and numbers in groups, also wrap at a space, short of the margin.
          const grouped = ['card', 'iban', 'phone', 'custom'].includes(kind) && !alone.includes(true);
          const pieces = spans.every((span, index) => alone[index] || isPiece(textOf(span)));
          // Only a key goes on after it looks whole, and only with more of a key, unless the two lines are plainly one block.
          if (alone[0] && !(kind === 'key' && pieces) && Math.abs(next.rect.x - line.rect.x) > INDENT * pitch)
            return [];
          const margin = page.reachesMargin(line);
          const wraps = margin === 'surely' || (margin === 'maybe' && (pieces || !alone.includes(true)));
          if (alone[0] && joint < FULL_LINE && !(kind === 'key' && pieces)) return [];
          return wraps || (grouped && joint >= FULL_GROUPED) ? [{ kind, reason, trait, spans }] : [];
        }),
    );
}

/** An address whose “@” is under the pointer. A file's name or a web address must not pass for one. */
function coveredHits(line: TextLine): Hit[] {
  const { text, covered } = line;
  if (!covered) return [];
  const [name] = /(?<![\w./:@-])(?!www\.)[\w.+-]{4,} ?$/.exec(text.slice(0, covered.start)) ?? [];
  const [domain] = /^ ?[\w-]+(?:\.[\w-]+)+(?![\w/@])/.exec(text.slice(covered.end)) ?? [];
  if (!name || !domain || !endsAsDomain(domain)) return [];
  return [
    {
      kind: 'email',
      reason: 'an address under the pointer',
      spans: [{ line, start: covered.start - name.length, end: covered.end + domain.length }],
    },
  ];
}

/** With the lines under its street, down to the postcode and the country after that. */
function withAddressLines(page: Page, hit: Hit): Hit {
  const last = hit.spans.at(-1);
  if (hit.kind !== 'address' || !last || last.end < last.line.text.length - 1) return hit;
  const { x, h } = placeOf(last);
  const lines: TextLine[] = [];
  for (let line: TextLine | undefined = last.line; line && lines.length < ADDRESS_LINES;) {
    line = page.linesOf(line.below).find(({ text, rect }) => Math.abs(rect.x - x) < h && addressLineOf(text));
    if (line) lines.push(line);
  }
  const postcode = lines.findIndex(({ text }) => addressLineOf(text) === 'postcode');
  return postcode < 0
    ? hit
    : { ...hit, spans: [...hit.spans, ...lines.slice(0, postcode + 2).map(wholeLine)] };
}

function privateKeyHits(page: Page, line: TextLine): Hit[] {
  if (!/BEG[I1l]N[A-Z0 ]*PR[I1l]VATE ?KEY/i.test(line.text)) return [];
  const body = new Set<TextLine>([line]);
  for (const { below } of body)
    for (const next of page.linesOf(below))
      if (!/END[A-Z0 ]*PR[I1l]V|( .*){4}/i.test(next.text)) body.add(next);
  body.delete(line);
  return body.size > 0
    ? [{ kind: 'key', reason: 'the body of a private key', spans: [...body].map(wholeLine) }]
    : [];
}

/** The cells above and below a name, where they can be names too. */
function listedNames(page: Page, lines: TextLine[], hits: Hit[], lexicon: Lexicon): Hit[] {
  const whole = ({ line, start, end }: Span): TextLine[] => (end - start === line.text.length ? [line] : []);
  const names = new Set(hits.flatMap(({ kind, spans }) => (kind === 'name' ? spans.flatMap(whole) : [])));
  const below = new Set([...names].flatMap(({ under }) => under));
  return lines
    .filter(
      (line) =>
        !names.has(line) && (below.has(line.id) || page.linesOf(line.under).some((next) => names.has(next))),
    )
    .filter(({ text }) => canBeFullName(text, lexicon))
    .map((line) => ({ kind: 'name', reason: 'in a list of names', spans: [wholeLine(line)] }));
}

/** Any text of which only a few rows show is read as a random string. */
function isGibberish({ trait, spans }: Hit): boolean {
  return (
    trait === 'random' &&
    spans.some(({ line }) => line.rect.h <= SLIVER.rows && line.confidence < SLIVER.confidence)
  );
}

/** The form of an IP address allows for the reader's slips, which a text layer does not make. */
function needsMisreading(hit: Hit): boolean {
  return (
    hit.kind === 'ip' &&
    hit.spans.every(({ line }) => line.edges) &&
    /[^\da-f.:]/i.test(hit.spans.map(textOf).join(''))
  );
}

export function hitsIn(page: Page, lines: TextLine[], wanted: Wanted, lexicon: Lexicon): Hit[] {
  const known = new Map<string, Match[]>();
  const isWanted = ({ kind }: Hit | Match): boolean => isWantedKind(kind, wanted);
  const matchesIn = (text: string): Match[] => {
    const matches =
      known.get(text) ??
      mergeMatches([
        ...(wanted.shapes ? shapesIn(text, lexicon).filter(isWanted) : []),
        ...ownWordsIn(text, wanted),
      ]);
    known.set(text, matches);
    return matches;
  };
  const hits = lines
    .flatMap((line) => [
      ...matchesIn(line.text).map(({ start, end, ...verdict }) => ({
        ...verdict,
        spans: [{ line, start, end }],
      })),
      ...wrappedHits(page, line, matchesIn, lexicon, isAnyWanted({ ...wanted, shapes: false })),
      ...(wanted.shapes
        ? [...coveredHits(line), ...labelledBy(page, line, lexicon), ...privateKeyHits(page, line)]
        : []),
    ])
    .filter((hit) => isWanted(hit) && !isGibberish(hit) && !needsMisreading(hit))
    .map((hit) => withAddressLines(page, hit));
  return [...hits, ...listedNames(page, lines, hits, lexicon)];
}
