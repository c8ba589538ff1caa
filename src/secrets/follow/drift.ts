import { contains, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { matchAt } from './match.ts';
import { placed } from './pose.ts';
import { Search } from './search.ts';
import type { Template } from './template.ts';

/** Content may reach this many pixels out of its box before it counts as outside. */
const SLACK = 2;

/** `moved`: it shows at its own size somewhere else. `gone`: it does not, so it is scaled, changed or away. */
export interface Drift {
  kind: 'moved' | 'gone';
  tick: number;
}

/** How content has left the box that it was taken from, going by the places that have just changed. Null where it has not. */
export function driftOf(template: Template, box: Rect, picture: Grey, changed: Rect[]): Drift['kind'] | null {
  const { home } = template;
  if (!changed.some((area) => meet(area, home))) return null;
  if (matchAt(template, picture, { x: home.x, y: home.y, scale: 1 }).kind === 'whole') return null;
  const search = new Search(template, picture);
  const isElsewhere = changed
    .flatMap((area) => search.allIn(area))
    .some(
      (fit) =>
        !contains(padded(box, SLACK), placed(wholeOf(template), fit)) &&
        matchAt(template, picture, fit).kind === 'whole',
    );
  return isElsewhere ? 'moved' : 'gone';
}
