/** What goes into the BlazeFace models, and what their outputs mean. */
import { areaOf, intersection, padded, type Rect, type Size } from '../../geometry/rect.ts';
import { cropOf, resized, type Grey } from '../screen/grey.ts';

/** The sides of the two models' inputs. `far` finds small faces in a tile, and `near` one that fills much of it. */
export const INPUT_SIDES = { far: 256, near: 128 };
export type Reach = keyof typeof INPUT_SIDES;

/** Each model has two grids of anchors. */
const GRIDS = [
  { cells: 16, anchors: 2 },
  { cells: 8, anchors: 6 },
];
/** A box and six landmarks. */
const VALUES_PER_ANCHOR = 16;
/** Detections that share this much of the smaller one are one face. */
const SAME_FACE = 0.4;
/** A new face must be this likely to the far model, and likelier than not to the near one. Below it lie knees and hands. */
const BELIEVED = 0.7;
/** Tiles have these shares of the picture's shorter side: for avatars, and for webcams and larger. */
const TILE_SHARES = [0.33, 1];
/** A smaller tile would only enlarge the pixels. */
const SMALLEST_TILE = 256;
/** Neighbouring tiles share at least this much, so that each face of their size is whole in one. */
const TILE_OVERLAP = 0.25;
/** The model's box runs from the brows to the chin. The head is larger by these shares of it. */
const HEAD = { across: 0.3, above: 0.55, below: 0.25 };

export interface Detection {
  rect: Rect;
  score: number;
}

/** Finds the faces in a square of a picture, which may reach past its edges. */
export type FindFaces = (picture: Grey, tile: Rect, reach: Reach) => Promise<Detection[]>;

export function tilesOf({ width, height }: Size): Rect[] {
  const shorter = Math.min(width, height);
  const sides = TILE_SHARES.map((share) =>
    Math.min(shorter, Math.max(SMALLEST_TILE, Math.round(share * shorter))),
  );
  return [...new Set(sides)].flatMap((side) => {
    const startsAlong = (length: number): number[] => {
      const steps = Math.ceil((length - side) / (side * (1 - TILE_OVERLAP)));
      return Array.from({ length: steps + 1 }, (_, step) =>
        Math.round((step * (length - side)) / (steps || 1)),
      );
    };
    return startsAlong(height).flatMap((y) => startsAlong(width).map((x) => ({ x, y, w: side, h: side })));
  });
}

/** The models take three colours from -1 to 1. They get the brightness for each. */
export function inputOf(picture: Grey, tile: Rect, reach: Reach): Float32Array {
  const side = INPUT_SIDES[reach];
  const { data } = resized(cropOf(picture, tile), { ...tile, x: 0, y: 0 }, { width: side, height: side });
  const values = new Float32Array(3 * data.length);
  for (let at = 0; at < values.length; at++) values[at] = (data[Math.floor(at / 3)] as number) / 127.5 - 1;
  return values;
}

export function isSameFace(a: Rect, b: Rect): boolean {
  return areaOf(intersection(a, b)) >= SAME_FACE * Math.min(areaOf(a), areaOf(b));
}

/** Of detections that overlap, the surest. */
function distinct(detections: Detection[]): Detection[] {
  const kept: Detection[] = [];
  for (const each of detections.toSorted((a, b) => b.score - a.score))
    if (!kept.some(({ rect }) => isSameFace(rect, each.rect))) kept.push(each);
  return kept;
}

/** `outputs` are the scores of the two grids, and then their boxes. Whatever is likelier than not is returned. */
export function detectionsOf(outputs: Float32Array[], tile: Rect, reach: Reach): Detection[] {
  const scale = tile.w / INPUT_SIDES[reach];
  return distinct(
    GRIDS.flatMap(({ cells, anchors }, grid) =>
      [...(outputs[grid] ?? [])].flatMap((logit, anchor): Detection[] => {
        if (logit <= 0) return [];
        const [dx = 0, dy = 0, w = 0, h = 0] =
          outputs[GRIDS.length + grid]?.subarray(anchor * VALUES_PER_ANCHOR) ?? [];
        const cell = Math.floor(anchor / anchors);
        const x = tile.x + (tile.w * ((cell % cells) + 0.5)) / cells + scale * (dx - w / 2);
        const y = tile.y + (tile.h * (Math.floor(cell / cells) + 0.5)) / cells + scale * (dy - h / 2);
        return [{ rect: { x, y, w: scale * w, h: scale * h }, score: 1 / (1 + Math.exp(-logit)) }];
      }),
    ),
  );
}

export function headAround(face: Rect): Rect {
  const { x, y, w, h } = padded(face, HEAD.across * face.w, 0);
  return { x, y: y - HEAD.above * h, w, h: h * (1 + HEAD.above + HEAD.below) };
}

/** A square in which a face can have moved by its own width. */
export function tileAround({ x, y, w, h }: Rect): Rect {
  const side = Math.round(3 * Math.max(w, h));
  return { x: Math.round(x + (w - side) / 2), y: Math.round(y + (h - side) / 2), w: side, h: side };
}

/** Of what the far model found, the places that are worth a closer look. */
export function believed(found: Detection[]): Rect[] {
  return distinct(found).flatMap(({ rect, score }) => (score >= BELIEVED ? [rect] : []));
}

export async function isConfirmed(find: FindFaces, picture: Grey, face: Rect): Promise<boolean> {
  return (await find(picture, tileAround(face), 'near')).some(({ rect }) => isSameFace(rect, face));
}

/** The heads in a still picture. */
export async function facesIn(find: FindFaces, picture: Grey): Promise<Rect[]> {
  const found: Detection[] = [];
  for (const tile of tilesOf(picture)) found.push(...(await find(picture, tile, 'far')));
  const heads: Rect[] = [];
  for (const face of believed(found))
    if (await isConfirmed(find, picture, face)) heads.push(headAround(face));
  return heads;
}
