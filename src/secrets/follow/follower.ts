/** Finds every appearance of some targets, in one pass over the frames. */
import type { Range } from '../../geometry/ranges.ts';
import { meet, moved, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { Screen } from '../screen/screen.ts';
import { joined, lastStopOf, stopAt, type Appearance } from './appearance.ts';
import { Past } from './past.ts';
import { StrokeIndex, type Place } from './search.ts';
import { compare, sightAt, type Comparison, type Sight } from './sight.ts';
import {
  advanced,
  coincide,
  expectedOf,
  offCourse,
  REACH,
  remnantOf,
  strongParts,
  wholeSights,
  type Lead,
} from './step.ts';
import type { Target } from './target.ts';

/** Content that is lost for up to this many seconds stays covered. */
const BRIDGED_SECONDS = 0.4;
/** Where the past that is kept runs out with the content still there, it is covered from this much earlier. */
const GUESSED_SECONDS = 2;
const STILL: Place = { x: 0, y: 0 };

export interface Quarry {
  target: Target;
  /** The ticks at which a new appearance is looked for. */
  during: Range;
}

interface Trail {
  appearance: Appearance;
  lead: Lead;
}

interface Hunt extends Quarry {
  trails: Trail[];
  appearances: Appearance[];
}

function isTouched({ pixels }: Target, { x, y }: Place, changed: Rect[]): boolean {
  return changed.some((area) => meet(area, moved(wholeOf(pixels), x, y)));
}

/** Whether a whole match can be what a lead led to. A near match must lie closer, since it may be other text. */
function follows(lead: Lead, sight: Sight): boolean {
  return offCourse(lead, sight) <= (sight.kind === 'exact' || lead.sight.kind !== 'exact' ? REACH : 24);
}

export class Follower {
  readonly #screen = new Screen();
  readonly #past = new Past();
  readonly #hunts: Hunt[];
  #index: StrokeIndex | undefined;

  constructor(
    quarries: Quarry[],
    private readonly ticksPerSecond: number,
  ) {
    this.#hunts = quarries.map((quarry) => ({ ...quarry, trails: [], appearances: [] }));
  }

  /** Takes in the frames, in order. */
  show(frame: Grey, tick: number): void {
    const patches = this.#screen.show(frame);
    if (patches.length === 0) return;
    this.#past.add(tick, patches);
    const changed = patches.map(({ rect }) => rect);
    const index = (this.#index ??= new StrokeIndex(this.#screen.picture)).update(changed);
    const near = changed.map((area) => padded(area, 48, 16));
    for (const hunt of this.#hunts) {
      const { target, during, trails } = hunt;
      const looking = tick >= during.start && tick < during.end;
      if (!looking && !trails.some(({ lead }) => isTouched(target, lead.sight, changed))) continue;
      this.#advance(hunt, index.placesOf(target, near), changed, tick);
    }
  }

  /** The appearances of each target. `end` is the tick after the last frame. */
  finish(end: number): Appearance[][] {
    return this.#hunts.map(({ appearances }) =>
      joined(
        appearances.map((appearance) => ({ ...appearance, end: Math.min(appearance.end, end) })),
        BRIDGED_SECONDS * this.ticksPerSecond,
      ),
    );
  }

  #advance(hunt: Hunt, places: Place[], changed: Rect[], tick: number): void {
    const { target } = hunt;
    const { picture } = this.#screen;
    const waiting = new Set(hunt.trails.filter(({ lead }) => isTouched(target, lead.sight, changed)));
    hunt.trails = hunt.trails.filter((trail) => !waiting.has(trail));
    const isFree = (place: Place): boolean =>
      !hunt.trails.some(({ lead }) => coincide(target, lead.sight, place));
    const expected = [...waiting].flatMap(({ lead }) => [lead.sight, expectedOf(lead)]);
    const comparisons = [...places, ...expected]
      .filter(isFree)
      .map((place) => compare(target, picture, place));
    const wholes = wholeSights(target, comparisons);

    const carryOn = (trail: Trail, sight: Sight): void => {
      const last = lastStopOf(trail.appearance);
      if (JSON.stringify([last.rect, last.kind]) !== JSON.stringify([sight.rect, sight.kind]))
        trail.appearance.stops.push({ ...sight, tick });
      trail.lead = advanced(trail.lead, sight);
      hunt.trails.push(trail);
      waiting.delete(trail);
    };
    const pairs = [...waiting]
      .flatMap((trail) =>
        wholes.filter((sight) => follows(trail.lead, sight)).map((sight) => ({ trail, sight })),
      )
      .sort((a, b) => offCourse(a.trail.lead, a.sight) - offCourse(b.trail.lead, b.sight));
    for (const { trail, sight } of pairs) if (waiting.has(trail) && isFree(sight)) carryOn(trail, sight);

    const isUnclaimed = (place: Place): boolean =>
      isFree(place) && !wholes.some((sight) => coincide(target, sight, place));
    for (const trail of waiting) {
      const sight = remnantOf(target, picture, trail.lead, comparisons, isUnclaimed);
      if (sight) carryOn(trail, sight);
      else trail.appearance.end = tick;
    }

    for (const sight of [...wholes, ...strongParts(target, picture, comparisons)]) {
      if (!isFree(sight)) continue;
      const appearance: Appearance = { stops: [{ ...sight, tick }], end: Infinity };
      this.#traceBack(hunt, appearance);
      hunt.appearances.push(appearance);
      hunt.trails.push({ appearance, lead: { sight, speed: STILL } });
    }
  }

  /** Content is noticed once most of it shows. This finds the frames on which it slid in, faded in or was typed. */
  #traceBack({ target, appearances }: Hunt, { stops }: Appearance): void {
    let lead: Lead = { sight: stops[0], speed: STILL };
    for (const { since, picture, changed } of this.#past.backFrom(this.#screen.picture)) {
      const isFree = (place: Place): boolean =>
        !appearances.some((other) => {
          const stop = stopAt(other, since);
          return stop && coincide(target, stop, place);
        });
      const sight = isTouched(target, lead.sight, changed)
        ? stepBack(target, picture, lead, isFree)
        : lead.sight;
      if (!sight || !isFree(sight)) return;
      if (sight === lead.sight) {
        stops[0].tick = since;
        continue;
      }
      lead = advanced(lead, sight);
      stops.unshift({ ...sight, tick: since });
    }
    if (this.#past.complete) return;
    const tick = Math.max(0, stops[0].tick - Math.round(GUESSED_SECONDS * this.ticksPerSecond));
    if (tick < stops[0].tick) stops.unshift({ ...sightAt(target, lead.sight, 'faint'), tick });
  }
}

function stepBack(
  target: Target,
  picture: Grey,
  lead: Lead,
  isFree: (place: Place) => boolean,
): Sight | null {
  const around = padded(moved(wholeOf(target.pixels), lead.sight.x, lead.sight.y), REACH);
  const places = [lead.sight, ...new StrokeIndex(picture).update([around]).placesOf(target, [around])].filter(
    isFree,
  );
  const comparisons: Comparison[] = places.map((place) => compare(target, picture, place));
  const [whole] = wholeSights(target, comparisons)
    .filter((sight) => follows(lead, sight))
    .sort((a, b) => offCourse(lead, a) - offCourse(lead, b));
  return whole ?? remnantOf(target, picture, lead, comparisons, isFree);
}
