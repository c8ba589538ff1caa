/** The settings in Vided's project.json: `trim`, `frames`, `render`, `audio` and `redaction_defaults`. */
import * as v from 'valibot';
import { AUDIO_PRESETS, BEST_QUALITY, X264_PRESETS, type Edit, type Quality } from '../../edit/edit.ts';
import {
  BADGE_CORNERS,
  BADGE_THEMES,
  DETECTORS,
  parseLength,
  parseLengthPair,
  parseThreshold,
  TRIM_MODES,
  type TrimSettings,
} from '../../edit/trim.ts';
import { objectOr, type JsonObject } from '../format/fault.ts';
import { overlay } from '../format/json.ts';
import { crf, speed } from '../format/schema.ts';
import { boolean, choice, maybe, number, object, positive, readBy, text } from '../format/values.ts';
import { currentDefaults, DefaultsSchema, writeDefaults } from './style.ts';

const seconds = v.pipe(readBy(parseLength), v.minValue(0));

const keepRange = v.pipe(
  v.unknown(),
  v.transform((range) =>
    Array.isArray(range) && range.length === 2 ? { start: range[0], end: range[1] } : range,
  ),
  object({ start: number(0), end: number(0) }),
  v.check(({ start, end }) => end >= start, 'it ends before it starts'),
);

const TrimSchema = object({
  detector: maybe(choice(DETECTORS)),
  engine: maybe(choice(DETECTORS)),
  mode: maybe(choice(TRIM_MODES)),
  margin: maybe(readBy(parseLengthPair)),
  smooth: maybe(readBy(parseLengthPair)),
  audio_threshold: maybe(readBy(parseThreshold)),
  long_silence_min_seconds: maybe(seconds),
  silent_speed: maybe(speed),
  mute_silent_audio: maybe(boolean),
  speed_indicator: maybe(
    object({
      enabled: maybe(boolean),
      corner: maybe(choice(BADGE_CORNERS)),
      style: maybe(choice(BADGE_THEMES)),
      min_display_seconds: maybe(seconds),
    }),
  ),
  vad: maybe(
    object({
      threshold: maybe(number(0, 1)),
      min_speech_duration_ms: maybe(number(0)),
      min_silence_duration_ms: maybe(number(0)),
      speech_pad_ms: maybe(number(0)),
      merge_speech_gap_seconds: maybe(seconds),
      manual_keep_ranges: maybe(v.array(keepRange)),
    }),
  ),
});

export const SettingsSchema = object({
  trim: maybe(TrimSchema),
  frames: maybe(object({ interval_seconds: maybe(positive), thumbnail_width: maybe(positive) })),
  render: maybe(object({ video_codec: maybe(text), crf: maybe(crf), preset: maybe(choice(X264_PRESETS)) })),
  audio: maybe(object({ preset: maybe(choice(AUDIO_PRESETS)) })),
  redaction_defaults: maybe(DefaultsSchema),
});

export type Settings = v.InferOutput<typeof SettingsSchema>;

function currentTrim(own: TrimSettings, stated: Settings['trim'] = {}): TrimSettings {
  const { speed_indicator: badge = {}, vad = {} } = stated;
  return {
    ...own,
    detector: stated.detector ?? stated.engine ?? own.detector,
    mode: stated.mode ?? own.mode,
    threshold: stated.audio_threshold ?? own.threshold,
    marginBefore: stated.margin?.[0] ?? own.marginBefore,
    marginAfter: stated.margin?.[1] ?? own.marginAfter,
    smoothGap: stated.smooth?.[0] ?? own.smoothGap,
    smoothClip: stated.smooth?.[1] ?? own.smoothClip,
    longSilence: stated.long_silence_min_seconds ?? own.longSilence,
    silentSpeed: stated.silent_speed ?? own.silentSpeed,
    muteSilence: stated.mute_silent_audio ?? own.muteSilence,
    badge: {
      ...own.badge,
      enabled: badge.enabled ?? own.badge.enabled,
      corner: badge.corner ?? own.badge.corner,
      theme: badge.style ?? own.badge.theme,
      minSeconds: badge.min_display_seconds ?? own.badge.minSeconds,
    },
    vad: {
      ...own.vad,
      threshold: vad.threshold ?? own.vad.threshold,
      minSpeechMs: vad.min_speech_duration_ms ?? own.vad.minSpeechMs,
      minSilenceMs: vad.min_silence_duration_ms ?? own.vad.minSilenceMs,
      padMs: vad.speech_pad_ms ?? own.vad.padMs,
      mergeGapSeconds: vad.merge_speech_gap_seconds ?? own.vad.mergeGapSeconds,
      keepRanges: vad.manual_keep_ranges ?? own.vad.keepRanges,
    },
  };
}

/** What Vided is given for the `screen` quality. It differs from Vided's default, so that can still be named. */
const SCREEN_IN_VIDED = { crf: 18, preset: 'veryfast' } as const;

function x264Of(quality: Quality): Exclude<Quality, 'screen'> {
  return quality === 'screen' ? SCREEN_IN_VIDED : quality;
}

function currentQuality(own: Quality | null, { crf, preset }: Settings['render'] = {}): Quality {
  if (crf === undefined && preset === undefined) return own ?? 'screen';
  const written = x264Of(own ?? BEST_QUALITY);
  const stated = { crf: crf ?? written.crf, preset: preset ?? written.preset };
  return own && stated.crf === written.crf && stated.preset === written.preset ? own : stated;
}

/** Lays Vided's settings over an edit. `isOwn` says that Hushcut wrote that edit into the same file. */
export function withSettings(edit: Edit, settings: Settings, isOwn: boolean): Edit {
  return {
    ...edit,
    trim: currentTrim(edit.trim, settings.trim),
    defaults: currentDefaults(edit.defaults, settings.redaction_defaults),
    sound: { ...edit.sound, preset: settings.audio?.preset ?? edit.sound.preset },
    quality: currentQuality(isOwn ? edit.quality : null, settings.render),
    thumbnails: {
      ...edit.thumbnails,
      interval: settings.frames?.interval_seconds ?? edit.thumbnails.interval,
      width: settings.frames?.thumbnail_width ?? edit.thumbnails.width,
    },
  };
}

export function writeSettings(edit: Edit, base: JsonObject): JsonObject {
  const { trim } = edit;
  const { badge, vad } = trim;
  return {
    trim: overlay(base.trim, {
      detector: trim.detector,
      mode: trim.mode,
      margin: [...new Set([`${trim.marginBefore}s`, `${trim.marginAfter}s`])].join(','),
      smooth: `${trim.smoothGap}s,${trim.smoothClip}s`,
      audio_threshold: trim.threshold,
      long_silence_min_seconds: trim.longSilence,
      silent_speed: trim.silentSpeed,
      mute_silent_audio: trim.muteSilence,
      silent_volume: objectOr(base.trim).silent_volume ?? 0,
      speed_indicator: {
        enabled: badge.enabled,
        corner: badge.corner,
        style: badge.theme,
        min_display_seconds: badge.minSeconds,
      },
      vad: {
        threshold: vad.threshold,
        min_speech_duration_ms: vad.minSpeechMs,
        min_silence_duration_ms: vad.minSilenceMs,
        speech_pad_ms: vad.padMs,
        merge_speech_gap_seconds: vad.mergeGapSeconds,
        manual_keep_ranges: vad.keepRanges,
      },
    }),
    frames: overlay(base.frames, {
      interval_seconds: edit.thumbnails.interval,
      thumbnail_width: edit.thumbnails.width,
    }),
    render: {
      video_codec: 'libx264',
      pixel_format: 'yuv420p',
      audio_codec: 'copy',
      ...overlay(base.render, x264Of(edit.quality)),
    },
    audio: overlay(base.audio, { preset: edit.sound.preset }),
    redaction_defaults: writeDefaults(edit.defaults, base.redaction_defaults),
  };
}
