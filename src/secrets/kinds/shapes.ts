/** What is a secret within one line of text. */
import { FAMILIES } from './families.ts';
import { mergeMatches, type Match } from './kind.ts';
import { labelledIn } from './labelled.ts';
import type { Lexicon } from './lexicon.ts';
import { isScrambled } from './scrambled.ts';

/** How many characters on each side of a match can say what it is. */
const CONTEXT = 120;
/** A longer text is gone through in windows of this length that overlap by half, so the time grows only in step with it. */
const WINDOW = 600;

const SHAPES = FAMILIES.flatMap(({ shapes = [] }) => shapes);

/** A space that OCR put into a key must not leave the rest of it in view. */
function withScrambledNeighbours(text: string, match: Match): Match {
  const isPiece = (piece = ''): boolean =>
    /\d|[a-z][A-Z]/.test(piece) && (isScrambled(piece, 3) || /[a-z]\d|\d[a-z]/i.test(piece));
  const [before] = /(?<![\w+/-])[\w+/-]+(?: ?\.)? $/.exec(text.slice(0, match.start)) ?? [];
  const [after] = /^(?: ?\.)? [\w+/-]+/.exec(text.slice(match.end)) ?? [];
  const isCut = /[-_]/.test(text[match.start] ?? '');
  const start = match.start - (isCut || isPiece(before) ? (before?.length ?? 0) : 0);
  const end = match.end + (isPiece(after) ? (after?.length ?? 0) : 0);
  return end - start > match.end - match.start
    ? withScrambledNeighbours(text, { ...match, start, end })
    : match;
}

function inWindow(text: string, lexicon: Lexicon): Match[] {
  const shaped = SHAPES.flatMap(({ pattern, accepts, ...verdict }) =>
    [...text.matchAll(pattern)].flatMap(({ indices }): Match[] => {
      const [start = 0, end = 0] = indices?.groups?.value ?? indices?.[0] ?? [];
      const before = text.slice(Math.max(0, start - CONTEXT), start);
      return (accepts?.(text.slice(start, end), { before, after: text.slice(end, end + CONTEXT), lexicon }) ??
        true)
        ? [{ ...verdict, start, end }]
        : [];
    }),
  );
  const found = FAMILIES.flatMap((family) => family.find?.(text, lexicon) ?? []);
  return mergeMatches([...labelledIn(text, lexicon), ...shaped, ...found]).map((match) =>
    match.kind === 'key' || match.kind === 'password' ? withScrambledNeighbours(text, match) : match,
  );
}

export function shapesIn(text: string, lexicon: Lexicon): Match[] {
  const matches: Match[] = [];
  for (let from = 0; from === 0 || from + WINDOW / 2 < text.length; from += WINDOW / 2)
    for (const { start, end, ...verdict } of inWindow(text.slice(from, from + WINDOW), lexicon))
      matches.push({ ...verdict, start: from + start, end: from + end });
  return mergeMatches(matches);
}
