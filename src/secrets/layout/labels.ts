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
/** This many letters at a word's end tell whether it can be such a label at all. */
const ENDING = 6;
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

interface Character {
  key: string;
  case: 'upper' | 'lower' | 'other' | null;
}

const characters: Character[] = [];

/** Only a letter has a case. */
function characterOf(text: string): Character {
  const caseOf = (): Character['case'] =>
    /\p{Lu}/u.test(text) ? 'upper' : /\p{Ll}/u.test(text) ? 'lower' : /\p{L}/u.test(text) ? 'other' : null;
  return (characters[text.charCodeAt(0)] ??= { key: keyOf(text), case: caseOf() });
}

function isBoundary(before: Character | undefined, after: Character | undefined): boolean {
  return !before?.case || !after?.case || (before.case === 'lower' && after.case === 'upper');
}

export class Labels<T> {
  readonly #byKey = new Map<string, Entry<T>[]>();
  /** For the near keys of the longer labels, their own. */
  readonly #near = new Map<string, string>();
  /** Every way in which a key ends, and the last letters of each near key. They let most words be passed over. */
  readonly #endings = new Set<string>();
  readonly #nearEndings = new Set<string>();
  readonly #longest: number;

  constructor(entries: [phrase: string, meaning: T][]) {
    for (const [phrase, meaning] of entries) {
      for (const key of new Set(spellingsOf(phrase).map(keyOf).map(single))) {
        const known = this.#byKey.get(key) ?? [];
        if (!known.some((entry) => entry.meaning === meaning))
          this.#byKey.set(key, [...known, { phrase, meaning }]);
        if (key.length >= FORGIVING_LABEL) for (const near of nearKeys(key)) this.#near.set(near, key);
        for (let at = 0; at < key.length; at++) this.#endings.add(key.slice(at));
      }
    }
    for (const near of this.#near.keys()) this.#nearEndings.add(near.slice(-ENDING));
    this.#longest = Math.max(...entries.map(([phrase]) => phrase.length));
  }

  #entriesOf(key: string, isWord: boolean): Entry<T>[] | undefined {
    const near =
      isWord && key.length >= FORGIVING_LABEL && /^\w+$/.test(key)
        ? nearKeys(key).find((each) => this.#near.has(each))
        : undefined;
    return (
      this.#byKey.get(key) ?? (near === undefined ? undefined : this.#byKey.get(this.#near.get(near) ?? ''))
    );
  }

  /** Whether more letters in front of a key can make it a label. */
  #canGrow(key: string): boolean {
    if (key.length !== ENDING + 1 || this.#endings.has(key)) return true;
    return nearKeys(key).some((near) => this.#nearEndings.has(near.slice(-ENDING)));
  }

  /** A label inside a longer one does not count. One phrase can have several meanings. */
  in(text: string): Label<T>[] {
    const own = text.split('').map(characterOf);
    const found: Label<T>[] = [];
    for (let end = text.length, reached = Infinity; end > 0; end--) {
      if (!own[end - 1]?.key || !isBoundary(own[end - 1], own[end])) continue;
      let longest: Label<T>[] = [];
      let [key, letters] = ['', 0];
      for (let start = end - 1; start >= 0 && end - start <= this.#longest + 1; start--) {
        const letter = own[start]?.key;
        if (!letter) continue;
        letters++;
        if (letter !== key[0] && !this.#canGrow((key = letter + key))) break;
        const isWord = isBoundary(own[start - 1], own[start]);
        const entries =
          start < reached && (isWord || letters >= TELLING_LABEL) && this.#entriesOf(key, isWord);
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
