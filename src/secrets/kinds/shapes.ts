/** The shapes of secrets, with room for what OCR gets wrong. */
import type { Range } from '../../geometry/ranges.ts';
import { isScrambled } from './scrambled.ts';

/** `unread` is text that passed too fast to be read, and may hold any of the others. */
export const SECRET_KINDS = [
  'password',
  'key',
  'email',
  'iban',
  'card',
  'ip',
  'phone',
  'custom',
  'unread',
] as const;
export type SecretKind = (typeof SECRET_KINDS)[number];

/** Characters `start` up to `end` of a text. */
export interface Match extends Range {
  kind: SecretKind;
}

interface Shape {
  kind: SecretKind;
  /** The secret is its group named `value`, or else all of the match. */
  pattern: RegExp;
  accepts?(value: string): boolean;
}

/** `#` stands for a digit or a letter that looks like one. */
function shape(source: string, flags = ''): RegExp {
  return new RegExp(source.replaceAll('#', '[\\dOolI]'), `dg${flags}`);
}

function digitsOf(text: string): string {
  return text.replace(/[Oo]/g, '0').replace(/[lI]/g, '1').replace(/\D/g, '');
}

/** Whether few enough of the digits are letters that it is no word. */
function isNumber(text: string, least: number, most: number): boolean {
  const { length } = digitsOf(text);
  return length >= least && length <= most && text.replace(/\D/g, '').length >= 0.7 * length;
}

function passesLuhn(digits: string): boolean {
  const doubled = [...digits].reverse().map((digit, index) => Number(digit) * (1 + (index % 2)));
  return doubled.reduce((sum, value) => sum + (value % 10) + Math.floor(value / 10), 0) % 10 === 0;
}

/** One misread digit spoils the checksum, so a card's grouping or exact length is enough too. */
function isCard(text: string): boolean {
  const digits = digitsOf(text);
  if (!isNumber(text, 13, 19)) return false;
  const grouped = text.split(/[ -]/).length >= 3 && digits.length >= 14;
  return (
    passesLuhn(digits) || (/^[3-6]/.test(digits) && (grouped || digits.length === 15 || digits.length === 16))
  );
}

function isPublicOrPrivateIp(text: string): boolean {
  const [first = 0, ...rest] = text.split(/[.,]/).map((part) => Number(digitsOf(part)));
  const plausible = rest.every((part) => part <= 255) && text.split(',').length <= 2;
  return plausible && first > 0 && first < 255 && first !== 127 && isNumber(text, 4, 12);
}

const NO_VALUE =
  /^(string|str|number|boolean|bool|any|null|nil|none|undefined|true|false|required|optional|await|new|this|self)\b|^[*•●.x_-]+$|^[$<{%[]|^(process|os|env|config|req|settings)\.|^[\w.]+\((\)|[\w"'])/i;

const SECRET_NAME = String.raw`(?:pa[s5]{1,2}w[o0]rd|passwd|pwd|passphrase|[s5]ecret|t[o0]ken|(?:ap[il1]|access|secret|private|auth|licen[sc]e)[ _-]?key|credentials?)`;
/** OCR puts a bracket or a bar for a J or an l, in the middle of a token. */
const TOKEN = String.raw`[\w+/.~-]+(?:[)\]|!$][\w+/.~-]+)*(?<!\.)(?:=+(?![\w"']))?`;
const PREFIXES = String.raw`A[KS][Il1]A|gh[pousr][_ ]|github[_ ]?pat ?|g[l1]pat-|[spr]k[_ ]?(?:[l1]ive|test) ?|sk-(?:pro|ant)|x[o0]x[abeprs]-|xapp-|A[Il1]za|ya29\.|npm_(?!config|package|lifecycle)|pypi-|hf_|SG\.|d[o0]p_v1|shp[a-z]{2}_|whsec_|ey[J\])]`;
const IBAN_COUNTRIES =
  'AD|AE|AL|AT|AZ|BA|BE|BG|BH|BR|BY|CH|CR|CY|CZ|DE|DK|DO|EE|EG|ES|FI|FO|FR|GB|GE|GI|GL|GR|GT|HR|HU|IE|IL|IQ|IS|IT|JO|' +
  'KW|KZ|LB|LI|LT|LU|LV|MC|MD|ME|MK|MR|MT|MU|NL|NO|PK|PL|PS|PT|QA|RO|RS|SA|SE|SI|SK|SM|TN|TR|UA|VA|XK';

const isValue = (value: string): boolean => !NO_VALUE.test(value);

const SHAPES: Shape[] = [
  {
    kind: 'password',
    pattern: shape(String.raw`${SECRET_NAME}["']? ?[=:] ?["'](?<value>[^"'\s][^"']{2,})`, 'i'),
    accepts: isValue,
  },
  {
    kind: 'password',
    pattern: shape(
      String.raw`(?:${SECRET_NAME}["']? ?[=:] ?|--${SECRET_NAME} )(?![="'>])(?<value>[^\s"]{2,}[^\s"',;])`,
      'i',
    ),
    accepts: isValue,
  },
  {
    kind: 'password',
    pattern: shape(String.raw`[a-z]: ?[/l1I]{1,2} ?(?<value>[^\s/:@]*: ?[^\s@]+)@`),
    accepts: isValue,
  },
  {
    kind: 'key',
    pattern: shape(String.raw`(?:Bearer|Auth[o0]rization: ?(?:Basic|Token)) ?(?<value>[^\s"',;]{6,})`, 'i'),
    accepts: (value) => isValue(value) && !/^(t[o0]kens?|auth\w*|scheme)\b/i.test(value),
  },
  {
    kind: 'key',
    pattern: shape(String.raw`(?:${PREFIXES})${TOKEN}`),
    accepts: (value) => value.length >= 16 && /[A-Z\d].*[A-Z\d]/.test(value.slice(4)),
  },
  { kind: 'key', pattern: shape(TOKEN), accepts: (value) => value.length >= 18 && isScrambled(value, 12) },
  // One random part of an address or a path.
  { kind: 'key', pattern: shape(String.raw`[\w-]{18,}`), accepts: (value) => isScrambled(value, 12) },
  {
    kind: 'key',
    pattern: shape(String.raw`[\da-fOol]{24,}`),
    accepts: (value) => /[a-f].*\d.*[a-f]/.test(value),
  },
  {
    kind: 'email',
    pattern: shape(
      String.raw`[\p{L}\d][\p{L}\w.%+-]*(?: ?\. ?[\p{L}\w]+)?@ ?[\p{L}\w-]+(?:(?: ?\.|[.,] ?(?=c[o0]m\b|[o0]rg\b|net\b))[\p{L}\w-]+)+|[\w.+-]+@[\w-]{3,}(?:com|org|net)\b`,
      'u',
    ),
    accepts: (value) =>
      /\p{L}{2}[\w-]*$/u.test(value) && !/@ ?([\d.]+(x\.\w+|-[\w.]+)$|\d+\.\d+\.\d)/.test(value),
  },
  {
    kind: 'iban',
    pattern: shape(String.raw`(?:${IBAN_COUNTRIES})#{2}(?: ?(?:[A-Z\d]|[ol](?![a-z]))){11,30}`),
    accepts: (value) => value.replace(/\D/g, '').length >= 10,
  },
  {
    kind: 'card',
    pattern: shape(String.raw`(?<![\d.+-])[2-6]#{2,3}(?:[ -]?#{3,6}){2,4}(?<![ol])(?!\d)`),
    accepts: isCard,
  },
  {
    kind: 'ip',
    pattern: shape(String.raw`(?<![\d.]|\bv)#{1,3}(?: ?[.,](?: ?#){1,3}){2} ?[.,] ?#{1,3}(?!\d|\.\d)`),
    accepts: isPublicOrPrivateIp,
  },
  {
    kind: 'ip',
    pattern: shape(String.raw`(?<![\w:])[\da-f]{4}(?::[\da-fo]{0,4}){2,7}(?![\w:])`, 'i'),
    accepts: (value) => value.includes('::') || value.split(':').length >= 6,
  },
  {
    kind: 'phone',
    pattern: shape(String.raw`(?<!\d)\+ ?\d(?:[ ().-]{0,2}#){7,14}(?<![ol])`),
    accepts: (value) => isNumber(value, 8, 15),
  },
  {
    kind: 'phone',
    pattern: shape(String.raw`(?:\(#{3}\) ?#{3}[ .-]?|(?<![\d.,-])[2-9]##[ .-]#{3}[ .-])#{4}(?!\d)`),
    accepts: (value) => isNumber(value, 10, 10),
  },
  {
    kind: 'phone',
    pattern: shape(
      String.raw`(?<![\w.:,-])\(?0(?:[1-9]\d{1,3}\)?[ /-]\d{3,4}[ -]?\d{3,4}|[1-9](?:[ .]\d\d){4})(?![\d:])`,
    ),
  },
];

/** A space that OCR put into a key must not leave the rest of it in view. */
function withScrambledNeighbours(text: string, match: Match): Match {
  const isPiece = (piece = ''): boolean => /\d|[a-z][A-Z]/.test(piece) && isScrambled(piece, 3);
  const [before] = /[\w+/-]+(?: ?\.)? $/.exec(text.slice(0, match.start)) ?? [];
  const [after] = /^(?: ?\.)? [\w+/-]+/.exec(text.slice(match.end)) ?? [];
  const isCut = /[-_]/.test(text[match.start] ?? '');
  const start = match.start - (isCut || isPiece(before) ? (before?.length ?? 0) : 0);
  const end = match.end + (isPiece(after) ? (after?.length ?? 0) : 0);
  return end - start > match.end - match.start
    ? withScrambledNeighbours(text, { ...match, start, end })
    : match;
}

/** Joins matches that overlap. The kind that comes first in `SECRET_KINDS` names the result. */
export function mergeMatches(matches: Match[]): Match[] {
  const merged: Match[] = [];
  for (const match of matches.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || match.start >= last.end) {
      merged.push({ ...match });
      continue;
    }
    last.end = Math.max(last.end, match.end);
    // The name of an address can be random too, and it is an address all the same.
    const kinds = [last.kind, match.kind];
    const address = kinds.includes('email') && kinds.includes('key');
    last.kind = address ? 'email' : (SECRET_KINDS.find((kind) => kinds.includes(kind)) ?? last.kind);
  }
  return merged;
}

export function shapesIn(text: string): Match[] {
  const matches = SHAPES.flatMap(({ kind, pattern, accepts }) =>
    [...text.matchAll(pattern)].flatMap(({ indices }): Match[] => {
      const [start = 0, end = 0] = indices?.groups?.value ?? indices?.[0] ?? [];
      return (accepts?.(text.slice(start, end)) ?? true) ? [{ kind, start, end }] : [];
    }),
  );
  return mergeMatches(
    matches.map((match) => (match.kind === 'key' ? withScrambledNeighbours(text, match) : match)),
  );
}

/** Whether a line is the label of a secret that stands beside or below it, as in a form. */
export function isSecretLabel(text: string): boolean {
  return new RegExp(String.raw`^(?:\S+ ){0,2}\S*${SECRET_NAME} ?[:=*]?$`, 'i').test(text);
}

/** Whether a line can be what such a label stands for, and not a button or a hint. */
export function isSecretValue(text: string): boolean {
  return (
    /^\S{6,}$/.test(text) && isValue(text) && /[\d!@#$%^&*]|[a-z][A-Z]/.test(text) && /[a-z\d]{2}/i.test(text)
  );
}

/** Where a vendor's prefix starts in a key, or -1. */
export function prefixIn(key: string): number {
  return key.search(new RegExp(PREFIXES));
}

/** Whether a text ends as the common domains do. */
export function endsAsDomain(text: string): boolean {
  return /\.(?:c[o0]m|[o0]rg|net|edu|gov|info|dev|io|co|uk|de|fr|es|it|nl|pt|br|ca|au|eu|ch|in)$/i.test(text);
}
