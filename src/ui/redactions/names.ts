import type { MaskStyle, Redaction, SoundRedaction } from '../../edit/redaction.ts';
import { formatTime, type SourceRange } from '../../geometry/time.ts';

export type AnyRedaction = Redaction | SoundRedaction;

export const STYLE_NAMES: Record<MaskStyle['type'], string> = {
  blur: 'Blur',
  solid: 'Solid',
  erase: 'Erase',
};
export const SOUND_NAMES: Record<SoundRedaction['kind'], string> = { mute: 'Mute', bleep: 'Bleep' };

export function isBox(item: AnyRedaction): item is Redaction {
  return 'path' in item;
}

/** Its label or, without one, a name from its id: `Box 3`. */
export function nameOf(item: AnyRedaction): string {
  const id = (isBox(item) && item.leader) || item.id;
  const number = /^(?:redaction|sound)_0*(\d+)$/.exec(id)?.[1] ?? id;
  return item.label.trim() || `${isBox(item) ? 'Box' : SOUND_NAMES[item.kind]} ${number}`;
}

export function coversAll({ start, end }: SourceRange, duration: number): boolean {
  return start <= 0 && end >= duration - 1e-3;
}

export function formatRange({ start, end }: SourceRange): string {
  return `${formatTime(start, 1)} – ${formatTime(end, 1)}`;
}
