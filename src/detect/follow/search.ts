/** Finds the places where part of a target may be, by testing a few of its pixels at each stroke of the picture. */
import { fused, intersection, padded, wholeOf, type Rect } from '../rect.ts';
import type { Grey } from '../screen/grey.ts';
import { WEAKEST_SLOPE, type Probe, type Target } from './target.ts';

/** A probe passes with this share of its slope. */
const ENOUGH = 0.4;
const MOST_PLACES = 400;

export interface Place {
  x: number;
  y: number;
}

/** The sides of the strokes in some areas of a picture, listed once for all targets. */
export class StrokeIndex {
  readonly #rising: number[] = [];
  readonly #falling: number[] = [];

  constructor(
    private readonly picture: Grey,
    areas: Rect[],
  ) {
    const { data, width } = picture;
    for (const area of fused(areas)) {
      const { x, y, w, h } = intersection(area, padded(wholeOf(picture), -1, 0));
      for (let row = y; row < y + h; row++) {
        for (let at = row * width + x, end = at + w; at < end; at++) {
          const slope = (data[at + 1] as number) - (data[at - 1] as number);
          if (slope >= WEAKEST_SLOPE) this.#rising.push(at);
          else if (slope <= -WEAKEST_SLOPE) this.#falling.push(at);
        }
      }
    }
  }

  placesOf(target: Target): Place[] {
    const places = target.pieces.flatMap((piece) => this.#placesOfPiece(piece));
    return [...new Map(places.map((place) => [place.y * 65536 + place.x, place])).values()];
  }

  #placesOfPiece(probes: Probe[]): Place[] {
    const { data, width } = this.picture;
    const [first] = probes as [Probe];
    const offsets = Int32Array.from(probes, ({ x, y }) => (y - first.y) * width + x - first.x);
    const signs = Int32Array.from(probes, ({ slope }) => Math.sign(slope));
    const least = Int32Array.from(probes, ({ slope }) => ENOUGH * Math.abs(slope));
    const places: Place[] = [];
    for (const start of first.slope > 0 ? this.#rising : this.#falling) {
      let index = 0;
      for (let misses = 0; index < offsets.length; index++) {
        const at = start + (offsets[index] as number);
        const inside = at > 0 && at < data.length - 1;
        const slope = inside ? (data[at + 1] as number) - (data[at - 1] as number) : 0;
        // The first probes must all pass, which ends most tries at once.
        if (slope * (signs[index] as number) < (least[index] as number) && ++misses > (index + 3) / 6) break;
      }
      if (index < offsets.length) continue;
      if (places.push({ x: (start % width) - first.x, y: Math.floor(start / width) - first.y }) >= MOST_PLACES) break;
    }
    return places;
  }
}
