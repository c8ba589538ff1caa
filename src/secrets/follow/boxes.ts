/** Looks for the content of the user's boxes, which need not be text, wherever the screen has changed. */
import { padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { EdgeIndex } from './edge-index.ts';
import { matchAt, type Match } from './match.ts';
import { Search } from './search.ts';
import type { Subject } from './track.ts';

/** With nothing leading to it, a match must agree this well. One that is not whole must show this share. */
const BELIEVED = { score: 0.8, share: 0.45 };
/** How many of an area's fits are matched in full. */
const MOST_MATCHED = 40;

export interface Box extends Subject {
  /** The tick from which its template was taken. */
  tick: number;
}

export class BoxSearch {
  readonly #index: EdgeIndex<Box>;

  constructor(private readonly boxes: Box[]) {
    this.#index = new EdgeIndex(boxes);
  }

  /** The best first. While a box `isShown`, a near match elsewhere is other content. */
  matchesIn(
    picture: Grey,
    areas: Rect[],
    tick: number,
    isShown: (box: Box) => boolean,
  ): { owner: Box; match: Match }[] {
    const sameSize = this.boxes.flatMap((owner) => {
      const { template } = owner;
      const home = { x: template.home.x, y: template.home.y, scale: 1 };
      const search = new Search(template, picture);
      const reach = Math.min(template.width, 2 * template.unit);
      const fits = areas.flatMap((area) =>
        search.allIn(padded(area, reach, template.unit)).slice(0, MOST_MATCHED),
      );
      return [...(tick === owner.tick ? [home] : []), ...fits].map((pose) => ({
        owner,
        match: matchAt(template, picture, pose),
      }));
    });
    return [...sameSize, ...this.#index.matchesIn(picture, areas)]
      .filter(({ owner, match: { kind, exact, score, share } }) => {
        if (kind === 'faint' || score < BELIEVED.score) return false;
        return (
          exact || (share >= BELIEVED.share && kind !== 'part' && (kind === 'clipped' || !isShown(owner)))
        );
      })
      .sort((a, b) => b.match.share * b.match.score - a.match.share * a.match.score);
  }
}
