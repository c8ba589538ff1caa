/** From one frame to the next, in either direction of time. */
import { areaOf, intersection, moved, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import type { Place } from './search.ts';
import { compare, sightAt, sliverAt, sliversAlong, startsAt, type Comparison, type Sight } from './sight.ts';
import type { Target } from './target.ts';

/** A match further than this from where it was expected is another appearance. */
export const REACH = 160;

/** Where a target was last seen, and by how much it moved to get there. */
export interface Lead {
  sight: Sight;
  speed: Place;
}

export function expectedOf({ sight, speed }: Lead): Place {
  return { x: sight.x + speed.x, y: sight.y + speed.y };
}

export function distance(a: Place, b: Place): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function offCourse(lead: Lead, place: Place): number {
  return Math.min(distance(place, lead.sight), distance(place, expectedOf(lead)));
}

export function advanced({ sight }: Lead, next: Sight): Lead {
  return { sight: next, speed: { x: next.x - sight.x, y: next.y - sight.y } };
}

/** Whether two places of a target are one. */
export function coincide({ pixels }: Target, a: Place, b: Place): boolean {
  const at = ({ x, y }: Place): Rect => moved(wholeOf(pixels), x, y);
  return areaOf(intersection(at(a), at(b))) > 0.5 * pixels.data.length;
}

/** The places that show all of a target, each at its best. */
export function wholeSights(target: Target, comparisons: Comparison[]): Sight[] {
  const sights: Sight[] = [];
  for (const found of comparisons.filter(({ whole }) => whole).sort((a, b) => b.score - a.score)) {
    if (sights.some((sight) => coincide(target, sight, found))) continue;
    sights.push(sightAt(target, found, found.share === 1 ? 'exact' : 'whole'));
  }
  return sights;
}

/** Parts that are large enough to be believed with nothing leading to them: its first half, or half its rows. */
export function strongParts(target: Target, picture: Grey, comparisons: Comparison[]): Sight[] {
  return comparisons.flatMap((found): Sight[] => {
    if (found.whole) return [];
    if (found.restEmpty && found.lead >= Math.max(10, target.cells.length / 2))
      return [sightAt(target, found, 'part')];
    if (found.score < 0.35 && target.oneRow) return [];
    return (['top', 'bottom'] as const).flatMap((edge) => {
      const sliver = sliverAt(target, picture, found, edge);
      return sliver?.even && sliver.evidence >= 80 && sliver.rows >= Math.min(24, 0.45 * target.pixels.height)
        ? [sliver]
        : [];
    });
  });
}

function isPart(target: Target, { sight, speed }: Lead, found: Comparison): boolean {
  const run = Math.max(found.lead, found.trail);
  if (found.x === sight.x && found.y === sight.y)
    return found.sure >= 0.35 || run >= 3 || (run >= 1 && found.restEmpty);
  if (!target.oneRow || sight.kind === 'part') if (found.sure >= (target.oneRow ? 0.5 : 0.3)) return true;
  if (found.y !== sight.y) return run >= 3 && found.restEmpty;
  return run >= 3 || found.sure >= 0.5 || (speed.x !== 0 && run >= 1 && found.restEmpty);
}

function sliverNear(target: Target, picture: Grey, lead: Lead): Sight[] {
  const near = 3 * Math.abs(lead.speed.y) + 48;
  const needed = (place: Place): number => {
    const off = offCourse(lead, place);
    return off <= 16 ? 3 : off <= near ? 8 : 24;
  };
  return [...new Set([lead.sight.x, expectedOf(lead).x])]
    .flatMap((x) => sliversAlong(target, picture, x))
    .filter((sliver) => sliver.evidence >= needed(sliver))
    .sort((a, b) => b.evidence - a.evidence);
}

/**
 * What still shows of a target that is no longer whole: under an edge, half typed, behind something or smeared.
 * `isFree` tells which places no other appearance has.
 */
export function remnantOf(
  target: Target,
  picture: Grey,
  lead: Lead,
  comparisons: Comparison[],
  isFree: (place: Place) => boolean,
): Sight | null {
  const { sight, speed } = lead;
  const stays = sight.kind === 'part' && isFree(sight) && startsAt(target, picture, sight);
  // What is being typed can start with a word that stands whole nearby, and would match better there.
  const here = compare(target, picture, sight);
  const begun = stays || (sight.kind !== 'exact' && isFree(sight) && here.lead >= 1 && here.share < 0.8);
  if (begun && target.oneRow && here.restEmpty) return stays ? sight : sightAt(target, sight, 'part');
  const sliver = sliverNear(target, picture, lead).find(isFree);
  const expected = expectedOf(lead);
  const sideways = speed.x === 0 ? 0 : Math.abs(speed.x) + 16;
  const along = Array.from({ length: 2 * sideways }, (_, step) => ({
    ...expected,
    x: expected.x - sideways + step,
  }));
  const tried = [here, ...[expected, ...along].map((place) => compare(target, picture, place))];
  const [part] = [...tried, ...comparisons]
    .filter((found) => offCourse(lead, found) <= REACH && isFree(found) && isPart(target, lead, found))
    .sort((a, b) => b.score - a.score);
  // Half of its rows match in most cells, so at one place the sliver is the closer account.
  if (part && !(sliver && (distance(sliver, part) <= 2 || part.share < 0.35)))
    return sightAt(target, part, 'part');
  if (sliver) return sliver;
  if (stays) return sight;
  const [faint] = tried
    .filter((found) => found.score >= 0.55 && isFree(found))
    .sort((a, b) => b.score - a.score);
  return faint ? sightAt(target, faint, 'faint') : null;
}
