/** Looks for faces where the screen has changed. A photo is handed to the tracker, and a live face is looked for again. */
import { intersection, meet, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Tracker } from '../follow/tracker.ts';
import type { FaceTrack, Stretch } from '../follow/transcript.ts';
import type { Change } from '../screen/screen.ts';
import { Unlooked } from '../screen/unlooked.ts';
import {
  believed,
  headAround,
  isConfirmed,
  isSameFace,
  tileAround,
  tilesOf,
  type Detection,
  type FindFaces,
} from './blazeface.ts';
import { UNSEEN_SECONDS } from './face-track.ts';

/** A tile is looked at once it has rested for this many seconds, and at the latest after this many. */
const TILE_SECONDS = { rested: 0.1, latest: 1 };
/** A known face whose pixels change is looked for this often. */
const AGAIN_SECONDS = 0.1;
/** No face is found in less than this many pixels, so a smaller change brings none. */
const SMALLEST = 24;
/** A photo gets a new template where its first no longer fits. A live face would get one every second. */
const MOST_TEMPLATES = 4;

interface Watched extends FaceTrack {
  last: Stretch;
  /** The tick of the last search for it. */
  sought: number;
}

export class FaceWatch {
  readonly #faces: Watched[] = [];
  readonly #tiles: { tile: Rect; unlooked: Unlooked }[];

  constructor(
    private readonly find: FindFaces,
    private readonly tracker: Tracker,
    private readonly ticksPerSecond: number,
  ) {
    this.#tiles = tilesOf(tracker.picture).map((tile) => ({
      tile,
      unlooked: new Unlooked(TILE_SECONDS, ticksPerSecond),
    }));
  }

  get tracks(): FaceTrack[] {
    return this.#faces.map(({ name, looks }) => ({ name, looks }));
  }

  /** Call it after the tracker has been shown the change. */
  async see({ tick, areas }: Change, isLast: boolean): Promise<void> {
    for (const face of this.#faces) await this.#lookAgain(face, tick, areas);
    const large = areas.filter(({ w, h }) => Math.min(w, h) >= SMALLEST);
    const found: Detection[] = [];
    for (const { tile, unlooked } of this.#tiles) {
      const own = large.filter((area) => meet(area, tile));
      if (unlooked.take(own, tick, isLast))
        found.push(...(await this.find(this.tracker.picture, tile, 'far')));
    }
    for (const rect of believed(found)) await this.#notice(rect, tick);
  }

  async #lookAgain(face: Watched, tick: number, areas: Rect[]): Promise<void> {
    const { last } = face;
    if (last.end === tick && !areas.some((area) => meet(area, last.rect))) last.end++;
    const isDue = tick >= last.end && tick - face.sought >= AGAIN_SECONDS * this.ticksPerSecond;
    if (!isDue || tick - last.end > UNSEEN_SECONDS * this.ticksPerSecond) return;
    if (this.tracker.picturesShown('face').some(({ name, exact }) => name === face.name && exact)) return;
    face.sought = tick;
    const near = await this.find(this.tracker.picture, tileAround(last.rect), 'near');
    const again = near.find(({ rect }) => meet(rect, last.rect));
    if (again) this.#add(face, again.rect, tick);
  }

  #add(face: Watched, rect: Rect, tick: number): void {
    face.last = { start: tick, end: tick + 1, rect };
    face.looks.push(face.last);
  }

  async #notice(rect: Rect, tick: number): Promise<void> {
    const { picture } = this.tracker;
    const isFollowed = this.tracker
      .picturesShown('face')
      .some((shown) => shown.exact && isSameFace(shown.rect, rect));
    const there = this.#faces.findLast(({ last }) => isSameFace(last.rect, rect));
    const isRecent = there && tick - there.last.end <= UNSEEN_SECONDS * this.ticksPerSecond;
    if (isFollowed || (there && there.last.end > tick)) return;
    // Another photo can have scrolled to where one was, and that one is then still followed elsewhere.
    const isElsewhere = this.tracker
      .picturesShown('face')
      .some(({ name, exact }) => name === there?.name && exact);
    const known = isRecent && !isElsewhere ? there : undefined;
    if (!known && !(await isConfirmed(this.find, picture, rect))) return;
    const face = known ?? {
      name: String(this.#faces.length),
      looks: [],
      last: { start: 0, end: 0, rect },
      sought: tick,
    };
    if (!known) this.#faces.push(face);
    this.#add(face, rect, tick);
    if (face.looks.length <= MOST_TEMPLATES)
      this.tracker.addPicture(
        'face',
        intersection(roundedOut(headAround(rect)), wholeOf(picture)),
        face.name,
        tick,
      );
  }
}
