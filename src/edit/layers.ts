import { meet, type Rect, type Size } from '../geometry/rect.ts';
import type { Mask } from './plan.ts';

export type Paint =
  | { kind: 'fill'; color: string }
  /** Continues the picture from outside all of the frame's erases and fills. */
  | { kind: 'erase' }
  | { kind: 'blur'; radius: number; passes: number };

/** One step of painting a frame. */
export interface Layer {
  id: string;
  stage: number;
  rect: Rect;
  paint: Paint;
}

const STAGE = { erase: 0, fill: 1, blur: 2, overBlur: 3 };
const OUTLINE: Paint = { kind: 'fill', color: '#ff2d55' };
/** A box that has no room for a blur of this radius would stay legible, and is erased instead. */
const WEAKEST_RADIUS = 4;

/** The largest radius whose window fits in a plane of this size. */
export function radiusThatFits(radius: number, width: number, height: number): number {
  return Math.min(Math.round(radius), Math.floor((Math.min(width, height) - 1) / 2));
}

function paintOf({ rect, style }: Mask): Paint {
  if (style.type === 'solid') return { kind: 'fill', color: style.color };
  if (style.type === 'blur') {
    const radius = radiusThatFits(style.radius, rect.w, rect.h);
    if (radius >= Math.min(Math.round(style.radius), WEAKEST_RADIUS)) {
      return { kind: 'blur', radius, passes: Math.round(style.passes) };
    }
  }
  return { kind: 'erase' };
}

/** Larger boxes go first. The order must not depend on the frame, since a filtergraph has one for a whole chunk. */
export function byPaintOrder(a: Layer, b: Layer): number {
  return (
    a.stage - b.stage ||
    b.rect.w * b.rect.h - a.rect.w * a.rect.h ||
    Number(a.id > b.id) - Number(a.id < b.id)
  );
}

/** Whether a layer is painted before any blur. Such layers come first. */
export function isBeforeBlur({ stage }: Layer): boolean {
  return stage < STAGE.blur;
}

/**
 * How to paint the masks of one frame. A blur reads the picture, so it comes after the erases and solids: none of their
 * pixels can then get out through it. A solid that it smears is painted again.
 */
export function hidingLayers(masks: readonly Mask[]): Layer[] {
  const layers = masks
    .map((mask): Layer => {
      const paint = paintOf(mask);
      return { id: mask.id, stage: STAGE[paint.kind], rect: mask.rect, paint };
    })
    .sort(byPaintOrder);
  const above = layers.filter(({ paint }) => paint.kind === 'blur');
  for (const layer of layers) {
    if (layer.paint.kind === 'fill' && above.some(({ rect }) => meet(rect, layer.rect)))
      above.push({ ...layer, stage: STAGE.overBlur });
  }
  return [...layers.filter(isBeforeBlur), ...above];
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
