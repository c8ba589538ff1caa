/** What the check does with the whole frames of a finished file. None of it depends on reading. */
import type { Layer } from '../../edit/layers.ts';
import type { Plan } from '../../edit/plan.ts';
import { tickOfFrame } from '../../edit/time-map.ts';
import { coverOf, evenSize } from '../../geometry/picture.ts';
import { meet, roundedOut, type Rect } from '../../geometry/rect.ts';
import { secondsOf, tickAt } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { shotAt } from '../../render/chunks.ts';
import { stampsOf } from '../../render/stamps.ts';
import { toYuv } from '../../render/colour.ts';
import { showsMask, type Expected } from '../../secrets/check/mask-detail.ts';
import {
  confirmed,
  rectOf,
  Witness,
  type Hidden,
  type MaskOf,
  type Suspect,
} from '../../secrets/check/witness.ts';
import { matchAt } from '../../secrets/follow/match.ts';
import { afterMotion } from '../../secrets/follow/pose.ts';
import { templateOfBox } from '../../secrets/follow/template.ts';
import type { Stretch } from '../../secrets/follow/transcript.ts';
import type { Onlooker } from '../scan/changes.ts';
import { withGreyFrames } from '../scan/grey-frames.ts';

/** Where the recording shows what a redaction hides. */
export interface Source {
  id: string;
  tick: number;
  rect: Rect;
}

export interface Brief {
  original: Recording;
  plan: Plan;
  sources: Source[];
}

/** Frames of the finished file, and a place on them. `id` is a redaction's. */
export interface Fault extends Stretch {
  id: string;
}

export interface Inspection {
  /** Runs of frames that lack a mask. The place is that on the first. */
  gaps: Fault[];
  /** Where the pixels of something hidden show. */
  shown: Fault[];
  /** How many different things were looked for by their pixels. */
  sought: number;
}

interface Secret extends Hidden {
  id: string;
}

function expectedOf({ paint }: Layer, rect: Rect, scale: number): Expected {
  if (paint.kind === 'fill') return { rect, slope: 0, brightness: toYuv(paint.color)[0] };
  if (paint.kind === 'erase') return { rect, slope: 0, ruled: true };
  return { rect, slope: (2 * 255) / (2 * paint.radius + 1) / scale };
}

/** By each redaction's id, the pixels that it hides. Those that hide the same share them. */
function secretsOf({ original, sources }: Brief): Promise<Map<string, Secret>> {
  return withGreyFrames(original, async (frames) => {
    const secrets = new Map<string, Secret>();
    for (const { id, tick, rect } of sources.toSorted((a, b) => a.tick - b.tick)) {
      const box = coverOf(rect, pictureOf(original.description));
      const frame = await frames.at(tick);
      const template = box && templateOfBox(frame, box);
      if (!template) continue;
      const { x, y, w, h } = template.home;
      const twin = [...new Set(secrets.values())].find(
        ({ template: other }) =>
          other.width === w && other.height === h && matchAt(other, frame, { x, y, scale: 1 }).exact,
      );
      secrets.set(id, twin ?? { id, template });
    }
    return secrets;
  });
}

/** A few characters can be any text's. They are a secret's if the recording has the rest of it beside them. */
function shownOf(suspects: Suspect<Secret>[], { original, plan }: Brief, scale: number): Promise<Fault[]> {
  return withGreyFrames(original, async (frames) => {
    const shown: Fault[] = [];
    for (const suspect of suspects) {
      const { secret, start, end } = suspect;
      let pose = suspect.proven ? suspect.pose : undefined;
      if (!pose) {
        const tick = tickAt(secondsOf(tickOfFrame(plan, start) + 0.5, plan.rate), plan.trackRate);
        const inOriginal = { ...suspect, pose: afterMotion(suspect.pose, { x: 0, y: 0, scale: 1 / scale }) };
        const whole = confirmed(inOriginal, await frames.at(Math.min(tick, original.description.ticks - 1)));
        pose = whole && afterMotion(whole, { x: 0, y: 0, scale });
      }
      if (pose) shown.push({ id: secret.id, start, end, rect: roundedOut(rectOf({ ...suspect, pose })) });
    }
    return shown;
  });
}

/** A worker serves one check, whose stretches all look for the same pixels. */
let sought: Promise<Map<string, Secret>> | undefined;

export async function inspectionOf(finished: Recording, brief: Brief): Promise<Onlooker<Inspection>> {
  const { plan } = brief;
  const [from, to] = [evenSize(pictureOf(plan)), evenSize(pictureOf(finished.description))];
  const [across, down] = [to.width / from.width, to.height / from.height];
  const scaled = ({ x, y, w, h }: Rect): Rect => {
    const { ceil, floor } = Math;
    return { x: ceil(x * across), y: ceil(y * down), w: floor(w * across), h: floor(h * down) };
  };
  const secrets = await (sought ??= secretsOf(brief));
  const distinct = [...new Set(secrets.values())];
  const witness = new Witness(distinct, across);
  const gaps: Fault[] = [];

  const shotOf = (frame: number): ReturnType<typeof shotAt> | undefined =>
    frame >= 0 && frame < plan.frames ? shotAt(plan, tickOfFrame(plan, frame), 'hide') : undefined;
  const ownOf = (layers: Layer[]): MaskOf<Secret>[] =>
    [...new Map(layers.map((layer) => [layer.id, layer])).values()].flatMap(({ id, rect }) => {
      const secret = secrets.get(id);
      return secret ? [{ secret, rect: scaled(rect) }] : [];
    });
  let shots: ReturnType<typeof shotOf>[] | undefined;
  let end = 0;

  return {
    see(picture, frame, changed) {
      shots = [...(shots?.slice(1) ?? [shotOf(frame - 1), shotOf(frame)]), shotOf(frame + 1)];
      end = Math.min(plan.frames, frame + 1);
      const [before, shot, after] = shots;
      if (!shot) return;
      const { layers } = shot;
      const rects = [...layers, ...stampsOf(shot)].map(({ rect }) => scaled(rect));
      for (const [index, layer] of layers.entries()) {
        const { id } = layer;
        const rect = scaled(layer.rect);
        const above = rects.slice(index + 1).filter((other) => meet(other, rect));
        if (showsMask(picture, expectedOf(layer, rect, across), above)) continue;
        const open = gaps.findLast((gap) => gap.id === id && gap.end >= frame);
        if (open) open.end = frame + 1;
        else gaps.push({ id, start: frame, end: frame + 1, rect });
      }
      if (changed.length === 0) return;
      const lapsed = [...(before?.layers ?? []), ...(after?.layers ?? [])].filter(
        ({ id }) => !layers.some((layer) => layer.id === id),
      );
      witness.look(picture, frame, changed, { masks: rects, own: ownOf(layers), lapsed: ownOf(lapsed) });
    },
    finish: async () => ({
      gaps,
      shown: await shownOf(witness.finish(end), brief, across),
      sought: distinct.length,
    }),
  };
}
