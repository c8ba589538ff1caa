/**
 * The stored form of an edit, in the database and in the `hushcut` objects of a project folder. A field that is
 * added later needs a default here, so that older projects still open.
 */
import * as v from 'valibot';
import { SECRET_KINDS } from '../../secrets/kinds/kind.ts';
import {
  ACTIONS,
  AUDIO_PRESETS,
  CAPTION_MODES,
  X264_PRESETS,
  type Edit,
  type Quality,
} from '../../edit/edit.ts';
import type { Finding } from '../../edit/findings.ts';
import type { Rect } from '../../geometry/rect.ts';
import { LIMITS } from '../../edit/limits.ts';
import type { MaskStyle, Path, Redaction, SoundRedaction } from '../../edit/redaction.ts';
import {
  BADGE_CORNERS,
  BADGE_THEMES,
  BUSY_SCREEN_RULES,
  DETECTORS,
  MAX_SPEED,
  TRIM_MODES,
  type TrimSettings,
} from '../../edit/trim.ts';
import { objectOr } from './fault.ts';
import {
  asWord,
  boolean,
  choice,
  colour,
  count,
  maybe,
  number,
  object,
  positive,
  text,
  type Schema,
  remembered,
} from './values.ts';

export const speed = number(1, MAX_SPEED);
export const crf = number(0, 51);
export const blurRadius = number(1, 1000);
export const blurPasses = number(1, 100);
export const STYLE_TYPES = ['blur', 'solid', 'erase'] as const;

const range = { start: number(), end: number() };

/** A list of redactions. Its length is checked first, so that the refusal is quick. */
export function redactionList<Item>(item: Schema<Item>): Schema<Item[]> {
  const figure = (amount: number): string => amount.toLocaleString('en');
  return v.pipe(
    v.unknown(),
    v.check(
      (list) => !Array.isArray(list) || list.length <= LIMITS.redactions,
      ({ input }) =>
        `there are ${figure((input as unknown[]).length)} redactions, and the limit is ${figure(LIMITS.redactions)}`,
    ),
    v.array(item),
  );
}

const blur = object({ type: choice(['blur']), radius: blurRadius, passes: blurPasses });
const solid = object({ type: choice(['solid']), color: colour });
const erase = object({ type: choice(STYLE_TYPES) }) as Schema<{ type: 'erase' }>;

export const StyleSchema: Schema<MaskStyle> = v.lazy((style) => {
  const type = asWord(objectOr(style).type);
  return type === 'blur' ? blur : type === 'solid' ? solid : erase;
});

export const RectSchema: Schema<Rect> = object({ x: number(), y: number(), w: number(), h: number() });

const keyframe = object({ time: number(), rect: RectSchema });
const unsure = v.optional(v.array(object(range)), []);

const PathSchema: Schema<Path> = v.pipe(
  v.array(keyframe),
  v.minLength(1, 'a box needs at least one position'),
  v.transform((path) => path.toSorted((a, b) => a.time - b.time) as Path),
);

export const RedactionSchema: Schema<Redaction> = object({
  id: text,
  label: text,
  type: text,
  reason: text,
  origin: choice(['drawn', 'found']),
  ...range,
  bufferBefore: number(),
  bufferAfter: number(),
  path: PathSchema,
  style: StyleSchema,
  followed: maybe(object({ unsure })),
  source: maybe(keyframe),
  finding: maybe(text),
  pinned: maybe(boolean),
  held: maybe(object(range)),
  leader: maybe(text),
  printsLabel: maybe(boolean),
});

const FindingSchema: Schema<Finding> = object({
  id: text,
  kind: choice(SECRET_KINDS),
  hint: text,
  reason: maybe(text),
  dismissed: v.optional(boolean, false),
  provisional: maybe(boolean),
  clearest: keyframe,
  spoken: maybe(v.array(object(range))),
  sightings: v.array(object({ ...range, path: PathSchema, unsure, source: maybe(keyframe) })),
});

export const SoundRedactionsSchema: Schema<SoundRedaction[]> = redactionList(
  object({ id: text, label: text, ...range, kind: choice(['mute', 'bleep']), finding: maybe(text) }),
);

const TrimSchema: Schema<TrimSettings> = object({
  detector: choice(DETECTORS),
  picksDetector: maybe(boolean),
  keepsEndings: maybe(boolean),
  mode: choice(TRIM_MODES),
  threshold: number(0, 1),
  marginBefore: number(),
  marginAfter: number(),
  smoothGap: number(),
  smoothClip: number(),
  longSilence: number(0),
  silentSpeed: speed,
  muteSilence: boolean,
  busyScreen: choice(BUSY_SCREEN_RULES),
  badge: object({
    enabled: boolean,
    corner: choice(BADGE_CORNERS),
    theme: choice(BADGE_THEMES),
    minSeconds: number(0),
  }),
  vad: object({
    threshold: number(0, 1),
    minSpeechMs: number(0),
    minSilenceMs: number(0),
    padMs: number(0),
    mergeGapSeconds: number(0),
    keepRanges: v.array(object(range)),
  }),
});

const x264 = object({ crf, preset: choice(X264_PRESETS) });
const screen = choice(['screen']);
const QualitySchema: Schema<Quality> = v.lazy((quality) => (typeof quality === 'string' ? screen : x264));

const tracks = v.nullish(v.array(count), null);

export const EditSchema: Schema<Edit> = object({
  trim: TrimSchema,
  fixedSegments: v.nullish(v.array(object({ ...range, speed, muted: boolean })), null),
  overrides: v.array(object({ ...range, action: choice(ACTIONS) })),
  splits: v.array(number()),
  bounds: object({ start: number(), end: v.nullish(number(), null) }),
  redactions: v.optional(redactionList(remembered(RedactionSchema)), []),
  soundRedactions: SoundRedactionsSchema,
  findings: v.optional(v.array(remembered(FindingSchema)), []),
  scanSkipped: maybe(boolean),
  keepsShape: maybe(boolean),
  spellings: maybe(v.array(object({ ...range, text }))),
  captions: maybe(choice(CAPTION_MODES)),
  lastId: count,
  policy: v.array(object({ name: text, guidance: text, style: StyleSchema })),
  defaults: object({ bufferBefore: number(0), bufferAfter: number(0), style: StyleSchema }),
  sound: object({ preset: choice(AUDIO_PRESETS), detectTracks: tracks, heardTracks: tracks }),
  quality: QualitySchema,
  thumbnails: object({ interval: positive, width: positive }),
});

/** Tells one recording from another, wherever it lies and whatever it is called by now. */
export interface Identity {
  name: string;
  bytes: number;
  fingerprint: string;
}

export const IdentitySchema: Schema<Identity> = object({ name: text, bytes: count, fingerprint: text });
