/** Compares texts as OCR confuses them. */
import type { Range } from '../../geometry/ranges.ts';

const TWINS: Record<string, string> = { o: '0', l: '1', i: '1', '|': '1', s: '5' };

const foldedByCode: string[] = [];

/** One character, in the form that it shares with those that look like it. Spaces and underscores have none. */
function foldCharacter(character: string): string {
  const known = foldedByCode[character.charCodeAt(0)];
  if (known !== undefined) return known;
  const [plain = ''] = character.normalize('NFKD').toLowerCase();
  return (foldedByCode[character.charCodeAt(0)] = /[\s_]/.test(plain) ? '' : (TWINS[plain] ?? plain));
}

export function fold(text: string): string {
  let folded = '';
  for (let at = 0; at < text.length; at++) folded += foldCharacter(text.charAt(at));
  return folded;
}

export interface Near {
  start: number;
  end: number;
  edits: number;
}

/** For each end in `text`, the stretch that the fewest edits turn into `wanted`. */
export function nearestStretches(wanted: string, text: string): Near[] {
  let row: Near[] = Array.from({ length: text.length + 1 }, (_, at) => ({ start: at, end: at, edits: 0 }));
  for (const [index, character] of wanted.split('').entries()) {
    const next: Near[] = [{ start: 0, end: 0, edits: index + 1 }];
    for (let end = 1; end <= text.length; end++) {
      const ways = [
        [row[end - 1], Number(text[end - 1] !== character)],
        [row[end], 1],
        [next[end - 1], 1],
      ] as [Near, number][];
      const [from, cost] = ways.reduce((a, b) => (b[0].edits + b[1] < a[0].edits + a[1] ? b : a));
      next.push({ start: from.start, end, edits: from.edits + cost });
    }
    row = next;
  }
  return row;
}

/** A stretch of a value and one of a text that are alike. */
export interface Alignment {
  value: Range;
  text: Range;
  /** How many of their characters are the same. */
  same: number;
}

/** One wrong character is worth two right ones, so that a stretch does not run on into other text by chance. */
const ALIGNING = { same: 2, other: -3, gap: -3 };

/** The best local alignment, by the method of Smith and Waterman. */
export function align(value: string, text: string): Alignment {
  const columns = text.length + 1;
  // For each cell: its score, where its stretch starts in each string, and its count of same characters.
  let [above, row] = [new Int32Array(4 * columns), new Int32Array(4 * columns)];
  let [best, most] = [{ value: { start: 0, end: 0 }, text: { start: 0, end: 0 }, same: 0 }, 0];
  for (let down = 0; down < value.length; down++) {
    for (let across = 0, at = 4; across < text.length; across++, at += 4) {
      const isSame = value.charCodeAt(down) === text.charCodeAt(across);
      const diagonal = (above[at - 4] as number) + (isSame ? ALIGNING.same : ALIGNING.other);
      const skipped = (above[at] as number) + ALIGNING.gap;
      const added = (row[at - 4] as number) + ALIGNING.gap;
      const score = (row[at] = Math.max(0, diagonal, skipped, added));
      if (score === 0) continue;
      const source = score === diagonal || score === skipped ? above : row;
      const from = score !== diagonal && score === skipped ? at : at - 4;
      const begins = source[from] === 0;
      row[at + 1] = begins ? down : (source[from + 1] as number);
      row[at + 2] = begins ? across : (source[from + 2] as number);
      row[at + 3] = (begins ? 0 : (source[from + 3] as number)) + Number(isSame && score === diagonal);
      if (score <= most) continue;
      most = score;
      const [valueStart = 0, textStart = 0, same = 0] = row.subarray(at + 1, at + 4);
      best = {
        value: { start: valueStart, end: down + 1 },
        text: { start: textStart, end: across + 1 },
        same,
      };
    }
    [above, row] = [row, above];
  }
  return best;
}

/** A folded text, and where each of its characters was in the text. */
export function foldWithPlaces(text: string): { folded: string; places: number[] } {
  const places: number[] = [];
  for (let at = 0; at < text.length; at++) if (foldCharacter(text.charAt(at))) places.push(at);
  return { folded: fold(text), places };
}
