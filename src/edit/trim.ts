import type { SpeechRules } from '../silence/speech.ts';
import type { SourceRange } from '../geometry/time.ts';

export const DETECTORS = ['audio', 'vad'] as const;
export const TRIM_MODES = ['hybrid', 'speed', 'cut', 'keep'] as const;
export const BADGE_CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;
export const BADGE_THEMES = ['dark', 'light'] as const;
export const BUSY_SCREEN_RULES = ['ignore', 'speed', 'keep'] as const;
export const MAX_SPEED = 1000;

export interface BadgeSettings {
  enabled: boolean;
  corner: (typeof BADGE_CORNERS)[number];
  theme: (typeof BADGE_THEMES)[number];
  /** The badge shows on sped-up parts that last this long in the output. */
  minSeconds: number;
}

/** Lengths are in seconds unless their name says otherwise. */
export interface TrimSettings {
  detector: (typeof DETECTORS)[number];
  /** Speech detection stands in for `detector` where noise fills the pauses. */
  picksDetector?: boolean;
  /** What is kept after a sound grows to take in a soft ending. Vided cuts those off. */
  keepsEndings?: boolean;
  mode: (typeof TRIM_MODES)[number];
  /** The peak, from 0 to 1, at which a tick counts as sound. */
  threshold: number;
  marginBefore: number;
  marginAfter: number;
  /** Silences shorter than this are filled. */
  smoothGap: number;
  /** Sounds shorter than this are dropped. */
  smoothClip: number;
  longSilence: number;
  /** From 1 to `MAX_SPEED`. */
  silentSpeed: number;
  muteSilence: boolean;
  /** What becomes of silence while the screen is busy. */
  busyScreen: (typeof BUSY_SCREEN_RULES)[number];
  badge: BadgeSettings;
  vad: SpeechRules & { keepRanges: SourceRange[] };
}

export const DEFAULT_TRIM: TrimSettings = {
  detector: 'audio',
  mode: 'hybrid',
  threshold: 0.04,
  marginBefore: 0.2,
  marginAfter: 0.2,
  smoothGap: 0.2,
  smoothClip: 0.1,
  longSilence: 1.5,
  silentSpeed: 8,
  muteSilence: true,
  busyScreen: 'ignore',
  badge: { enabled: false, corner: 'top-right', theme: 'dark', minSeconds: 1 },
  vad: {
    threshold: 0.5,
    minSpeechMs: 250,
    minSilenceMs: 300,
    padMs: 150,
    mergeGapSeconds: 0.25,
    keepRanges: [],
  },
};

/** The settings of a new project in the app, and of `clean`. */
export const APP_TRIM: TrimSettings = { ...DEFAULT_TRIM, picksDetector: true, keepsEndings: true };

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const LENGTH = new RegExp(String.raw`^${NUMBER}\s*(ms|s|secs?|seconds?)?$`, 'i');
const LEVEL = new RegExp(String.raw`^${NUMBER}\s*(%|db)?$`, 'i');

/** Reads `0.2`, `0.2s`, `0.2sec` or `200ms` as seconds. */
export function parseLength(text: string | number): number {
  const [, amount, unit] = LENGTH.exec(String(text).trim()) ?? [];
  if (!Number.isFinite(Number(amount)))
    throw new Error(`“${text}” is not a length. Write it like 0.2s or 200ms.`);
  return Number(amount) / (unit?.toLowerCase() === 'ms' ? 1000 : 1);
}

/** Reads one length, which stands for both, or two with a comma between. */
export function parseLengthPair(text: string | number): [number, number] {
  const [first = '', second = first, ...rest] = String(text).split(',');
  if (rest.length > 0)
    throw new Error(`“${text}” has more than two lengths. Write it like 0.2s or 0.2s,0.4s.`);
  return [parseLength(first), parseLength(second)];
}

/** Reads `0.04`, `4%` or `-28dB` as a peak from 0 to 1. */
export function parseThreshold(text: string | number): number {
  const [, amount, unit] = LEVEL.exec(String(text).trim()) ?? [];
  const value = Number(amount);
  const peak = unit === undefined ? value : unit === '%' ? value / 100 : 10 ** (value / 20);
  if (!(peak >= 0 && peak <= 1)) {
    throw new Error(`“${text}” is not a sound level from 0 to 1. Write it like 0.04, 4% or -28dB.`);
  }
  return peak;
}
