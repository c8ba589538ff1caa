import { lastAtOrBefore } from '../../geometry/ranges.ts';
import { ACTIONS, type Action } from '../../edit/edit.ts';
import type { Part } from '../../edit/parts.ts';
import { formatTime, framesPerSecond, type Rate } from '../../geometry/time.ts';
import type { Palette } from './palette.ts';
import type { TimeWindow } from './time-window.svelte.ts';

/** A layer of the timeline, in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  height: number;
  palette: Palette;
  view: TimeWindow;
}

const RULER_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];
const LABEL_ROOM = 64;

export function paintRuler({ context, height, palette, view }: Surface, rate: Rate): void {
  const fps = framesPerSecond(rate);
  const pixelsPerSecond = (view.width / view.span) * fps;
  const step = RULER_SECONDS.find((seconds) => seconds * pixelsPerSecond >= LABEL_ROOM) ?? 14_400;
  for (let mark = Math.floor(view.start / fps / step); mark * step * fps < view.end; mark++) {
    const x = Math.round(view.xOf(mark * step * fps));
    context.fillStyle = palette.line;
    context.fillRect(x, 6, 1, height - 6);
    context.fillStyle = palette.muted;
    const label = formatTime(mark * step, step < 1 ? 1 : 0);
    if (x + 5 + context.measureText(label).width < view.width) context.fillText(label, x + 5, height - 6);
  }
}

/** Slanted lines for a cut and chevrons for a sped-up part, so that colour is not the only difference. */
function patternFor(context: CanvasRenderingContext2D, action: Action, colour: string): CanvasPattern | null {
  const ratio = Math.ceil(context.getTransform().a);
  const side = action === 'cut' ? 7 : 14;
  const pen = new OffscreenCanvas(side * ratio, side * ratio).getContext('2d');
  if (!pen || action === 'keep') return null;
  pen.scale(ratio, ratio);
  pen.strokeStyle = colour;
  pen.globalAlpha = 0.4;
  pen.stroke(new Path2D(action === 'cut' ? 'M0 7L7 0M-1 1L1 -1M6 8L8 6' : 'M5 4L8 7L5 10'));
  const pattern = context.createPattern(pen.canvas, 'repeat');
  pattern?.setTransform({ a: 1 / ratio, d: 1 / ratio });
  return pattern;
}

function partsInView(parts: Part[], view: TimeWindow): Part[] {
  const indexAt = (tick: number): number => lastAtOrBefore(parts, tick, ({ start }) => start);
  return parts.slice(Math.max(0, indexAt(view.start)), indexAt(view.end) + 1);
}

interface Run {
  action: Action;
  left: number;
  right: number;
}

/** Whole pixels, so that there are never more runs than pixels, however many parts there are. */
function runsOf(parts: Part[], view: TimeWindow): Run[] {
  const runs: Run[] = [];
  for (const { start, end, action } of parts) {
    const left = Math.max(0, Math.round(view.xOf(start)));
    const right = Math.min(view.width, Math.round(view.xOf(end)));
    const last = runs.at(-1);
    if (right <= left) continue;
    if (last?.action === action) last.right = right;
    else runs.push({ action, left, right });
  }
  return runs;
}

/** A square root lifts quiet sound, so that a threshold of a few percent is well clear of the axis. */
function reachOf(peak: number, height: number): number {
  return Math.sqrt(Math.min(1, peak)) * (height / 2 - 3);
}

function paintWave({ context, height, view }: Surface, { left, right }: Run, peaks: Float32Array): void {
  const { start, span, width } = view;
  for (let x = left; x < right; x++) {
    const first = Math.floor(start + (x / width) * span);
    const end = Math.max(first + 1, Math.floor(start + ((x + 1) / width) * span));
    let peak = 0;
    for (let tick = first; tick < end; tick++) peak = Math.max(peak, peaks[tick] ?? 0);
    const reach = Math.max(0.5, reachOf(peak, height));
    context.fillRect(x, height / 2 - reach, 1, 2 * reach);
  }
}

function paintLabel({ context, palette }: Surface, words: string, x: number, colour: string): void {
  context.fillStyle = colour;
  context.beginPath();
  context.roundRect(x, 4, context.measureText(words).width + 8, 15, 4);
  context.fill();
  context.fillStyle = palette.text;
  context.fillText(words, x + 4, 15.5);
}

/** The edges of parts that are wide enough to show them, with their speed, and a bar under those set by hand. */
function paintDetails(surface: Surface, parts: Part[]): void {
  const { context, height, palette, view } = surface;
  for (const { start, end, action, speed, manual } of parts) {
    const left = Math.max(0, Math.round(view.xOf(start)));
    const width = Math.min(view.width, Math.round(view.xOf(end))) - left;
    if (manual) {
      context.fillStyle = palette.strong[action];
      context.fillRect(left, height - 3, Math.max(1, width), 3);
    }
    if (width < 6) continue;
    context.fillStyle = palette.surface;
    if (left > 0) context.fillRect(left - 1, 0, 2, height);
    const words = action === 'cut' ? 'Cut' : `${Number(speed.toFixed(1))}×`;
    if (action !== 'keep' && width > 44) paintLabel(surface, words, left + 5, palette.surface);
  }
}

export interface Sound {
  parts: Part[];
  peaks: Float32Array | undefined;
  /** Null where the cuts do not go by the level. */
  threshold: number | null;
}

export function paintSound(surface: Surface, { parts, peaks, threshold }: Sound): void {
  const { context, height, palette, view } = surface;
  const visible = partsInView(parts, view);
  const runs = runsOf(visible, view);
  for (const action of ACTIONS) {
    const own = runs.filter((run) => run.action === action);
    context.fillStyle = palette.soft[action];
    for (const { left, right } of own) context.fillRect(left, 0, right - left, height);
    const pattern = patternFor(context, action, palette.strong[action]);
    if (pattern) {
      context.fillStyle = pattern;
      for (const { left, right } of own)
        if (right - left > 2) context.fillRect(left, 0, right - left, height);
    }
    context.fillStyle = palette.strong[action];
    if (peaks) for (const run of own) paintWave(surface, run, peaks);
  }
  paintDetails(surface, visible);

  if (!peaks || threshold === null) return;
  const reach = Math.round(reachOf(threshold, height));
  context.strokeStyle = palette.text;
  context.globalAlpha = 0.55;
  context.setLineDash([3, 4]);
  for (const y of [height / 2 - reach - 0.5, height / 2 + reach + 0.5]) {
    context.stroke(new Path2D(`M0 ${y}H${view.width}`));
  }
}
