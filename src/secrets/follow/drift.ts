import { contains, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { matchAt } from './match.ts';
import { placed } from './pose.ts';
import { Search } from './search.ts';
import type { Template } from './template.ts';

/** Content may reach this many pixels out of its box before it counts as outside. */
const SLACK = 2;

/** Whether content has left the box that it was taken from, and shows in a place that has just changed. */
export function hasDrifted(template: Template, box: Rect, picture: Grey, changed: Rect[]): boolean {
  const { home } = template;
  if (!changed.some((area) => meet(area, home))) return false;
  if (matchAt(template, picture, { x: home.x, y: home.y, scale: 1 }).kind === 'whole') return false;
  const search = new Search(template, picture);
  return changed
    .flatMap((area) => search.allIn(area))
    .some(
      (fit) =>
        !contains(padded(box, SLACK), placed(wholeOf(template), fit)) &&
        matchAt(template, picture, fit).kind === 'whole',
    );
}
