/** Divides a box along the edges that run into it, and gives each cell the colour of the ground that it continues. */
import type { Rect } from '../../geometry/rect.ts';
import type { Yuv } from '../colour.ts';
import { clearingOf, isLevel, SIDES, STRIP, stripFacing, stripOf, type Side } from './border.ts';
import { divided } from './edges.ts';
import { FLAT_SHARE, NOISE, type Ground, type Surroundings } from './surroundings.ts';

export interface Cell {
  rect: Rect;
  colour: Yuv;
  /** The strips of the picture that it takes its shades from. Empty for a cell of one colour. */
  shadedFrom: Rect[];
  /** How far from its colour a shade beside it can be, and still be of the same ground. */
  range: number;
}

/** For a picture of which nothing shows. */
const GREY: Yuv = [126, 128, 128];
/** Colours this close are taken for one: each can be off by the noise. */
const ALIKE = 2 * NOISE;
/** A ground that looks flat can still drift by this much across a box. What differs by more is something else. */
const DRIFT = 12;

const CORNERS = [
  ['top', 'left'],
  ['top', 'right'],
  ['bottom', 'left'],
  ['bottom', 'right'],
] as const;

function distance(a: Yuv, b: Yuv): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

/** A row or a column of cells. */
interface Band {
  part: Rect;
  /** The ground at each of its ends that is in sight. */
  colours: Partial<Record<Side, Yuv>>;
  flat: boolean;
}

interface Guess {
  colour: Yuv;
  votes: number;
}

/**
 * A guess counts for less where both a cell's column and its row stand out, and for most where neither does. A rule
 * wins a tie with a wider band, so that it runs on to the header that it ends at.
 */
const VOTES = { both: 1, one: 2, rule: 2.4, neither: 2.8 };

/** Of a cell's column and its row, the one that stands out from the corner between them is what runs through it. */
function guess(column: Yuv | undefined, row: Yuv | undefined, corner: Yuv, { w, h }: Rect): Guess[] {
  if (!column || !row) return [];
  const [ofColumn, ofRow] = [distance(column, corner), distance(row, corner)];
  const [colour, thickness] = ofColumn > ofRow ? [column, w] : [row, h];
  const standing = [ofColumn, ofRow].filter((each) => each > DRIFT).length;
  const votes = [VOTES.neither, thickness < STRIP ? VOTES.rule : VOTES.one, VOTES.both][standing] ?? 0;
  return [{ colour, votes }];
}

/** The colour that most guesses agree on. A tie goes to the usual ground, so what touches only one side stays outside. */
function elected(guesses: Guess[], usual: Yuv): Yuv {
  let [winner, best] = [usual, -Infinity];
  for (const { colour } of guesses) {
    let score = -distance(colour, usual) / 256;
    for (const other of guesses) if (distance(colour, other.colour) <= ALIKE) score += other.votes;
    if (score > best) [winner, best] = [colour, score];
  }
  return winner;
}

/** Whether a strip has one ground. Where text crowds it, it still has the same at both ends, and a gradient has not. */
function isPlain(around: Surroundings, strip: Rect, side: Side, { share }: Ground): boolean {
  if (share >= FLAT_SHARE) return true;
  const { x, y, w, h } = strip;
  const third = Math.ceil((isLevel(side) ? w : h) / 3);
  const first = around.ground(isLevel(side) ? { x, y, w: third, h } : { x, y, w, h: third });
  const last = around.ground(
    isLevel(side) ? { x: x + w - third, y, w: third, h } : { x, y: y + h - third, w, h: third },
  );
  return first !== null && last !== null && distance(first.colour, last.colour) <= ALIKE;
}

function drifts(from: Yuv | undefined, to: Yuv | undefined): boolean {
  return from !== undefined && to !== undefined && distance(from, to) > NOISE && distance(from, to) <= DRIFT;
}

export function cellsOf(around: Surroundings, box: Rect): Cell[] {
  const clearing = clearingOf(around, box);
  const bandOf = (part: Rect, sides: [Side, Side]): Band => {
    const seen = sides.flatMap((side) => {
      const strip = stripFacing(clearing, part, side);
      const ground = around.ground(strip);
      return ground ? [{ side, strip, ground }] : [];
    });
    return {
      part,
      colours: Object.fromEntries(seen.map(({ side, ground }) => [side, ground.colour])),
      flat: seen.length === 0 || seen.some(({ side, strip, ground }) => isPlain(around, strip, side, ground)),
    };
  };
  const columns = divided(around, clearing, ['top', 'bottom'], { start: box.x, end: box.x + box.w }).map(
    ({ start, end }) => bandOf({ ...box, x: start, w: end - start }, ['top', 'bottom']),
  );
  const rows = divided(around, clearing, ['left', 'right'], { start: box.y, end: box.y + box.h }).map(
    ({ start, end }) => bandOf({ ...box, y: start, h: end - start }, ['left', 'right']),
  );
  const strips = SIDES.map((side) => stripOf(clearing, side));
  const usual = (around.ground(...strips) ?? around.ground(clearing))?.colour ?? GREY;
  const corners = CORNERS.map(([end, flank]) => {
    const patch = { x: stripOf(clearing, flank).x, y: stripOf(clearing, end).y, w: STRIP, h: STRIP };
    return { end, flank, colour: around.ground(patch)?.colour ?? usual };
  });

  return rows.flatMap((row, down) =>
    columns.map((column, across): Cell => {
      const rect = { ...column.part, y: row.part.y, h: row.part.h };
      const grounds = {
        top: column.colours.top,
        bottom: column.colours.bottom,
        left: row.colours.left,
        right: row.colours.right,
      };
      const guesses = corners.flatMap(({ end, flank, colour }) =>
        guess(grounds[end], grounds[flank], colour, rect),
      );
      // A box as wide or as tall as the picture has no corners.
      if (guesses.length === 0)
        for (const ground of Object.values(grounds)) if (ground) guesses.push({ colour: ground, votes: 1 });
      const colour = elected(guesses, usual);
      const reaches = {
        top: down === 0,
        bottom: down === rows.length - 1,
        left: across === 0,
        right: across === columns.length - 1,
      };
      const sides = SIDES.filter((side) => reaches[side] && grounds[side]);
      const flat = column.flat && row.flat;
      const shaded =
        !flat ||
        (rows.length === 1 && drifts(grounds.top, grounds.bottom)) ||
        (columns.length === 1 && drifts(grounds.left, grounds.right));
      return {
        rect,
        colour,
        shadedFrom: shaded ? sides.map((side) => stripFacing(clearing, rect, side)) : [],
        range: flat ? DRIFT : Infinity,
      };
    }),
  );
}
