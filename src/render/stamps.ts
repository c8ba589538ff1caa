/** What is laid over a frame once its masks are painted. */
import type { Badge } from '../edit/badge.ts';
import type { Caption } from '../edit/captions.ts';
import { canvasOf } from '../media/picture/frames.ts';

export type Stamp = Badge | Caption;

export function stampsOf({ badge, caption }: { badge: Badge | null; caption?: Caption }): Stamp[] {
  return [badge, caption].flatMap((stamp) => stamp ?? []);
}

/** A stamp alone, on a clear ground. It has no colour, so no colour matrix can change it. */
export function drawStamp(stamp: Stamp): OffscreenCanvas {
  return 'lines' in stamp ? drawCaption(stamp) : drawBadge(stamp);
}

/** Its ground is opaque, since the check does not read what lies under it. */
function drawCaption({ lines, size, rect: { w, h } }: Caption): OffscreenCanvas {
  const context = canvasOf({ width: w, height: h });
  context.fillStyle = '#101010';
  context.fillRect(0, 0, w, h);
  Object.assign(context, {
    fillStyle: '#ffffff',
    font: `${size}px Helvetica, Arial, sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  const step = (h - size / 2) / lines.length;
  for (const [index, line] of lines.entries())
    context.fillText(line, w / 2, size / 4 + (index + 0.5) * step, Math.max(1, w - size / 2));
  return context.canvas;
}

function drawBadge({ text, theme, rect: { w, h } }: Badge): OffscreenCanvas {
  const context = canvasOf({ width: w, height: h });
  context.fillStyle = theme === 'dark' ? 'rgb(16 16 16 / 0.82)' : 'rgb(250 250 250 / 0.9)';
  context.roundRect(0, 0, w, h, h * 0.24);
  context.fill();
  context.fillStyle = theme === 'dark' ? '#ffffff' : '#101010';
  context.beginPath();
  for (const left of [0.3, 0.62]) {
    context.moveTo(left * h, 0.28 * h);
    context.lineTo((left + 0.34) * h, 0.5 * h);
    context.lineTo(left * h, 0.72 * h);
  }
  context.fill();
  context.font = `bold ${Math.round(h * 0.52)}px sans-serif`;
  context.fillText(text, 1.08 * h, 0.68 * h, w - 1.3 * h);
  return context.canvas;
}
