import type { Rect, Size } from '../geometry/rect.ts';
import type { Mask } from './plan.ts';

export const SIDES = ['top', 'bottom', 'left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** How thick a strip beside its box an erase reads. */
export const ERASE_STRIP = 2;

/** An erase takes this many samples along each strip. */
export const ERASE_SAMPLES = 16;

export type Paint =
  | { kind: 'fill'; color: string }
  /** Fills with the median colour of the strips on these sides. */
  | { kind: 'erase'; sides: Side[] }
  | { kind: 'blur'; radius: number; passes: number };

/** One step of painting a frame. */
export interface Layer {
  id: string;
  stage: number;
  rect: Rect;
  paint: Paint;
}

const STAGE = { blank: 0, erase: 1, blur: 2, fill: 3 };
const BLANK: Paint = { kind: 'fill', color: '#808080' };
const OUTLINE: Paint = { kind: 'fill', color: '#ff2d55' };
/** A box that has no room for a blur of this radius would stay legible, and is erased instead. */
const WEAKEST_RADIUS = 4;

export function stripOf({ x, y, w, h }: Rect, side: Side): Rect {
  if (side === 'top' || side === 'bottom')
    return { x, y: side === 'top' ? y - ERASE_STRIP : y + h, w, h: ERASE_STRIP };
  return { x: side === 'left' ? x - ERASE_STRIP : x + w, y, w: ERASE_STRIP, h };
}

/** The pixels whose median colour an erase takes. */
export function erasePoints(rect: Rect, sides: readonly Side[]): { x: number; y: number }[] {
  return sides.flatMap((side) => {
    const { x, y, w, h } = stripOf(rect, side);
    return Array.from({ length: ERASE_SAMPLES }, (_, index) => {
      const share = (index + 0.5) / ERASE_SAMPLES;
      return { x: x + Math.floor(share * w), y: y + Math.floor(share * h) };
    });
  });
}

/** The largest radius whose window fits in a plane of this size. */
export function radiusThatFits(radius: number, width: number, height: number): number {
  return Math.min(Math.round(radius), Math.floor((Math.min(width, height) - 1) / 2));
}

function paintOf({ rect, style }: Mask, frame: Size): Paint {
  if (style.type === 'solid') return { kind: 'fill', color: style.color };
  if (style.type === 'blur') {
    const radius = radiusThatFits(style.radius, rect.w, rect.h);
    if (radius >= Math.min(Math.round(style.radius), WEAKEST_RADIUS)) {
      return { kind: 'blur', radius, passes: Math.round(style.passes) };
    }
  }
  const sides = SIDES.filter((side) => {
    const { x, y, w, h } = stripOf(rect, side);
    return x >= 0 && y >= 0 && x + w <= frame.width && y + h <= frame.height;
  });
  return sides.length > 0 ? { kind: 'erase', sides } : BLANK;
}

/**
 * Larger boxes go first, so an erase inside another reads that one's colour and not its blank. The order must not
 * depend on the frame, since a filtergraph has one for a whole chunk.
 */
export function byPaintOrder(a: Layer, b: Layer): number {
  return (
    a.stage - b.stage ||
    b.rect.w * b.rect.h - a.rect.w * a.rect.h ||
    Number(a.id > b.id) - Number(a.id < b.id)
  );
}

function near(a: Rect, b: Rect): boolean {
  const reach = ERASE_STRIP;
  return (
    a.x < b.x + b.w + reach && b.x < a.x + a.w + reach && a.y < b.y + b.h + reach && b.y < a.y + a.h + reach
  );
}

/**
 * How to paint the masks of one frame. Blur and erase read the picture, so a solid or erase box within their
 * reach is blanked first: none of its pixels can then get out through them.
 */
export function hidingLayers(masks: readonly Mask[], frame: Size): Layer[] {
  const layers = masks.map((mask): Layer => {
    const paint = paintOf(mask, frame);
    return { id: mask.id, stage: STAGE[paint.kind], rect: mask.rect, paint };
  });
  const readers = layers.filter(({ paint }) => paint.kind !== 'fill');
  const blanks = layers
    .filter(
      (layer) =>
        layer.paint.kind !== 'blur' &&
        readers.some((other) => other !== layer && near(other.rect, layer.rect)),
    )
    .map((layer) => ({
      ...layer,
      stage: STAGE.blank,
      paint: layer.paint.kind === 'fill' ? layer.paint : BLANK,
    }));
  return [...blanks, ...layers].sort(byPaintOrder);
}

/** For the debug preview: a line just inside the edge of each mask. */
export function outlineLayers(masks: readonly Mask[], frame: Size): Layer[] {
  const weight = frame.height > 720 ? 4 : 2;
  return masks.flatMap(({ id, rect: { x, y, w, h } }) => {
    const line = Math.min(weight, w, h);
    const edges = [
      { x, y, w, h: line },
      { x, y: y + h - line, w, h: line },
      { x, y, w: line, h },
      { x: x + w - line, y, w: line, h },
    ];
    return edges.map((rect, edge) => ({ id: `${edge}/${id}`, stage: STAGE.fill, rect, paint: OUTLINE }));
  });
}

/** Covers a frame whose picture cannot be trusted. */
export function blackout({ width, height }: Size): Layer[] {
  return [
    {
      id: '',
      stage: STAGE.fill,
      rect: { x: 0, y: 0, w: width, h: height },
      paint: { kind: 'fill', color: '#000000' },
    },
  ];
}
