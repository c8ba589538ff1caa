/** Compares texts as OCR confuses them. */

const TWINS: Record<string, string> = { o: '0', l: '1', i: '1', '|': '1', s: '5' };

/** One character, in the form that it shares with those that look like it. Spaces and underscores have none. */
export function foldCharacter(character: string): string {
  const [plain = ''] = character.normalize('NFKD').toLowerCase();
  return /[\s_]/.test(plain) ? '' : (TWINS[plain] ?? plain);
}

export function fold(text: string): string {
  return text.split('').map(foldCharacter).join('');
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
