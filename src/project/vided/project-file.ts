/** project.json, both ways. */
import * as v from 'valibot';
import { clip, totalLength } from '../../geometry/ranges.ts';
import { newEdit, type Edit, type FixedSegment, type Override } from '../../edit/edit.ts';
import { formatTime, framesPerSecond } from '../../geometry/time.ts';
import { durationOf, type Description } from '../../media/description.ts';
import { check, FormatError, objectOr, shown, type JsonObject } from '../format/fault.ts';
import { overlay, same } from '../format/json.ts';
import { EditSchema, IdentitySchema, type Identity } from '../format/schema.ts';
import { maybe, number, object, readBy, text } from '../format/values.ts';
import { checkVidedVersion, migrate, VERSION, VIDED_VERSION } from '../format/version.ts';
import {
  baseName,
  insidePath,
  originalPathFor,
  PROJECT_FILE,
  reaches,
  REDACTIONS_FILE,
  withoutExtension,
} from '../paths.ts';
import { SettingsSchema, withSettings, writeSettings } from './settings.ts';
import { checksumOf, lengthOf, readTimeline, rounded, segmentsOf, type Timeline } from './timeline.ts';

const TRIMMED_VIDEO = 'work/trimmed.mp4';

const mediaPath = readBy((stated) => {
  const path = insidePath(stated);
  if (!path) throw new Error(`${shown(stated)} leads outside the project’s folder`);
  if (reaches(path, PROJECT_FILE) || reaches(path, REDACTIONS_FILE)) {
    throw new Error(`${shown(stated)} is one of the project’s JSON files`);
  }
  return path;
});

export const VideoSchema = object({
  width: maybe(number(0)),
  height: maybe(number(0)),
  duration: maybe(number(0)),
});

export type StatedVideo = v.InferOutput<typeof VideoSchema>;

const ProjectSchema = object({
  source_path: maybe(text),
  original_path: maybe(mediaPath),
  trimmed_path: maybe(mediaPath),
  video: maybe(VideoSchema),
  trimmed_video: maybe(VideoSchema),
  hushcut: maybe(
    object({
      name: maybe(text),
      recording: maybe(IdentitySchema),
      edit: EditSchema,
      written: maybe(object({ timeline: maybe(text), trimmedSeconds: maybe(number()) })),
    }),
  ),
});

export interface ProjectFile {
  /** All that the file holds, so that unknown fields survive a save. */
  document: JsonObject;
  name: string;
  recordingName: string;
  identity: Identity | null;
  originalPath: string;
  trimmedPath: string;
  video: StatedVideo;
  /** The edit, but for its boxes. */
  edit: Edit;
  timeline: Timeline | null;
  /** The length of the real trimmed video, where that was measured. */
  trimmedSeconds: number | null;
  notices: string[];
}

function agrees(override: Override, segments: FixedSegment[]): boolean {
  const inside = clip(segments, override);
  if (override.action === 'cut') return totalLength(inside) < 0.05;
  const fitting = inside.filter(({ speed }) => (speed === 1) === (override.action === 'keep'));
  return totalLength(fitting) > override.end - override.start - 0.05;
}

/** A cut list from outside says what is in the output, so decisions against it give way. */
function withCutList(edit: Edit, timeline: Timeline): Edit {
  const fixedSegments = segmentsOf(timeline);
  const isCut = (start: number, end: number): boolean => agrees({ start, end, action: 'cut' }, fixedSegments);
  const { start, end } = edit.bounds;
  return {
    ...edit,
    fixedSegments,
    overrides: edit.overrides.filter((override) => agrees(override, fixedSegments)),
    bounds: { start: isCut(0, start) ? start : 0, end: end !== null && isCut(end, Infinity) ? end : null },
  };
}

export function readProjectFile(stored: JsonObject): ProjectFile {
  checkVidedVersion(stored, PROJECT_FILE);
  checkVidedVersion(stored.trim_timeline, PROJECT_FILE, 'trim_timeline.schema_version');
  const document = migrate(stored, PROJECT_FILE);
  if (!['original_path', 'source_path', 'trim', 'hushcut'].some((field) => field in document)) {
    throw new FormatError(
      PROJECT_FILE,
      '',
      'it has no original_path, so it is not a Hushcut or Vided project',
    );
  }
  const { hushcut: own, ...stated } = check(ProjectSchema, document, PROJECT_FILE);
  const settings = check(SettingsSchema, document, PROJECT_FILE);
  const timeline = readTimeline(document.trim_timeline);
  const notices: string[] = [];

  let edit = withSettings(own?.edit ?? newEdit(), settings, own !== undefined);
  if ((timeline ? checksumOf(timeline) : undefined) !== own?.written?.timeline) {
    const before = edit;
    edit = timeline ? withCutList(edit, timeline) : { ...edit, fixedSegments: null };
    if (!same([before.overrides, before.bounds], [edit.overrides, edit.bounds])) {
      notices.push(
        `The cut list in ${PROJECT_FILE} was changed, and replaces some cuts that were made by hand.`,
      );
    }
  } else if (own && !same({ ...own.edit.trim, badge: null }, { ...edit.trim, badge: null })) {
    edit = { ...edit, fixedSegments: null };
  }
  const codec = settings.render?.video_codec?.trim().toLowerCase();
  if (codec && codec !== 'libx264') {
    notices.push(`${PROJECT_FILE} names the codec ${shown(codec)}. Hushcut writes MP4 files as H.264.`);
  }

  const originalPath = stated.original_path ?? originalPathFor(stated.source_path ?? '');
  const recordingName = own?.recording?.name ?? baseName(stated.source_path ?? originalPath);
  const trimmedSeconds = stated.trimmed_video?.duration;
  return {
    document,
    name: own?.name ?? withoutExtension(recordingName),
    recordingName,
    identity: own?.recording ?? null,
    originalPath,
    trimmedPath: stated.trimmed_path ?? TRIMMED_VIDEO,
    video: stated.video ?? {},
    edit,
    timeline,
    trimmedSeconds: trimmedSeconds && trimmedSeconds !== own?.written?.trimmedSeconds ? trimmedSeconds : null,
    notices,
  };
}

/** Programs differ by this much on the length of one recording. */
const LENGTH_SLACK = 1;

/** Why a recording is not the one that the project was made for, going by its length. Null where it may be. */
export function mismatchOf({ video }: ProjectFile, description: Description): string | null {
  const duration = durationOf(description);
  if (!video.duration || Math.abs(video.duration - duration) <= LENGTH_SLACK) return null;
  return `the project was made for a recording of ${formatTime(video.duration, 1)}, and this one lasts ${formatTime(duration, 1)}`;
}

function videoFields(description: Description): JsonObject {
  const { picture, video, audio, rate } = description;
  return {
    width: picture?.width ?? 0,
    height: picture?.height ?? 0,
    duration: rounded(durationOf(description)),
    fps: rounded(framesPerSecond(rate)),
    video_codec: video?.codec === 'avc' ? 'h264' : (video?.codec ?? null),
    audio_codec: audio[0]?.codec ?? null,
    has_audio: audio.length > 0,
    audio_sample_rate: audio[0]?.sampleRate ?? null,
    audio_channels: audio[0]?.channels ?? null,
  };
}

export interface ProjectContent {
  name: string;
  identity: Identity;
  description: Description;
  edit: Edit;
  timeline: Timeline | null;
  /** Whether the trimmed video that the base describes still belongs to this timeline. */
  keepsTrimmedVideo: boolean;
}

/** `base` is the document that this one replaces. */
export function writeProjectFile(content: ProjectContent, base: JsonObject): JsonObject {
  const { name, identity, description, edit, timeline } = content;
  const originalPath = base.original_path ?? originalPathFor(String(base.source_path ?? identity.name));
  const trimmedPath = base.trimmed_path ?? TRIMMED_VIDEO;
  const video = videoFields(description);
  const { hushcut: baseOwn, ...foreign } = base;
  const document: JsonObject = {
    schema_version: VIDED_VERSION,
    created_at: new Date().toISOString().replace('Z', '000+00:00'),
    source_path: identity.name,
    original_path: originalPath,
    trimmed_path: trimmedPath,
    ...foreign,
    video: { path: originalPath, ...overlay(base.video, video) },
    ...writeSettings(edit, base),
  };
  document.schema_version = VIDED_VERSION;

  const written = { ...objectOr(objectOr(baseOwn).written), timeline: timeline && checksumOf(timeline) };
  if (timeline && !content.keepsTrimmedVideo) {
    const duration = lengthOf(timeline);
    const codecs = { video_codec: description.video && 'h264', audio_codec: video.has_audio ? 'aac' : null };
    document.trimmed_video = {
      path: trimmedPath,
      ...overlay(base.trimmed_video, { ...video, ...codecs, duration }),
    };
    Object.assign(written, { trimmedSeconds: duration });
  }
  if (timeline) {
    const before = objectOr(base.trim_timeline).segments;
    const byStart = new Map(
      (Array.isArray(before) ? before : []).map((each) => [
        Number(objectOr(each).source_start),
        objectOr(each),
      ]),
    );
    document.trim_timeline = overlay(base.trim_timeline, {
      schema_version: VIDED_VERSION,
      segments: timeline.map((segment) => ({ ...byStart.get(segment.source_start), ...segment })),
    });
  }
  document.hushcut = {
    ...objectOr(baseOwn),
    version: VERSION,
    name,
    recording: { ...objectOr(objectOr(baseOwn).recording), ...identity },
    written,
    edit: { ...edit, redactions: undefined },
  };
  return document;
}
