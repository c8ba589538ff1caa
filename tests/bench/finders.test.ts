// How the finders' time grows with a line's length, on lines that repeat pieces of their own examples.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FAMILIES } from '../../src/secrets/kinds/families.ts';
import { shapesIn } from '../../src/secrets/kinds/shapes.ts';
import { LEXICON } from '../unit/secrets/screens.ts';

const LENGTHS = [1500, 12_000];
const LINES = 400;
const SLOWEST = 5;

function millisecondsFor(unit: string, length: number) {
  const text = unit.repeat(Math.ceil(length / unit.length));
  const start = performance.now();
  shapesIn(text, LEXICON);
  return performance.now() - start;
}

it('times the slowest lines at two lengths', () => {
  const pieces = FAMILIES.flatMap(({ examples }) => examples).flatMap((each) =>
    each.split(/(?<=[ «»\n=:@.-])/),
  );
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...'aA1l .-_@/=:'));
  const units = fc
    .sample(fc.array(piece, { minLength: 1, maxLength: 3 }), LINES)
    .map((parts) => parts.join(''));
  const timed = units.map((unit) => ({ unit, time: millisecondsFor(unit, LENGTHS[0]!) }));
  const slowest = timed.sort((a, b) => b.time - a.time).slice(0, SLOWEST);
  console.table(
    slowest.map(({ unit }) => [unit, ...LENGTHS.map((length) => Math.round(millisecondsFor(unit, length)))]),
  );
  expect(slowest).toHaveLength(SLOWEST);
}, 600_000);
