import type { Badge } from '../edit/badge.ts';
import { captionAt, type Caption } from '../edit/captions.ts';
import { evenSize } from '../geometry/picture.ts';
import { hidingLayers, isBeforeBlur, outlineLayers, type Layer } from '../edit/layers.ts';
import type { ExportOptions } from '../edit/output.ts';
import { badgeAt, masksAt, type Plan } from '../edit/plan.ts';
import { tickOfFrame } from '../edit/time-map.ts';
import { framesPerSecond } from '../geometry/time.ts';
import { pictureOf } from '../media/description.ts';

export type MaskMode = NonNullable<ExportOptions['masks']>;

/** All that decides one output frame's pixels. */
export interface Shot {
  tick: number;
  layers: Layer[];
  badge: Badge | null;
  caption?: Caption;
}

/** A run of output frames that is rendered in one go. Its ticks rise. */
export type Chunk = Shot[];

/** Chunks end at multiples of this on the source clock, so an edit in one place leaves the others as they were. */
const GRID_SECONDS = 12;
/** Skipping this much is quicker with a seek than by decoding it. */
const SEEK_SECONDS = 4;
/** A chunk's filtergraph has a branch for each blur of one size, and each branch can hold a whole frame. */
const BRANCH_PIXELS = 64e6;
const MOST_BRANCHES = 60;

/** The work of making output frames from a run of ticks, in frames. Decoding is about a third of a frame's. */
export function frameCost(frames: number, ticks: number): number {
  return 0.7 * frames + 0.3 * ticks;
}

export function shotAt(plan: Plan, tick: number, mode: MaskMode): Shot {
  const masks = mode === 'none' ? [] : masksAt(plan, tick);
  const layers = mode === 'outline' ? outlineLayers(masks, evenSize(pictureOf(plan))) : hidingLayers(masks);
  return { tick, layers, badge: badgeAt(plan, tick), caption: captionAt(plan, tick) };
}

/** Layers with the same key differ only in their place. */
export function branchKey({ id, stage, rect, paint }: Layer): string {
  return JSON.stringify([id, stage, rect.w, rect.h, paint]);
}

export function* outputTicks(plan: Plan): Generator<number> {
  for (let frame = 0; frame < plan.frames; frame++) yield tickOfFrame(plan, frame);
}

/** Groups ticks into chunks, one at a time, so that memory does not grow with the recording's length. */
export function* chunksOf(plan: Plan, ticks: Iterable<number>, mode: MaskMode): Generator<Chunk> {
  const { width, height } = pictureOf(plan);
  const fps = framesPerSecond(plan.rate);
  const budget = Math.min(MOST_BRANCHES, BRANCH_PIXELS / (width * height));
  // A call to the engine has a fixed cost, which would outweigh a short chunk of a small picture.
  const grid = Math.round(GRID_SECONDS * fps) * (width * height < 250_000 ? 5 : 1);
  let chunk: Chunk = [];
  let branches = new Set<string>();
  for (const tick of ticks) {
    const shot = shotAt(plan, tick, mode);
    // The other layers can be painted outside the filtergraph, in any number.
    const keys = shot.layers.filter((layer) => !isBeforeBlur(layer)).map(branchKey);
    const last = chunk.at(-1)?.tick;
    if (last !== undefined) {
      const added = keys.filter((key) => !branches.has(key)).length;
      const crowded = added > 0 && branches.size + added > Math.max(budget, 2 * keys.length);
      if (
        crowded ||
        tick - last > SEEK_SECONDS * fps ||
        Math.floor(tick / grid) !== Math.floor(last / grid)
      ) {
        yield chunk;
        [chunk, branches] = [[], new Set()];
      }
    }
    chunk.push(shot);
    for (const key of keys) branches.add(key);
  }
  if (chunk.length > 0) yield chunk;
}
