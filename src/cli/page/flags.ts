import { chosenByHand } from '../../edit/changes.ts';
import { BEST_QUALITY, type CaptionMode, type Edit, type Quality } from '../../edit/edit.ts';
import type { ExportOptions } from '../../edit/output.ts';
import type { TrimSettings } from '../../edit/trim.ts';
import type { SourceTime } from '../../geometry/time.ts';
import { durationOf, type Recording } from '../../media/description.ts';

export type SoundChoices = Partial<Edit['sound']>;

export interface TrimChoices {
  trim: Partial<Omit<TrimSettings, 'badge' | 'vad'>>;
  badge: Partial<TrimSettings['badge']>;
  vad: Partial<TrimSettings['vad']>;
  sound: SoundChoices;
}

export interface RenderChoices extends Pick<ExportOptions, 'engine' | 'maxHeight' | 'maxBytes' | 'fps'> {
  from?: SourceTime;
  to?: SourceTime;
  captions?: CaptionMode | 'none';
  quality: Partial<Exclude<Quality, 'screen'>>;
  sound: SoundChoices;
}

/** Lays the flags that were given over saved settings. */
export function over<T extends object>(saved: T, flags: Partial<T> = {}): T {
  return {
    ...saved,
    ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined)),
  };
}

/** Other tracks give other cuts, so saved cuts make way for a detection. */
export function withSound(edit: Edit, choices: SoundChoices): Edit {
  const fixedSegments = choices.detectTracks ? null : edit.fixedSegments;
  return { ...edit, sound: over(edit.sound, choices), fixedSegments };
}

export function requireTracks({ description }: Recording, { detectTracks, heardTracks }: SoundChoices): void {
  const count = description.audio.length;
  const missing = [...(detectTracks ?? []), ...(heardTracks ?? [])].find((track) => track >= count);
  if (missing !== undefined)
    throw new Error(`There is no audio track ${missing + 1}: the recording has ${count}.`);
}

export function requireTime({ description }: Recording, time: SourceTime): void {
  const duration = durationOf(description);
  if (time >= duration)
    throw new Error(`The recording lasts ${duration.toFixed(2)} s, so it has nothing at ${time} s.`);
}

export function withTrimChoices(edit: Edit, { trim, badge, vad, sound }: TrimChoices): Edit {
  const nested = { badge: over(edit.trim.badge, badge), vad: over(edit.trim.vad, vad) };
  return {
    ...withSound(edit, sound),
    trim: over(edit.trim, { ...chosenByHand(edit.trim, trim), ...trim, ...nested }),
    fixedSegments: null,
  };
}

export function withRenderChoices(
  edit: Edit,
  { sound, quality, captions = edit.captions, from = 0, to = Infinity }: RenderChoices,
): Edit {
  const chosen = quality.crf !== undefined || quality.preset !== undefined;
  const saved = (edit.quality === 'screen' ? BEST_QUALITY : edit.quality) as Exclude<Quality, 'screen'>;
  const end = Math.min(edit.bounds.end ?? Infinity, to);
  return {
    ...withSound(edit, sound),
    captions: captions === 'none' ? undefined : captions,
    quality: chosen ? over(saved, quality) : edit.quality,
    bounds: { start: Math.max(edit.bounds.start, from), end: end === Infinity ? null : end },
  };
}
