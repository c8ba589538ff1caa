import type { Rect } from '../geometry/rect.ts';
import type { MaskStyle } from '../edit/redaction.ts';

/** A label takes at most this share of its box's height and width, and is at most this many points or pixels high. */
const FIT = { height: 0.75, width: 0.94, most: 28 };

/** The size of type at which a label fits its box. `width` is the label's at a size of 1. */
export function captionSize({ w, h }: Rect, width: number): number {
  return Math.min(FIT.most, FIT.height * h, (FIT.width * w) / width);
}

/** Red, green and blue from 0 to 1. */
export function colourOf(style: MaskStyle): number[] {
  const hex = style.type === 'solid' ? style.color : '#000000';
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
}

/** White, or black on a light box. */
export function inkOn(style: MaskStyle): 0 | 1 {
  return (colourOf(style)[1] ?? 0) > 0.6 ? 0 : 1;
}

/** An erase or a blur can be of any colour, so the letters have an edge. */
export function drawCaption(
  context: OffscreenCanvasRenderingContext2D,
  rect: Rect,
  caption: string,
  style: MaskStyle,
): void {
  if (!caption) return;
  const font = (size: number): string => `${size}px Helvetica, Arial, sans-serif`;
  context.font = font(100);
  const size = captionSize(rect, context.measureText(caption).width / 100);
  const [ink, edge] = inkOn(style) ? ['#fff', '#000'] : ['#000', '#fff'];
  Object.assign(context, {
    font: font(size),
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
  });
  Object.assign(context, { fillStyle: ink, strokeStyle: edge, lineWidth: size / 5 });
  if (style.type !== 'solid') context.strokeText(caption, rect.x + rect.w / 2, rect.y + rect.h / 2);
  context.fillText(caption, rect.x + rect.w / 2, rect.y + rect.h / 2);
}
