// Screens of monospaced text, as the reader would give them.
import { lexiconData } from '../../../build/lexicon.ts';
import { Lexicon } from '../../../src/secrets/kinds/lexicon.ts';
import { BUILT_IN, type Wanted } from '../../../src/secrets/kinds/own-words.ts';
import { findSecrets } from '../../../src/secrets/kinds/secrets.ts';
import { linkNeighbours } from '../../../src/secrets/layout/neighbours.ts';
import { unreadLine, type TextLine } from '../../../src/secrets/read/text.ts';

export const LEXICON = new Lexicon(lexiconData());
const CELL = { w: 8, h: 14, pitch: 22 };

/** Two spaces or more part the cells of a row. */
export function linesOf(screen: string): TextLine[] {
  const cells = screen
    .split('\n')
    .flatMap((row, y) => [...row.matchAll(/\S+(?: \S+)*/g)].map((cell) => ({ cell, y })));
  return cells.map(({ cell: { index, 0: text }, y }, id) => ({
    ...unreadLine(id, 0, { x: CELL.w * index, y: CELL.pitch * y, w: CELL.w * text.length, h: CELL.h }),
    ...{
      text,
      confidence: 1,
      middles: Uint16Array.from([...text].keys(), (at) => CELL.w * (index + at + 0.5)),
    },
  }));
}

export function show(lines: TextLine[]) {
  linkNeighbours(
    lines.map((line) => ({ line, rect: line.rect })),
    () => true,
  );
  return lines;
}

export function secretsIn(lines: TextLine[], wanted: Wanted = BUILT_IN) {
  return findSecrets(lines, wanted, { lexicon: LEXICON });
}
