import { meet, type Rect } from '../../geometry/rect.ts';
import { showsMask, type Expected } from '../../secrets/check/mask-detail.ts';
import type { Layer } from '../../edit/layers.ts';
import type { Plan } from '../../edit/plan.ts';
import { tickOfFrame } from '../../edit/time-map.ts';
import { evenSize } from '../../geometry/picture.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { shotAt } from '../../render/chunks.ts';
import { toYuv } from '../../render/colour.ts';
import type { Report } from '../bridge.ts';
import { readText, type RecordingText } from '../scan/worker.ts';

/** A run of a finished file's frames that lack a mask. `rect` is its place on the first. */
export interface Gap {
  id: string;
  start: number;
  end: number;
  rect: Rect;
}

function expectedOf({ paint }: Layer, rect: Rect, scale: number): Expected {
  if (paint.kind === 'fill') return { rect, slope: 0, brightness: toYuv(paint.color)[0] };
  return { rect, slope: paint.kind === 'blur' ? (2 * 255) / (2 * paint.radius + 1) / scale : 0 };
}

/** Reads a finished file's text, and looks for each of the plan's masks on each frame. */
export async function inspect(
  finished: Recording,
  plan: Plan,
  report: Report,
): Promise<RecordingText & { gaps: Gap[] }> {
  const [from, to] = [evenSize(pictureOf(plan)), pictureOf(finished.description)];
  const [across, down] = [to.width / from.width, to.height / from.height];
  const scaled = ({ x, y, w, h }: Rect): Rect => {
    const { ceil, floor } = Math;
    return { x: ceil(x * across), y: ceil(y * down), w: floor(w * across), h: floor(h * down) };
  };
  const gaps: Gap[] = [];
  const text = await readText(finished, report, (picture, frame) => {
    if (frame >= plan.frames) return;
    const { layers, badge } = shotAt(plan, tickOfFrame(plan, frame), 'hide');
    const rects = [...layers, ...(badge ? [badge] : [])].map(({ rect }) => scaled(rect));
    for (const [index, layer] of layers.entries()) {
      const { id } = layer;
      const rect = scaled(layer.rect);
      const above = rects.slice(index + 1).filter((other) => meet(other, rect));
      if (showsMask(picture, expectedOf(layer, rect, across), above)) continue;
      const open = gaps.findLast((gap) => gap.id === id && gap.end >= frame);
      if (open) open.end = frame + 1;
      else gaps.push({ id, start: frame, end: frame + 1, rect });
    }
  });
  return { ...text, gaps };
}
