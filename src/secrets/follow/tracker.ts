/**
 * Follows every line of text on the screen, secret or not, in one pass. So each line is read once, following never
 * waits for the reader, and a hundred secrets cost what one does.
 */
import { totalLength } from '../../geometry/ranges.ts';
import {
  contains,
  fused,
  meet,
  padded,
  roundedOut,
  sameRect,
  type Rect,
  type Size,
} from '../../geometry/rect.ts';
import { lineImage, type LineImage } from '../read/line-image.ts';
import { findLines, looksLikeText } from '../read/lines.ts';
import type { Grey } from '../screen/grey.ts';
import { inkIn, type Ink } from '../screen/ink.ts';
import { applyPatches, bytesOf, type Change } from '../screen/screen.ts';
import { BoxSearch, type Box } from './boxes.ts';
import { Heads } from './heads.ts';
import { History, MOST_KEPT, type Followed, type Moment } from './history.ts';
import { isCutOff, LineMemory, unknownLength, type Line } from './line-memory.ts';
import { LooseInk } from './loose-ink.ts';
import { boundsOf, matchAt, rectsOf, type Match } from './match.ts';
import { ReadingList, WORTH_READING } from './reading-list.ts';
import { Template, templateOfBox } from './template.ts';
import type { Head } from './track.ts';
import { SETTLED_SECONDS, type Picture, type TrackedLine, type Transcript } from './transcript.ts';

/** New tracks are traced back this often, in seconds, when the screen is calm, and at the latest when it is not. */
const TRACE_SECONDS = { calm: 4, most: 20 };
/** A line that reaches this many line heights beyond what is tracked has grown, as by a typed character. */
const GROWN = 0.3;
/** A track at rest needs no new reading if it agrees this well, and is not this much larger or stronger than its template. */
const AS_READ = { score: 0.8, scale: 1.25, contrast: 1.5 };
/** Earlier readings of a place are followed on, in case the latest misses a secret. A counter would pile them up. */
const MOST_OVERLAID = 2;

/** With the pointer on it, a line's own height is at least this share of its rectangle's. */
const POINTED_HEIGHT = 0.35;

/** The latest QR codes and photos are looked for by their pixels. An older one that comes back is found anew. */
const MOST_SOUGHT = 8;

const isLine = (head: Head<Followed>): head is Head<Line> => 'state' in head.subject;

export class Tracker {
  readonly #picture: Grey;
  readonly #heads = new Heads<Followed>(1);
  readonly #memory = new LineMemory();
  readonly #history: History;
  readonly #list: ReadingList;
  readonly #pictures = new Map<Followed, Picture>();
  #boxSearch: BoxSearch;
  readonly #changes: Transcript['changes'] = [];
  readonly #ink: LooseInk;
  /** For each track, the tick of the stop at which it was last seen to rest. */
  readonly #rested = new WeakMap<Head, number>();
  #untraced: { since: number; bytes: number };
  readonly #settledTicks: number;

  /** `read` is handed each line that is to be read, and fills in its reading when it can. `first` is the first tick. */
  constructor(
    size: Size,
    private readonly ticksPerSecond: number,
    read: (line: TrackedLine, image: LineImage) => void,
    private readonly boxes: Box[] = [],
    first = 0,
  ) {
    this.#untraced = { since: first, bytes: 0 };
    this.#picture = {
      width: size.width,
      height: size.height,
      data: new Uint8Array(size.width * size.height),
    };
    this.#history = new History(ticksPerSecond, first);
    this.#list = new ReadingList(ticksPerSecond, read);
    this.#boxSearch = new BoxSearch(boxes);
    this.#settledTicks = Math.ceil(SETTLED_SECONDS * ticksPerSecond);
    this.#ink = new LooseInk(this.#settledTicks);
  }

  /** Takes in the change of every tick, in order. */
  show({ tick, areas, patches }: Change): void {
    const undo = applyPatches(this.#picture, patches);
    const moment: Moment = { tick, areas, undo, motions: [], left: [], begun: [] };
    if (areas.length > 0) this.#follow(moment);
    this.#findBoxes(moment);
    this.#settle(moment, this.#settledTicks);
    if (undo.length > 0 || moment.begun.length > 0) this.#history.add(moment);

    const seconds = (tick - this.#untraced.since) / this.ticksPerSecond;
    this.#untraced.bytes += bytesOf(undo);
    const isCalm = (): boolean =>
      ![...this.#heads.all].some((head) => isLine(head) && head.subject.state === 'new');
    const isFull = this.#untraced.bytes >= MOST_KEPT.bytes / 2;
    if (isFull || seconds >= TRACE_SECONDS.most || (seconds >= TRACE_SECONDS.calm && isCalm()))
      this.#traceBack(tick);
  }

  /** The screen as of the last change. */
  get picture(): Grey {
    return this.#picture;
  }

  /** The pictures of a kind that show whole at the last tick. */
  picturesShown(kind: Picture['kind']): { name: string; rect: Rect; exact: boolean }[] {
    return [...this.#heads.all].flatMap(({ subject, match }) => {
      const picture = this.#pictures.get(subject);
      return picture?.kind === kind && match.kind === 'whole'
        ? [{ name: picture.name, rect: boundsOf(match), exact: match.exact }]
        : [];
    });
  }

  /** Follows a picture that shows at the last tick, forwards and backwards. */
  addPicture(kind: Picture['kind'], rect: Rect, name: string, tick: number): void {
    const template = templateOfBox(this.#picture, rect);
    if (!template) return;
    const [box, { home }] = [{ template, tick, tracks: [] }, template];
    this.#pictures.set(box, { kind, rect, tick, home, name, box: this.boxes.push(box) - 1 });
    this.#boxSearch = new BoxSearch(this.boxes.slice(-MOST_SOUGHT));
    const head = this.#heads.start(
      box,
      matchAt(template, this.#picture, { x: home.x, y: home.y, scale: 1 }),
      tick,
    );
    if (head) this.#history.add({ tick, areas: [], undo: [], motions: [], left: [], begun: [head] });
  }

  /** `ticks` is the tick after the last. The lines get their readings as `read` finishes them. */
  finish(ticks: number): Transcript {
    const last: Moment = { tick: ticks - 1, areas: [], undo: [], motions: [], left: [], begun: [] };
    this.#settle(last, 0);
    this.#history.add(last);
    for (const head of this.#heads.all) this.#heads.end(head, ticks);
    this.#traceBack(ticks);
    return this.soFar(ticks);
  }

  /** Whether all up to a tick has just been traced back, so that `soFar` leaves nothing out. */
  isTraced(tick: number): boolean {
    return this.#untraced.since === tick;
  }

  /** The tracker goes on changing what this holds, and some of its tracks have no end yet. */
  soFar(ticks: number): Transcript {
    const { lines, explained, skipped } = this.#list.until(ticks);
    const { width, height } = this.#picture;
    return {
      size: { width, height },
      ticks,
      ticksPerSecond: this.ticksPerSecond,
      lines,
      unread: [...this.#ink.passed, ...explained],
      skipped,
      changes: this.#changes,
      pictures: [...this.#pictures.values()],
      faces: [],
      boxes: this.boxes.map(({ tracks }) => tracks),
    };
  }

  #lineHeads(): Head<Line>[] {
    return [...this.#heads.all].filter(isLine);
  }

  #follow(moment: Moment): void {
    const { tick, areas } = moment;
    const picture = this.#picture;
    this.#changes.push({ tick, areas });
    const stale = this.#ink.removeChanged(picture, areas, tick);

    const touched = this.#heads.touchedBy(areas);
    const isTouched = new Set<Head>(touched);
    let [ink, candidates]: [Ink[], Rect[]] = [[], []];
    const { motions, left } = this.#heads.advance(touched, picture, tick, {
      motions: [],
      candidates: (matches) => {
        const known = this.#lineHeads().flatMap((head) => {
          const match = isTouched.has(head) ? matches.get(head) : head.match;
          return match ? rectsOf(match).map((rect) => padded(rect, 1)) : [];
        });
        ink = inkIn(picture, [...areas, ...stale], [...known, ...this.#ink.rects]);
        candidates = linesAt(
          picture,
          ink.filter(({ strong }) => strong),
        );
        return candidates;
      },
    });
    moment.motions = motions;
    moment.left = [...left, ...stale];

    const unknownInk = (): Rect[] => {
      const known = this.#lineHeads().flatMap(({ match }) =>
        rectsOf(match).map((rect) => padded(rect, INK_SLACK)),
      );
      return ink.filter((rect) => !known.some((other) => contains(other, rect)));
    };
    moment.begun.push(...this.#heads.startSlivers(picture, unknownInk(), tick));
    for (const rect of candidates) if (this.#isNews(rect)) this.#begin(rect, moment, false);
    this.#ink.add(picture, unknownInk(), tick);
  }

  /** The tracks that show something on a line. */
  #headsOn(rect: Rect): Head<Line>[] {
    const middle = padded(rect, 0, -rect.h / 4);
    return this.#lineHeads().filter(({ match }) => match.kind !== 'faint' && meet(boundsOf(match), middle));
  }

  /** Whether a line is more than what is tracked there. A small gap, as under the pointer, can wait until it rests. */
  #isNews(rect: Rect): boolean {
    const heads = this.#headsOn(rect);
    const spans = heads.flatMap(({ subject, match }) => {
      const bounds = boundsOf(match);
      if (isCutOff(this.#picture, match)) return [];
      // The pointer makes a line higher than a track of it that is read.
      return [
        subject.settled && match.kind === 'whole' && bounds.h >= POINTED_HEIGHT * rect.h
          ? { ...bounds, y: rect.y, h: rect.h }
          : bounds,
      ];
    });
    if (unknownLength(rect, spans) >= GROWN) return true;
    const gaps = heads.map(
      ({ match }) => (boundsOf(match).w - totalLength(match.columns) * match.scale) / rect.h,
    );
    return Math.min(...gaps) >= WORTH_READING;
  }

  /** Starts a track on a line: that of a line seen before, or else a new one. */
  #begin(rect: Rect, moment: Moment, settled: boolean): void {
    const { tick } = moment;
    const picture = this.#picture;
    const others = this.#headsOn(rect);
    const recalled = this.#memory.recall(picture, rect, (line, match) =>
      settled ? line.settled && isAsRead(match) : true,
    );
    if (!recalled && !looksLikeText(picture, rect)) return;
    const line: Line = recalled?.line ?? {
      template: new Template(picture, rect),
      tracks: [],
      tick,
      image: lineImage(picture, rect),
      settled,
      state: 'new',
      knownParts: others.flatMap(({ subject, match }) =>
        subject.state === 'read' && !isCutOff(picture, match) ? rectsOf(match) : [],
      ),
      replaced: false,
    };
    const match = recalled?.match ?? matchAt(line.template, picture, { x: rect.x, y: rect.y, scale: 1 });
    const head = match.kind === 'whole' && this.#heads.start(line, match, tick);
    if (!head) return;
    moment.begun.push(head);
    if (!recalled) this.#memory.remember(line);
    if (!recalled && settled) this.#list.read(line);
    if (settled) this.#rested.set(head, tick);

    const inside = others.filter((other) =>
      contains(padded(rect, rect.h, rect.h / 2), boundsOf(other.match)),
    );
    const read = inside.filter(({ subject }) => subject.state === 'read');
    for (const other of inside) {
      if (other.subject.state === 'read' && read.indexOf(other) >= read.length - MOST_OVERLAID) continue;
      other.subject.replaced ||= other.match.kind === 'whole';
      this.#heads.end(other, tick);
    }
  }

  /** Takes afresh what has come to rest and is not just as it was read. */
  #settle(moment: Moment, ticks: number): void {
    const resting = this.#lineHeads().filter(
      (head) => moment.tick - head.since >= ticks && this.#rested.get(head) !== head.since,
    );
    for (const head of resting) this.#rested.set(head, head.since);
    const isRead = ({ subject, match }: Head<Line>): boolean =>
      subject.settled && (match.kind === 'clipped' || (isAsRead(match) && !isCutOff(this.#picture, match)));
    const doubtful = resting.filter((head) => head.match.kind !== 'faint' && !isRead(head));
    const places = doubtful.map(({ match }) => roundedOut(boundsOf(match)));
    for (const rect of linesAt(this.#picture, places)) {
      const heads = this.#headsOn(rect);
      const parts = heads.filter(isRead).map(({ match }) => boundsOf(match));
      const isMoving = heads.some(
        ({ since, subject }) => subject.state === 'new' && moment.tick - since < ticks,
      );
      if (!isMoving && !parts.some((part) => unknownLength(rect, [part]) < GROWN))
        this.#begin(rect, moment, true);
    }
  }

  #findBoxes(moment: Moment): void {
    const { tick, areas, begun } = moment;
    if (this.boxes.length === 0 || (areas.length === 0 && !this.boxes.some((box) => box.tick === tick)))
      return;
    const isShown = (box: Box): boolean =>
      [...this.#heads.all].some(({ subject, match }) => subject === box && match.kind === 'whole');
    for (const { owner, match } of this.#boxSearch.matchesIn(this.#picture, areas, tick, isShown)) {
      const head = this.#heads.start(owner, match, tick);
      if (head) begun.push(head);
    }
  }

  #traceBack(tick: number): void {
    this.#untraced = { since: tick, bytes: 0 };
    this.#history.traceBack(this.#picture, (subject, shown) => {
      if (!('state' in subject)) return true;
      if (subject.state === 'new') this.#list.decide(subject, shown(), tick);
      if (subject.state !== 'read') this.#memory.forget(subject);
      return subject.state === 'read';
    });
  }
}

/** Ink is found in blocks, which reach this many pixels beyond its strokes. */
const INK_SLACK = 5;

function isAsRead({ exact, score, scale, contrast }: Match): boolean {
  return exact && score >= AS_READ.score && scale <= AS_READ.scale && Math.abs(contrast) <= AS_READ.contrast;
}

/** The lines that reach into some places. */
function linesAt(picture: Grey, places: Rect[]): Rect[] {
  // The line finder looks around each area, so near ones are cheaper together.
  const lines = fused(places.map((rect) => padded(rect, 32, 12)))
    .flatMap((area) => findLines(picture, padded(area, -32, -12)))
    .filter((line) => places.some((place) => meet(place, line)));
  return lines.filter((line, index) => lines.findIndex((other) => sameRect(other, line)) === index);
}
