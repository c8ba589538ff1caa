import type { Edit } from '../../edit/edit.ts';
import type { Recording } from '../../media/description.ts';

export type SoundChoices = Partial<Edit['sound']>;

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
