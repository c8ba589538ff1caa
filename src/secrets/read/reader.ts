/** Reads all the text of a video, and each line of it once: OCR takes a hundred times as long as recognising a line. */
import { unite, type Range } from '../../geometry/ranges.ts';
import { boundingRect, fused, meet, moved, padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { Screen } from '../screen/screen.ts';
import { LineImage, LineMemory } from './line-memory.ts';
import { findLines, lineBelow, looksLikeText } from './lines.ts';
import type { Recognise, TextLine } from './text.ts';

/** A line is read once it has lasted this many seconds, or else when it goes. */
const SETTLED = 0.5;
/** What lasts less than this is mostly a step of an animation, and is read only within an allowance. */
const FLEETING = 0.15;
/** In line heights of length: about a hundred long lines at once, and two more each second. */
const ALLOWANCE = { most: 4000, perSecond: 80 };
/** A line that lacks this many cells of another, as under the pointer, is still a view of it. */
const HIDDEN_CELLS = 3;
const MOST_LINKS = 4;

interface Entry {
  line: TextLine;
  image: LineImage;
  /** `partial`: it shows no more than a line that is read. `replaced`: a later line shows all of it. */
  state: 'new' | 'partial' | 'replaced' | 'read';
  /** When it came, or the first of the lines that it replaced. */
  since: number;
}

interface Shown {
  entry: Entry;
  rect: Rect;
}

export interface Transcript {
  lines: TextLine[];
  /** The ticks at which more changed at once than could be read. */
  skipped: Range[];
}

export async function readLine(
  recognise: Recognise,
  image: LineImage,
  rect: Rect,
): Promise<Pick<TextLine, 'text' | 'middles'>> {
  const { text, middles } = await recognise(image.pixels);
  return { text, middles: middles.map((middle) => Math.max(0, middle + rect.x - image.inner.x)) };
}

function link(ids: number[], other: Shown | undefined, isRead: (id: number) => boolean): void {
  if (!other || ids.includes(other.entry.line.id)) return;
  if (ids.length >= MOST_LINKS)
    ids.splice(
      Math.max(
        0,
        ids.findIndex((id) => !isRead(id)),
      ),
      1,
    );
  ids.push(other.entry.line.id);
}

export class Reader {
  readonly #screen = new Screen();
  readonly #memory = new LineMemory<Entry>();
  readonly #read = new Map<number, TextLine>();
  #skipped: Range[] = [];
  #shown: Shown[] = [];
  #ids = 0;
  #tick = 0;
  #allowance = ALLOWANCE.most;

  constructor(
    private readonly recognise: Recognise,
    private readonly ticksPerSecond: number,
  ) {}

  /** Takes in the frames, in order. A null frame is the same as the one before. */
  async show(frame: Grey | null, tick: number): Promise<void> {
    const gained = ((tick - this.#tick) / this.ticksPerSecond) * ALLOWANCE.perSecond;
    this.#allowance = Math.min(ALLOWANCE.most, this.#allowance + gained);
    this.#tick = tick;
    const changed = frame ? this.#screen.show(frame).map(({ rect }) => rect) : [];
    if (changed.length > 0) await this.#update(changed);
    for (const { entry, rect } of this.#shown) {
      if (entry.state === 'read' || tick - entry.line.firstSeen < SETTLED * this.ticksPerSecond) continue;
      // A codec sharpens what stands still, so the line is taken afresh.
      this.#memory.forget(entry);
      entry.image = new LineImage(frame ?? this.#screen.picture, rect);
      Object.assign(entry.line, { tick, rect });
      this.#memory.remember(entry);
      await this.#recognise(entry);
    }
  }

  async finish(): Promise<Transcript> {
    for (const { entry } of this.#shown) if (entry.state === 'new') await this.#recognise(entry);
    return { lines: [...this.#read.values()], skipped: this.#skipped };
  }

  async #update(changed: Rect[]): Promise<void> {
    const { picture } = this.#screen;
    const touches = ({ rect }: Shown): boolean => changed.some((area) => meet(area, padded(rect, 2)));
    const touched = this.#shown.filter(touches).map(({ rect }) => rect);
    const areas = fused(
      changed.map((area) => boundingRect(area, ...touched.filter((rect) => meet(padded(rect, 2), area)))),
    );
    const found = areas.flatMap((area) => findLines(picture, area));
    const rects = [...new Map(found.map((rect) => [`${rect.x} ${rect.y}`, rect])).values()];

    const before = this.#shown.filter(
      (shown) => touches(shown) || rects.some((rect) => meet(rect, shown.rect)),
    );
    const now: Shown[] = [];
    const fresh: Shown[] = [];
    for (const rect of rects) {
      const known =
        before.find(({ entry }) => entry.image.is(picture, rect))?.entry ??
        this.#memory.recall(picture, rect);
      if (!known && !looksLikeText(picture, rect)) continue;
      const shown = { entry: known ?? this.#newEntry(rect), rect };
      shown.entry.line.lastSeen = this.#tick;
      now.push(shown);
      if (!known) fresh.push(shown);
    }
    this.#shown = [...this.#shown.filter((shown) => !before.includes(shown)), ...now];
    const staying = new Set(this.#shown.map(({ entry }) => entry));
    const gone = before.filter(({ entry }) => !staying.has(entry));
    this.#relate(gone, fresh, shiftsBetween(before, now));
    if (now.length > 0) this.#linkNeighbours();
    for (const { entry } of gone) await this.#leave(entry);
  }

  #newEntry(rect: Rect): Entry {
    const tick = this.#tick;
    const unread = { text: '', middles: new Uint16Array(), below: [], beside: [] };
    const line = { id: this.#ids++, tick, rect, firstSeen: tick, lastSeen: tick, ...unread };
    const entry: Entry = {
      line,
      image: new LineImage(this.#screen.picture, rect),
      state: 'new',
      since: tick,
    };
    this.#memory.remember(entry);
    return entry;
  }

  /** Of a line that is being typed, or slides out from under an edge, only the fullest view needs reading. */
  #relate(gone: Shown[], fresh: Shown[], shifts: [number, number][]): void {
    const holds = (outer: Shown, inner: Shown, across: number, down: number): boolean => {
      const { image } = outer.entry;
      const { x, y, w, h } = moved(inner.rect, across, down);
      if (w > outer.rect.w + 3 || h > outer.rect.h + 3 || !meet(outer.rect, { x, y, w, h })) return false;
      const [left, top] = [x - outer.rect.x + image.inner.x, y - outer.rect.y + image.inner.y];
      return inner.entry.image.showsAt(image.pixels, left, top, HIDDEN_CELLS);
    };
    for (const old of gone) {
      for (const next of fresh) {
        const byTop = next.rect.y - old.rect.y;
        const moves = [[0, 0], ...shifts, [0, byTop], [0, byTop + next.rect.h - old.rect.h]] as [
          number,
          number,
        ][];
        if (old.entry.state === 'new' && moves.some(([across, down]) => holds(next, old, across, down))) {
          old.entry.state = 'replaced';
          next.entry.since = Math.min(next.entry.since, old.entry.since);
          next.entry.state = 'new';
        } else if (old.entry.state !== 'replaced' && next.entry.since === this.#tick) {
          if (moves.some(([across, down]) => holds(old, next, -across, -down))) next.entry.state = 'partial';
        }
      }
    }
  }

  #linkNeighbours(): void {
    const isRead = (id: number): boolean => this.#read.has(id);
    const rows = this.#shown.toSorted((a, b) => a.rect.x - b.rect.x);
    for (const { entry, rect } of rows) {
      const { x, y, w, h } = rect;
      link(entry.line.below, lineBelow(rect, rows), isRead);
      const along = { x: x + w, y: y + h / 3, w: 30 * h, h: h / 3 };
      link(
        entry.line.beside,
        rows.find((other) => other.rect.x >= x + w && meet(other.rect, along)),
        isRead,
      );
    }
  }

  async #leave(entry: Entry): Promise<void> {
    if (entry.state === 'read') return;
    const length = entry.line.rect.w / entry.line.rect.h;
    if (entry.state === 'new' && length >= 2.5) {
      const fleeting = this.#tick - entry.since < FLEETING * this.ticksPerSecond;
      if (!fleeting || this.#allowance >= length) {
        if (fleeting) this.#allowance -= length;
        return this.#recognise(entry);
      }
      this.#skipped = unite([...this.#skipped, { start: entry.since, end: this.#tick }], this.ticksPerSecond);
    }
    this.#memory.forget(entry);
  }

  async #recognise(entry: Entry): Promise<void> {
    const { line, image } = entry;
    entry.state = 'read';
    Object.assign(line, await readLine(this.recognise, image, line.rect));
    if (line.text) this.#read.set(line.id, line);
  }
}

/** The commonest moves of the lines that stayed. */
function shiftsBetween(before: Shown[], now: Shown[]): [number, number][] {
  const places = new Map(before.map(({ entry, rect }) => [entry, rect]));
  const moves = now.flatMap(({ entry, rect }): [number, number][] => {
    const from = places.get(entry);
    return from && (from.x !== rect.x || from.y !== rect.y) ? [[rect.x - from.x, rect.y - from.y]] : [];
  });
  const count = (move: number[]): number => moves.filter((other) => other.join() === move.join()).length;
  return [...new Map(moves.map((move) => [move.join(), move])).values()]
    .sort((a, b) => count(b) - count(a))
    .slice(0, 2);
}
