/** Finds the places where part of a target may be, by testing a few of its pixels at 32 places at a time. */
import { fused, intersection, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { slopeAt, WEAKEST_SLOPE, type Probe, type Target } from './target.ts';

/** A probe passes with this share of its slope. */
const ENOUGH = 0.4;
const MOST_PLACES = 400;
const LEVELS = [1, 2, 4].map((factor) => factor * WEAKEST_SLOPE);
/** Of a piece's first probes, these many must all pass, and of these many all but one. */
const [STRICT, QUICK] = [3, 9];

export interface Place {
  x: number;
  y: number;
}

/** Whether nearly all of a piece's probes pass with the target's corner at (x, y). */
function bearsOut(probes: Probe[], picture: Grey, x: number, y: number): boolean {
  let misses = 0;
  return probes.every((probe, index) => {
    const [column, row] = [x + probe.x, y + probe.y];
    const inside = column > 0 && column < picture.width - 1 && row >= 0 && row < picture.height;
    return (inside && slopeAt(picture, column, row) / probe.slope >= ENOUGH) || ++misses <= (index + 3) / 6;
  });
}

/** The sides of a picture's strokes, as a bit for each pixel in a plane for each steepness and direction. */
export class StrokeIndex {
  /** Words in a row, and in a plane. */
  readonly #stride: number;
  readonly #plane: number;
  readonly #bits: Int32Array;

  /** It knows no strokes until `update`. */
  constructor(private readonly picture: Grey) {
    this.#stride = Math.ceil(picture.width / 32);
    this.#plane = this.#stride * picture.height;
    this.#bits = new Int32Array(2 * LEVELS.length * this.#plane);
  }

  /** Takes in these areas of the picture as it is now. */
  update(areas: Rect[]): this {
    const { data, width } = this.picture;
    const [bits, plane] = [this.#bits, this.#plane];
    for (const area of areas) {
      const { x, y, w, h } = intersection(padded(area, 1, 0), wholeOf(this.picture));
      for (let row = y; row < y + h; row++) {
        for (let word = x >> 5; word << 5 < x + w; word++) {
          const to = row * this.#stride + word;
          for (let index = 0; index < 2 * LEVELS.length; index++) bits[index * plane + to] = 0;
          for (let column = Math.max(1, word << 5); column < Math.min(width - 1, (word + 1) << 5); column++) {
            const slope =
              (data[row * width + column + 1] as number) - (data[row * width + column - 1] as number);
            if (slope < WEAKEST_SLOPE && slope > -WEAKEST_SLOPE) continue;
            const first = slope > 0 ? 0 : LEVELS.length;
            for (
              let level = 0;
              level < LEVELS.length && Math.abs(slope) >= (LEVELS[level] as number);
              level++
            )
              (bits[(first + level) * plane + to] as number) |= 1 << column;
          }
        }
      }
    }
    return this;
  }

  /** The places at which the steepest probe of one of a target's pieces lies in an area. */
  placesOf(target: Target, areas: Rect[]): Place[] {
    const apart = fused(areas).map((area) => intersection(area, wholeOf(this.picture)));
    const places = target.pieces.flatMap((piece) =>
      apart.flatMap((area) => this.#placesOfPiece(piece, area)),
    );
    return [...new Map(places.map((place) => [place.y * 65536 + place.x, place])).values()];
  }

  /** A probe that reaches over the picture's edge reads other bits by chance, which `bearsOut` sets right. */
  #placesOfPiece(probes: Probe[], { x, y, w, h }: Rect): Place[] {
    const [bits, stride] = [this.#bits, this.#stride];
    const [first] = probes as [Probe];
    const quick = probes.slice(0, QUICK);
    const offsets = Int32Array.from(quick, (probe) => {
      const level = Math.max(
        0,
        LEVELS.findLastIndex((least) => least <= ENOUGH * Math.abs(probe.slope)),
      );
      const plane = level + (probe.slope > 0 ? 0 : LEVELS.length);
      return plane * this.#plane + (probe.y - first.y) * stride + ((probe.x - first.x) >> 5);
    });
    const shifts = Int32Array.from(quick, (probe) => (probe.x - first.x) & 31);
    const places: Place[] = [];
    for (let row = y; row < y + h && places.length < MOST_PLACES; row++) {
      for (let word = x >> 5; word << 5 < x + w; word++) {
        let flawless = bits[row * stride + word + (offsets[0] as number)] as number;
        let passing = flawless;
        for (let index = 1; passing !== 0 && index < offsets.length; index++) {
          const at = row * stride + word + (offsets[index] as number);
          const shift = shifts[index] as number;
          const inside = at >= 0 && at < bits.length - 1;
          const passed = inside
            ? ((bits[at] as number) >>> shift) | (((bits[at + 1] as number) << 1) << (31 - shift))
            : 0;
          passing = index < STRICT ? passing & passed : flawless | (passing & passed);
          flawless &= passed;
        }
        for (; passing !== 0; passing &= passing - 1) {
          const place = { x: (word << 5) + 31 - Math.clz32(passing & -passing) - first.x, y: row - first.y };
          if (bearsOut(probes, this.picture, place.x, place.y)) places.push(place);
        }
      }
    }
    return places;
  }
}
