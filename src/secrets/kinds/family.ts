/** What a family of secrets is made of. Each file in `families/` is one. */
import type { Range } from '../../geometry/ranges.ts';
import type { Relation } from '../layout/labels.ts';
import type { Match, SecretKind, Verdict } from './kind.ts';
import type { Lexicon } from './lexicon.ts';

/** Something that is a secret by its looks, wherever it stands. */
export interface Shape extends Verdict {
  /** The secret is its group named `value`, or else all of the match. */
  pattern: RegExp;
  accepts?(value: string, around: { before: string; after: string; lexicon: Lexicon }): boolean;
}

/** Something that is a secret because of its label. */
export interface Field {
  kind: SecretKind;
  /** Divided by commas. Letter case, accents, spaces and dashes do not matter. */
  labels: string;
  /** The value, in a text that starts where it would. */
  valueIn(text: string, relation: Relation, lexicon: Lexicon): Range | undefined;
  /** Whether its values can stand in several columns under one label. */
  isGrid?: true;
}

export interface Family {
  shapes?: Shape[];
  fields?: Field[];
  /** For what no pattern can say. */
  find?(text: string, lexicon: Lexicon): Match[];
  /** Screens, with each value between « and ». Two spaces or more part the cells of a row. They run as tests. */
  examples: string[];
  /** Screens on which no family may find anything. */
  counterExamples: string[];
}

/** `#` stands for a digit or a letter that looks like one. */
export function shape(source: string, flags = ''): RegExp {
  return new RegExp(source.replaceAll('#', '[\\dOolI]'), `dg${flags}`);
}

/** A field's value that is told by a pattern at the start of the text, written as for `shape`. */
export function starting(
  source: string,
  accepts: (value: string, relation: Relation) => boolean = () => true,
  flags = '',
): Field['valueIn'] {
  const pattern = shape(`^(?:${source})`, flags);
  return (text, relation) => {
    const [value] = text.match(pattern) ?? [];
    return value && accepts(value, relation) ? { start: 0, end: value.length } : undefined;
  };
}

export function digitsOf(text: string): string {
  return text.replace(/[Oo]/g, '0').replace(/[lI]/g, '1').replace(/\D/g, '');
}

/** With fewer real digits than this share, it is a word. */
const REAL_DIGITS = 0.7;

export function isNumber(text: string, least: number, most: number): boolean {
  const { length } = digitsOf(text);
  return length >= least && length <= most && text.replace(/\D/g, '').length >= REAL_DIGITS * length;
}
