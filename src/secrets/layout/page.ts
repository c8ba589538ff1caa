import { fold } from '../read/likeness.ts';
import type { TextLine } from '../read/text.ts';

/** How many lines up and down are looked at to find a block's right margin, and how many on each row. */
const NEIGHBOURS = { rows: 8, perRow: 4 };
/** A line of fewer characters is not taken to fill its block. */
const SHORTEST_FULL = 20;
/** In characters: a neighbour that is this much longer shows that there was room, and one this little shorter ends at the same margin. */
const MARGIN = { beyond: 2.5, short: 1 };

/** Lines that end in this many of the same characters are taken for one. */
const SAME_END = 5;

/** Lines, with what stands around each. */
export class Page {
  readonly #byId: Map<number, TextLine>;
  readonly #above = new Map<number, number[]>();

  constructor(lines: TextLine[]) {
    this.#byId = new Map(lines.map((line) => [line.id, line]));
    for (const { id, below } of lines)
      for (const other of below) this.#above.set(other, [...(this.#above.get(other) ?? []), id]);
  }

  linesOf(ids: number[]): TextLine[] {
    return ids.flatMap((id) => this.#byId.get(id) ?? []);
  }

  /** `maybe`: no line near it is longer. `surely`: others end just there too. */
  reachesMargin(line: TextLine): 'no' | 'maybe' | 'surely' {
    if (line.text.length < SHORTEST_FULL) return 'no';
    const near = [(id: number) => this.#byId.get(id)?.below, (id: number) => this.#above.get(id)].flatMap(
      (next) => {
        const found = new Set<number>();
        for (let ids = [line.id], step = 0; step < NEIGHBOURS.rows; step++) {
          ids = [...new Set(ids.flatMap((id) => next(id) ?? []))].slice(0, NEIGHBOURS.perRow);
          for (const id of ids) if (id !== line.id) found.add(id);
        }
        return this.linesOf([...found]);
      },
    );
    const pitch = line.rect.w / line.text.length;
    // Another reading of the same line ends where it does, and proves nothing.
    const endOf = ({ text }: TextLine): string => fold(text.slice(-3 * SAME_END)).slice(-SAME_END);
    const end = endOf(line);
    const others = near.filter((other) => endOf(other) !== end);
    const beyond = others.map(({ rect }) => (rect.x + rect.w - line.rect.x - line.rect.w) / pitch);
    if (beyond.some((characters) => characters > MARGIN.beyond)) return 'no';
    return beyond.some((characters) => characters > -MARGIN.short) ? 'surely' : 'maybe';
  }
}
