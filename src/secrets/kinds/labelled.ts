/** A label says what its value is, whatever the value looks like. */
import { walkColumn } from '../layout/columns.ts';
import {
  isQualified,
  isRowOfHeadings,
  Labels,
  standsAlone,
  tieOf,
  type Label,
  type Relation,
} from '../layout/labels.ts';
import type { Page } from '../layout/page.ts';
import { wholeLine, type Span, type TextLine } from '../read/text.ts';
import { FAMILIES } from './families.ts';
import type { Field } from './family.ts';
import type { Hit } from './hit.ts';
import type { Match } from './kind.ts';
import type { Lexicon } from './lexicon.ts';

const LABELS = new Labels(
  FAMILIES.flatMap(({ fields = [] }) => fields).flatMap((field) =>
    field.labels.split(',').map((phrase): [string, Field] => [phrase.trim(), field]),
  ),
);

const WHERE: Record<Exclude<Relation, 'cell'>, string> = {
  set: 'in a setting for',
  assigned: 'after the label',
  stated: 'after the words',
  next: 'after the label',
};

/** The values that follow their labels in one line. */
export function labelledIn(text: string, lexicon: Lexicon): Match[] {
  return LABELS.in(text).flatMap(({ phrase, meaning: field, ...label }) => {
    const tie = tieOf(text, label);
    if (!tie) return [];
    const value = field.valueIn(text.slice(tie.start), tie.relation, lexicon);
    const reason = `${WHERE[tie.relation]} “${phrase}”`;
    return value
      ? [{ kind: field.kind, reason, start: tie.start + value.start, end: tie.start + value.end }]
      : [];
  });
}

/** A cell is asked for its labels once for each heading above it. */
const knownLabels = new WeakMap<TextLine, Label<Field>[]>();

function labelsOf(line: TextLine): Label<Field>[] {
  const labels = knownLabels.get(line) ?? LABELS.in(line.text);
  knownLabels.set(line, labels);
  return labels;
}

function isLabel(line: TextLine): boolean {
  return labelsOf(line).some((label) => label.start === 0 && standsAlone(line.text, label));
}

function valuesOf(page: Page, line: TextLine, label: Label<Field>, lexicon: Lexicon): Hit[] {
  const { phrase, meaning: field } = label;
  const hits: Hit[] = [];
  const take = ({ line: own, start }: Span, where: string): boolean => {
    const value = isLabel(own) ? undefined : field.valueIn(own.text.slice(start), 'cell', lexicon);
    const spans = value ? [{ line: own, start: start + value.start, end: start + value.end }] : [];
    if (value) hits.push({ kind: field.kind, reason: `${where} “${phrase}”`, spans });
    return value !== undefined;
  };
  const takeRow = (first: TextLine, where: string): void => {
    const row = new Set([first]);
    for (const { beside } of row)
      for (const next of page.linesOf(beside))
        if (!row.has(next) && take(wholeLine(next), where) && field.isGrid) row.add(next);
  };

  const isAlone = standsAlone(line.text, label);
  if (isAlone || (field.kind === 'password' && isQualified(line.text, label)))
    takeRow(line, 'beside the label');
  if (hits.length > 0 || !(isAlone || field.isGrid || isRowOfHeadings(line.text))) return hits;
  const { start, end } = label;
  const headings = [
    ...(isAlone || field.isGrid ? [wholeLine(line)] : []),
    ...(start > 0 || !isAlone ? [{ line, start, end }] : []),
  ];
  for (const heading of headings)
    walkColumn(page, heading, (cell) => {
      if (!take(cell, 'under the heading')) return isLabel(cell.line) ? 'end' : 'other';
      if (field.isGrid) takeRow(cell.line, 'under the heading');
      return 'value';
    });
  return hits;
}

/** The values that stand beside a line's labels or under them. */
export function labelledBy(page: Page, line: TextLine, lexicon: Lexicon): Hit[] {
  return labelsOf(line).flatMap((label) => valuesOf(page, line, label, lexicon));
}
