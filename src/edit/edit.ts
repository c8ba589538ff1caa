import type { Finding } from './findings.ts';
import {
  DEFAULT_BLUR,
  DEFAULT_POLICY,
  type MaskStyle,
  type Redaction,
  type RedactionType,
  type SoundRedaction,
} from './redaction.ts';
import type { SourceRange, SourceTime } from '../geometry/time.ts';
import type { Word } from '../transcript/words.ts';
import { APP_TRIM, DEFAULT_TRIM, type TrimSettings } from './trim.ts';

export const ACTIONS = ['keep', 'speed', 'cut'] as const;
export type Action = (typeof ACTIONS)[number];

export const CAPTION_MODES = ['track', 'burn'] as const;
export type CaptionMode = (typeof CAPTION_MODES)[number];

export const AUDIO_PRESETS = ['none', 'level', 'voice-safe'] as const;
export type AudioPreset = (typeof AUDIO_PRESETS)[number];

export const AUDIO_PRESET_DESCRIPTIONS: Record<AudioPreset, string> = {
  none: 'The sound as it was recorded.',
  level: 'Even loudness (-18 LUFS), with peaks limited to -2 dB.',
  'voice-safe': 'Less rumble, a clearer and steadier voice, then even loudness.',
};

export const X264_PRESETS = [
  'ultrafast',
  'superfast',
  'veryfast',
  'faster',
  'fast',
  'medium',
  'slow',
  'slower',
  'veryslow',
] as const;

/** `screen` is x264 tuned for screen recordings. */
export type Quality = 'screen' | { crf: number; preset: (typeof X264_PRESETS)[number] };
export const BEST_QUALITY: Quality = { crf: 16, preset: 'medium' };

/** The user's own decision on a stretch, which holds whatever the trim settings are. */
export interface Override extends SourceRange {
  action: Action;
}

/** A stretch that is in the output, as a cut list gives it. */
export interface FixedSegment extends SourceRange {
  speed: number;
  muted: boolean;
}

/**
 * Everything that the user decided, in source time and upright display pixels. It is plain data and is never
 * changed in place.
 */
export interface Edit {
  trim: TrimSettings;
  /** An imported cut list. It stands in for detection until a trim setting changes. */
  fixedSegments: FixedSegment[] | null;
  /** Where two overlap, the later in the list wins. */
  overrides: Override[];
  /** Places where a part is divided, so that each side can be decided alone. */
  splits: SourceTime[];
  /** All before `start` and after `end` is cut. A null `end` is the end of the recording. */
  bounds: { start: SourceTime; end: SourceTime | null };
  redactions: Redaction[];
  soundRedactions: SoundRedaction[];
  /** What a scan found, hidden or not. */
  findings: Finding[];
  /** The user chose to go on without a scan of this recording. */
  scanSkipped?: boolean;
  /** The recording's frames change shape, and the boxes are placed on them at their own size. */
  keepsShape?: boolean;
  /** The user's corrections of the transcript. Each replaces the words in its time. */
  spellings?: Word[];
  /** How a video gets its captions. Without it, it has none. */
  captions?: CaptionMode;
  /** The highest number that an id has had, so that none is used twice. */
  lastId: number;
  policy: RedactionType[];
  defaults: { bufferBefore: number; bufferAfter: number; style: MaskStyle };
  /** Tracks are counted from 0. Null stands for all of them. */
  sound: { preset: AudioPreset; detectTracks: number[] | null; heardTracks: number[] | null };
  quality: Quality;
  thumbnails: { interval: number; width: number };
}

export function newEdit(): Edit {
  return structuredClone({
    trim: DEFAULT_TRIM,
    fixedSegments: null,
    overrides: [],
    splits: [],
    bounds: { start: 0, end: null },
    redactions: [],
    soundRedactions: [],
    findings: [],
    lastId: 0,
    policy: DEFAULT_POLICY,
    defaults: { bufferBefore: 0.5, bufferAfter: 0.5, style: DEFAULT_BLUR },
    sound: { preset: 'none', detectTracks: null, heardTracks: null },
    quality: 'screen',
    thumbnails: { interval: 1, width: 640 },
  });
}

/** A new project of the app. Its boxes erase, since a blur can be undone. The command line keeps Vided's blur. */
export function newAppEdit(): Edit {
  const edit = newEdit();
  return {
    ...edit,
    trim: structuredClone(APP_TRIM),
    defaults: { ...edit.defaults, style: { type: 'erase' } },
  };
}

/** The numbers of the tracks that a choice stands for, in a recording with `count` of them. */
export function chosenTracks(choice: readonly number[] | null, count: number): number[] {
  return Array.from({ length: count }, (_, track) => track).filter(
    (track) => choice?.includes(track) ?? true,
  );
}
