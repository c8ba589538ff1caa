import { contains, meet, moved, padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { StrokeIndex } from './search.ts';
import { compare } from './sight.ts';
import type { Target } from './target.ts';

/** Whether content has left the box that it was taken from, and shows in a place that has just changed. */
export function hasDrifted(target: Target, picture: Grey, changed: Rect[]): boolean {
  const { home } = target;
  if (!changed.some((area) => meet(area, home)) || compare(target, picture, home).whole) return false;
  const box = padded(moved(target.cover, home.x, home.y), 2);
  return new StrokeIndex(picture)
    .update(changed)
    .placesOf(target, changed)
    .some((place) => !contains(box, { ...home, ...place }) && compare(target, picture, place).whole);
}
