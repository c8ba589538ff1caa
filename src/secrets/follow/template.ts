import { intersection, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { cropOf, resized, type Grey } from '../screen/grey.ts';
import { agreementAt, inkBounds, likeness, STROKE, strokesIn } from '../screen/strokes.ts';

/** The pixels that are kept around the content, for its slopes at the smallest scale. */
const MARGIN = 4;
/** Higher content is a block, and is measured in units of this height. */
const HIGHEST_LINE = 56;
const LEVELS_PER_OCTAVE = 4;
/** More probes than this would cost time and tell nothing more. */
const MOST_PROBES = 800;
/** A probe needs this share of the steepest slope, so that noise does not decide it. */
const PROBE_SLOPE = 0.25;

/** One of a template's steepest places. Its position is in the template's own pixels, from its top left. */
export interface Probe {
  x: number;
  y: number;
  slope: number;
  /** Whether the slope runs downwards. These fix the height, which a letter's stem leaves open. */
  down: boolean;
}

/** A template at about the size at which it shows, so that it has no finer detail than the picture. */
export interface Level {
  width: number;
  height: number;
  /** How many of the template's pixels one of its own spans. */
  stepX: number;
  stepY: number;
  /** For each pixel, the difference between its right and left neighbours. */
  slopes: Int16Array;
  /** From left to right. */
  probes: Probe[];
}

function probesOf({ data, width: stride }: Grey, level: Omit<Level, 'probes'>, unit: number): Probe[] {
  const { width, height, stepX, stepY } = level;
  const side = Math.max(3, 0.6 * (unit / stepY), Math.sqrt((2 * width * height) / MOST_PROBES));
  const [columns, rows] = [width, height].map((length) => Math.max(1, Math.round(length / side))) as [
    number,
    number,
  ];
  const probes: Probe[] = [];
  for (let cell = 0; cell < columns * rows; cell++) {
    const [column, row] = [Math.floor(cell / rows), cell % rows];
    const [left, right] = [
      Math.floor((column * width) / columns),
      Math.floor(((column + 1) * width) / columns),
    ];
    const [top, bottom] = [Math.floor((row * height) / rows), Math.floor(((row + 1) * height) / rows)];
    for (const step of [1, stride]) {
      let [slope, bestX, bestY] = [0, 0, 0];
      for (let y = top; y < bottom; y++) {
        for (let x = left, at = (y + 1) * stride + x + 1; x < right; x++, at++) {
          const own = (data[at + step] as number) - (data[at - step] as number);
          if (Math.abs(own) <= Math.abs(slope)) continue;
          slope = own;
          bestX = x;
          bestY = y;
        }
      }
      probes.push({ x: (bestX + 0.5) * stepX, y: (bestY + 0.5) * stepY, slope, down: step > 1 });
    }
  }
  const least = PROBE_SLOPE * probes.reduce((most, { slope }) => Math.max(most, Math.abs(slope)), 1);
  return probes.filter(({ slope }) => Math.abs(slope) >= least).sort((a, b) => a.x - b.x);
}

/** The pixels of something to be followed. A pose says where its top left lies, and how large it shows. */
export class Template {
  /** The content with a margin. */
  readonly #pixels: Grey;
  readonly #levels = new Map<number, Level>();
  readonly width: number;
  readonly height: number;
  /** The height of a line of its text. A character is about 0.6 of this wide. */
  readonly unit: number;

  /** `home` is where it is in the picture. */
  constructor(
    picture: Grey,
    readonly home: Rect,
  ) {
    this.#pixels = cropOf(picture, padded(home, MARGIN));
    this.width = home.w;
    this.height = home.h;
    this.unit = Math.min(home.h, HIGHEST_LINE);
  }

  /** The content at a scale, with one more pixel all round. */
  pixelsAt(scale: number): Grey {
    const [width, height] = [this.width, this.height].map((side) =>
      Math.max(2, Math.round(side * scale)),
    ) as [number, number];
    const inner = { x: MARGIN, y: MARGIN, w: this.width, h: this.height };
    if (width === this.width && height === this.height) return cropOf(this.#pixels, padded(inner, 1));
    const around = padded(inner, this.width / width, this.height / height);
    return resized(this.#pixels, around, { width: width + 2, height: height + 2 });
  }

  levelAt(scale: number): Level {
    const index = Math.min(0, Math.round(LEVELS_PER_OCTAVE * Math.log2(scale)));
    const known = this.#levels.get(index);
    if (known) return known;
    const pixels = this.pixelsAt(2 ** (index / LEVELS_PER_OCTAVE));
    const [width, height] = [pixels.width - 2, pixels.height - 2];
    const slopes = new Int16Array(width * height);
    for (let y = 0; y < height; y++)
      for (let x = 0, at = (y + 1) * pixels.width; x < width; x++, at++)
        slopes[y * width + x] = (pixels.data[at + 2] as number) - (pixels.data[at] as number);
    const grid = { width, height, stepX: this.width / width, stepY: this.height / height, slopes };
    const level = { ...grid, probes: probesOf(pixels, grid, this.unit) };
    this.#levels.set(index, level);
    return level;
  }
}

/** Fewer probes than this match anywhere. */
const FEWEST_PROBES = 6;
/** Content that is this like itself some rows further down is a border or a stripe. */
const STRIPED = { likeness: 0.995, rows: 4 };

/** The content of a box. Null where it is too plain to be told from its surroundings, such as a flat colour. */
export function templateOfBox(picture: Grey, box: Rect): Template | null {
  const inside = intersection(box, padded(wholeOf(picture), -1, 0));
  const stroke = [STROKE, STROKE / 2].find((least) => strokesIn(picture, inside, least) >= 2 * FEWEST_PROBES);
  if (stroke === undefined) return null;
  const home = inkBounds(picture, inside, stroke);
  const upper = { ...home, h: home.h - STRIPED.rows };
  const shifted = likeness(agreementAt(picture, upper, picture, 0, STRIPED.rows));
  if (home.h > 4 * STRIPED.rows && shifted > STRIPED.likeness) return null;
  const template = new Template(picture, home);
  return template.levelAt(1).probes.length >= FEWEST_PROBES ? template : null;
}
