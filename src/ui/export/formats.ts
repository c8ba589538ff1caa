import type { ExportFormat, ExportOptions, StillFormat } from '../../edit/output.ts';
import type { Description } from '../../media/description.ts';
import type { CaptionFormat } from '../../transcript/captions.ts';

export type CutListFormat = 'edl' | 'fcpxml';

export type Format = { name: string; use: string } & (
  | { kind: 'video' | 'sound'; id: ExportFormat }
  | { kind: 'still'; id: StillFormat }
  | { kind: 'captions'; id: CaptionFormat }
  | { kind: 'cut-list'; id: CutListFormat }
);

const MP4: Format = { kind: 'video', id: 'mp4', name: 'MP4', use: 'Plays anywhere' };

const FORMATS: Format[] = [
  MP4,
  { kind: 'video', id: 'webm', name: 'WebM', use: 'For the web' },
  { kind: 'video', id: 'gif', name: 'GIF', use: 'A silent loop' },
  { kind: 'sound', id: 'mp3', name: 'MP3', use: 'Sound, small' },
  { kind: 'sound', id: 'wav', name: 'WAV', use: 'Sound, lossless' },
  { kind: 'still', id: 'png', name: 'PNG', use: 'This frame' },
  { kind: 'still', id: 'jpeg', name: 'JPEG', use: 'This frame, small' },
  { kind: 'cut-list', id: 'edl', name: 'EDL', use: 'Cuts for an editor' },
  { kind: 'cut-list', id: 'fcpxml', name: 'FCPXML', use: 'Cuts for Final Cut' },
  { kind: 'captions', id: 'srt', name: 'SRT', use: 'Captions' },
  { kind: 'captions', id: 'vtt', name: 'WebVTT', use: 'Captions for the web' },
];

export function formatsFor({ picture, audio }: Description): Format[] {
  return FORMATS.filter(({ kind, id }) => {
    if (kind === 'sound' || kind === 'captions') return audio.length > 0;
    return picture !== null || (kind !== 'still' && id !== 'gif');
  });
}

/** The choices in the dialog. A zero leaves a thing as it is. */
export interface Choices {
  format: Format;
  range: { start: number; end: number } | null;
  height: number;
  fps: number;
  megabytes: number;
}

export const USUAL_CHOICES: Choices = { format: MP4, range: null, height: 0, fps: 0, megabytes: 0 };

/** Null for a format that is not rendered. */
export function optionsOf(
  { format, range, height, fps, megabytes }: Choices,
  { picture }: Description,
  isFast: boolean,
): ExportOptions | null {
  if (format.kind !== 'video' && format.kind !== 'sound') return null;
  const moving = picture !== null && format.kind === 'video';
  return {
    format: format.id,
    engine: isFast && format.id === 'mp4' ? 'fast' : undefined,
    range: range ?? undefined,
    maxHeight: (moving && height) || undefined,
    fps: (moving && fps) || undefined,
    maxBytes: Math.floor(megabytes * 1e6) || undefined,
  };
}
