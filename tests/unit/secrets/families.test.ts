import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FAMILIES } from '../../../src/secrets/kinds/families.ts';
import { BUILT_IN } from '../../../src/secrets/kinds/own-words.ts';
import { shapesIn } from '../../../src/secrets/kinds/shapes.ts';
import { textOf } from '../../../src/secrets/read/text.ts';
import '../../support/seed.ts';
import { LEXICON, linesOf, secretsIn, show } from './screens.ts';

const valuesIn = (screen: string) =>
  secretsIn(show(linesOf(screen)))
    .flatMap(({ spans }) => spans.map(textOf))
    .sort();

it.each(FAMILIES.flatMap(({ examples }) => examples))('finds just the marked values in %j', (example) => {
  const marked = [...example.matchAll(/«([^»]*)»/g)].map(([, value]) => value);
  expect(valuesIn(example.replace(/[«»]/g, ''))).toEqual(marked.sort());
});

it.each(FAMILIES.flatMap(({ counterExamples }) => counterExamples))('finds nothing in %j', (screen) => {
  expect(valuesIn(screen)).toEqual([]);
});

describe('a column', () => {
  const rows = ['Host    Password', ...Array.from({ length: 9 }, (_, at) => `Router  Marble${at}${at}!`)];

  it('keeps its meaning after its heading has scrolled away, and says why', () => {
    const lines = linesOf(rows.join('\n'));
    for (const first of [0, 6, 12]) show(lines.slice(first, first + 8));
    const secrets = secretsIn(lines);
    expect(secrets.flatMap(({ spans }) => spans)).toHaveLength(9);
    expect(secrets[8]).toMatchObject({ kind: 'password', hint: '…', reason: 'under the heading “password”' });
  });

  it('is found under headings that were read as one line', () => {
    expect(valuesIn('HOST PASSWORD AGE\nmail Marble12! 3d')).toEqual(['Marble12!']);
  });
});

it('a kind that is off is not found, nor listed as another', () => {
  const lines = show(linesOf('Signed in as priya.haddad@example.com\nAssigned to Declan Brennan\nPIN: 4071'));
  const kindsOf = (kinds) => secretsIn(lines, { ...BUILT_IN, kinds }).map(({ kind }) => kind);
  expect([kindsOf(undefined), kindsOf(['name', 'key'])]).toEqual([['email', 'name', 'code'], ['name']]);
});

it('any text, also a long one that repeats a piece of a secret, gives ordered matches within it', () => {
  const pieces = FAMILIES.flatMap(({ examples }) => examples).flatMap((each) =>
    each.split(/(?<=[ «»\n=:@.-])/),
  );
  const piece = fc.oneof(
    fc.constantFrom(...pieces, 'A', 'Aa ', '1', '1 ', 'a.', 'A-', 'Ab, '),
    fc.string({ maxLength: 4 }),
  );
  const run = fc.tuple(fc.array(piece, { maxLength: 3 }), fc.integer({ min: 1, max: 200 }));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 4 }), (runs) => {
      const text = runs
        .map(([parts, times]) => parts.join('').repeat(times))
        .join('')
        .slice(0, 2000);
      const edges = shapesIn(text, LEXICON).flatMap(({ start, end }) => [start, end]);
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      expect(edges.filter((edge) => edge < 0 || edge > text.length)).toEqual([]);
    }),
  );
}, 120_000);
