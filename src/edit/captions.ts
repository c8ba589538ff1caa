/** A plan's captions, on the output's clock and on its picture. */
import { lastAtOrBefore } from '../geometry/ranges.ts';
import type { Rect, Size } from '../geometry/rect.ts';
import { secondsOf } from '../geometry/time.ts';
import { cuesOf, type Cue } from '../transcript/captions.ts';
import { isFiller } from '../transcript/words.ts';
import type { CaptionMode } from './edit.ts';
import { isHeard, type ScriptWord } from './script.ts';
import { frameOfTick, outputDuration, toOutputTime, type TimeMap } from './time-map.ts';

export interface Captions {
  mode: CaptionMode;
  /** In source time, so that they follow any change of the cuts. */
  script: ScriptWord[];
}

/** A caption that is burnt in. */
export interface Caption {
  lines: string[];
  /** Of its type, in pixels. */
  size: number;
  rect: Rect;
}

type Captioned = TimeMap & { captions?: Captions; picture: Size | null };

/** The type's size as a share of the picture's height, and at most of its width. The rest is in that size. */
const TYPE = { ofHeight: 0.042, ofWidth: 0.036, letter: 0.54, line: 1.3, margin: 0.5, bottom: 1.2 };

/** Fillers and what is cut or muted are left out. */
export function captionCues(map: TimeMap, script: ScriptWord[]): Cue[] {
  const words = script
    .filter((word) => word.silenced !== 'mute' && !isFiller(word) && isHeard(map, word))
    .map(({ text, start, end }) => ({ text, start: toOutputTime(map, start), end: toOutputTime(map, end) }));
  return cuesOf(words, outputDuration(map));
}

const known = new WeakMap<Captioned, Cue[]>();

/** None unless the plan has its captions in this way. */
export function cuesIn(plan: Captioned, mode: CaptionMode): Cue[] {
  if (plan.captions?.mode !== mode) return [];
  const cues = known.get(plan) ?? captionCues(plan, plan.captions.script);
  known.set(plan, cues);
  return cues;
}

function laidOut(lines: string[], { width, height }: Size): Caption {
  const even = (value: number): number => Math.max(0, 2 * Math.floor(value / 2));
  const size = Math.max(6, Math.round(Math.min(TYPE.ofHeight * height, TYPE.ofWidth * width)));
  const longest = Math.max(...lines.map(({ length }) => length));
  const w = even(Math.min(width, size * (TYPE.letter * longest + 2 * TYPE.margin)));
  const h = even(Math.min(height, size * (TYPE.line * lines.length + TYPE.margin)));
  return { lines, size, rect: { x: even((width - w) / 2), y: even(height - h - TYPE.bottom * size), w, h } };
}

export function captionAt(plan: Captioned, tick: number): Caption | undefined {
  const cues = cuesIn(plan, 'burn');
  if (cues.length === 0 || !plan.picture) return undefined;
  const time = secondsOf(frameOfTick(plan, tick) + 0.5, plan.rate);
  const cue = cues[lastAtOrBefore(cues, time, ({ start }) => start)];
  return cue && time < cue.end ? laidOut(cue.lines, plan.picture) : undefined;
}
