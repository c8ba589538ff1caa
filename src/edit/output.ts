import type { SourceRange } from '../geometry/time.ts';

export const EXPORT_FORMATS = ['mp4', 'webm', 'gif', 'mp3', 'wav'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const STILL_FORMATS = ['png', 'jpeg'] as const;
export type StillFormat = (typeof STILL_FORMATS)[number];

/** `fast` is the browser's own H.264 encoder, which makes MP4 only. */
export const ENGINES = ['ffmpeg', 'fast'] as const;
export type EngineName = (typeof ENGINES)[number];

/** The choices of one export. The quality and the audio preset are part of the edit. */
export interface ExportOptions {
  format: ExportFormat;
  /** By default `ffmpeg`, which also takes over where `fast` cannot do the job. */
  engine?: EngineName;
  /** Only this stretch of the recording. */
  range?: SourceRange;
  /** Shrinks the picture to at most this height. */
  maxHeight?: number;
  /** The file is made to fit in this many bytes. */
  maxBytes?: number;
  /** Frames a second, in place of the recording's usual rate. */
  fps?: number;
  /** `outline` is the debug preview and `none` the trimmed video: neither hides anything. */
  masks?: 'hide' | 'outline' | 'none';
}

export function isVideo(format: ExportFormat): boolean {
  return format !== 'mp3' && format !== 'wav';
}

/** Whether the options ask for the whole, redacted result as an MP4. */
export function isPlain({ format, masks = 'hide', range, maxHeight, maxBytes, fps }: ExportOptions): boolean {
  return format === 'mp4' && masks === 'hide' && (range ?? maxHeight ?? maxBytes ?? fps) === undefined;
}
