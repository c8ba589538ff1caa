/** Finds labels in a line, and tells how each is tied to the text that follows it. */
import type { Range } from '../../geometry/ranges.ts';
import { fold } from '../read/likeness.ts';

/**
 * `set`: `NAME=value` or `--name value`. `assigned`: `name: value` or `name = value`, which can be code.
 * `stated`: “name is value”. `next`: a space alone. `cell`: in another box, beside the label or under it.
 */
export type Relation = 'set' | 'assigned' | 'stated' | 'next' | 'cell';

interface Entry<T> {
  /** As the list of labels writes it. */
  phrase: string;
  meaning: T;
}

export type Label<T> = Entry<T> & Range;

/** What the reader makes of the letters that it lacks, besides dropping their marks. */
const STAND_INS: Record<string, string[]> = {
  ß: ['ss', 'b'],
  ø: ['o'],
  ö: ['oe', '6', ''],
  ñ: ['fi', 'i', 'h', ''],
  ç: ['g', ''],
  å: ['aa', ''],
};
/** A label of this many letters is one at the end of a longer word too, as in `PGPASSWORD`. */
const TELLING_LABEL = 8;
/** One of this many can have a letter misread. */
const FORGIVING_LABEL = 9;
/** A line with more words than this before its label, or after a heading, is a sentence. */
const MOST_WORDS = { before: 2, row: 10 };

/** With one of these in the rest of its name, a setting says something about a secret, and holds none. */
const ABOUT =
  /min|max|len|size|count|limit|file|path|dir|ur[il1]|name|type|kind|policy|time|ttl|expir|age$|enabled|required|field|label|header|prefix|reset|hint|error|input|format|regex|pattern|endpoint|stdin|index|mode/i;
const TIE =
  /^(?<suffix>(?:[_-][A-Za-z\d]{1,20}|[A-Z][a-z]{1,20}|\d){0,3})(?: ?\([^)]{0,30}\))?["'\]]{0,2}(?: ?\*|\.(?=[ :]))?(?:(?<sign> ?(?::=|=>|[:=](?![:=])) ?)|(?<verb> (?:is|ist|lautet|est|es|é|è) ?:? )| ?#| )/;

function keyOf(text: string): string {
  return fold(text).replace(/[.'’°º/-]/g, '');
}

/** The reader doubles letters, and drops one of a pair. */
function single(key: string): string {
  return key.replace(/(.)\1+/g, '$1');
}

/** Two keys that differ by one letter have one of these in common. */
function nearKeys(key: string): string[] {
  return [key, ...[...key].map((_, at) => key.slice(0, at) + key.slice(at + 1))];
}

function spellingsOf(phrase: string): string[] {
  return [...phrase.toLowerCase()].reduce(
    (starts, letter) =>
      starts.flatMap((start) => [letter, ...(STAND_INS[letter] ?? [])].map((each) => start + each)),
    [''],
  );
}

function isBoundary(text: string, at: number): boolean {
  const pair = text.slice(Math.max(0, at - 1), at + 1);
  return !/^\p{L}{2}$/u.test(pair) || /^\p{Ll}\p{Lu}$/u.test(pair);
}

export class Labels<T> {
  readonly #byKey = new Map<string, Entry<T>[]>();
  /** For the near keys of the longer labels, their own. */
  readonly #near = new Map<string, string>();
  readonly #longest: number;

  constructor(entries: [phrase: string, meaning: T][]) {
    for (const [phrase, meaning] of entries) {
      for (const key of new Set(spellingsOf(phrase).map(keyOf).map(single))) {
        const known = this.#byKey.get(key) ?? [];
        if (!known.some((entry) => entry.meaning === meaning))
          this.#byKey.set(key, [...known, { phrase, meaning }]);
        if (key.length >= FORGIVING_LABEL) for (const near of nearKeys(key)) this.#near.set(near, key);
      }
    }
    this.#longest = Math.max(...entries.map(([phrase]) => phrase.length));
  }

  #entriesOf(letters: string, isWord: boolean): Entry<T>[] | undefined {
    if (!isWord && letters.length < TELLING_LABEL) return undefined;
    const key = single(letters);
    const near =
      isWord && key.length >= FORGIVING_LABEL && /^\w+$/.test(key)
        ? nearKeys(key).find((each) => this.#near.has(each))
        : undefined;
    return (
      this.#byKey.get(key) ?? (near === undefined ? undefined : this.#byKey.get(this.#near.get(near) ?? ''))
    );
  }

  /** A label inside a longer one does not count. One phrase can have several meanings. */
  in(text: string): Label<T>[] {
    const keys = text.split('').map(keyOf);
    const boundaries = keys.map((_, at) => isBoundary(text, at));
    const found: Label<T>[] = [];
    for (let end = text.length, reached = Infinity; end > 0; end--) {
      if (!keys[end - 1] || boundaries[end] === false) continue;
      let longest: Label<T>[] = [];
      for (let start = end - 1, key = ''; start >= 0 && end - start <= this.#longest + 1; start--) {
        key = keys[start] + key;
        const entries = keys[start] && start < reached && this.#entriesOf(key, boundaries[start] ?? true);
        if (entries) longest = entries.map((entry) => ({ ...entry, start, end }));
      }
      reached = longest[0]?.start ?? reached;
      found.push(...longest);
    }
    return found;
  }
}

/** Where the value of a label would start in its own line. */
export function tieOf(
  text: string,
  { start, end }: Range,
): { relation: Exclude<Relation, 'cell'>; start: number } | undefined {
  const tie = TIE.exec(text.slice(end));
  const { suffix = '', sign, verb } = tie?.groups ?? {};
  if (!tie || ABOUT.test(suffix)) return undefined;
  const before = text.slice(Math.max(0, start - 40), start);
  const isFlag = /(?:^| )--?(?:\w{1,20}-){0,3}$/.test(before);
  const isVariable =
    sign === '=' && (!/[a-z]/.test(text.slice(start, end)) || /[?&;][\w-]{0,30}$/.test(before));
  const relation = isFlag || isVariable ? 'set' : sign ? 'assigned' : verb ? 'stated' : 'next';
  return relation === 'next' && (suffix || /\w\.$/.test(before))
    ? undefined
    : { relation, start: end + tie[0].length };
}

/** Whether a line is nothing but its label, as in a form or at the top of a column. */
export function standsAlone(text: string, { start, end }: Range): boolean {
  const before = text.slice(0, start);
  const after = /^(?:[_-]\w{1,20})?(?: ?\([^)]{0,30}\))?[ :=*.]{0,4}$/.exec(text.slice(end));
  return (
    after !== null &&
    !/[=:(.,]/.test(before) &&
    !ABOUT.test(after[0]) &&
    before.split(' ').length <= MOST_WORDS.before + 1
  );
}

/** Whether a line is its label and one word that says whose, as in “Passwort Gastnetz”. */
export function isQualified(text: string, { start, end }: Range): boolean {
  const after = text.slice(end);
  return start === 0 && end >= TELLING_LABEL && /^ \p{L}{3,20}:?$/u.test(after) && !ABOUT.test(after);
}

/** Whether a line can be several headings that stand close together, as in a terminal's table. */
export function isRowOfHeadings(text: string): boolean {
  const words = text.split(/[ |]+/).filter(Boolean);
  return words.length <= MOST_WORDS.row && words.every((word) => /^\p{Lu}[\p{L}_-]*$/u.test(word));
}
