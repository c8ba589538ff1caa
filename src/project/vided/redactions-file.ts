/** Reads redactions.json. */
import * as v from 'valibot';
import type { Edit } from '../../edit/edit.ts';
import { coverOf } from '../../geometry/picture.ts';
import type { Rect } from '../../geometry/rect.ts';
import type { Redaction } from '../../edit/redaction.ts';
import { durationOf, type Description } from '../../media/description.ts';
import { check, FormatError, shown, type JsonObject } from '../format/fault.ts';
import { same } from '../format/json.ts';
import { RectSchema, redactionList, RedactionSchema, SoundRedactionsSchema } from '../format/schema.ts';
import { count, maybe, number, object, positive, text } from '../format/values.ts';
import { checkVidedVersion, migrate } from '../format/version.ts';
import { REDACTIONS_FILE } from '../paths.ts';
import { scaleFrom, toSourceTimes, type Trimmed, type VidedTimes } from './placing.ts';
import { VideoSchema, type StatedVideo } from './project-file.ts';
import {
  currentDefaults,
  currentStyle,
  DefaultsSchema,
  VidedStyleSchema,
  type VidedDefaults,
} from './style.ts';
import { lengthOf, rounded, type Timeline } from './timeline.ts';

const pair = v.tuple([number(), number()]);

const EntrySchema = object({
  id: maybe(text),
  label: v.nullish(text),
  start: maybe(number()),
  end: maybe(number()),
  selected_start_seconds: maybe(number()),
  selected_end_seconds: maybe(number()),
  buffer_pre_seconds: maybe(number(0)),
  buffer_post_seconds: maybe(number(0)),
  effective_start_seconds: maybe(number()),
  effective_end_seconds: maybe(number()),
  rect: object({ x: number(), y: number(), w: positive, h: positive }),
  style: maybe(VidedStyleSchema),
  hushcut: maybe(
    object({ redaction: RedactionSchema, written: object({ effective: pair, rect: RectSchema }) }),
  ),
});

const FileSchema = object({
  video: maybe(VideoSchema),
  defaults: maybe(DefaultsSchema),
  redactions: redactionList(EntrySchema),
  hushcut: maybe(object({ lastId: maybe(count), soundRedactions: maybe(SoundRedactionsSchema) })),
});

type StatedEntry = v.InferOutput<typeof EntrySchema>;

/** One redaction of the file. */
export interface Entry {
  id: string;
  /** Its place in the file, for messages. */
  place: string;
  document: JsonObject;
  stated: StatedEntry;
  times: VidedTimes;
  buffers: [number, number];
}

export interface RedactionsFile {
  /** What messages call the file. */
  name: string;
  /** All that the file holds, so that unknown fields survive a save. */
  document: JsonObject;
  video: StatedVideo;
  defaults: VidedDefaults;
  entries: Entry[];
  lastId: number;
  soundRedactions: Edit['soundRedactions'] | undefined;
  notices: string[];
}

function timesOf(
  stated: StatedEntry,
  buffers: [number, number],
  fail: (problem: string) => never,
): VidedTimes {
  const start = stated.selected_start_seconds ?? stated.start ?? stated.effective_start_seconds;
  const end = stated.selected_end_seconds ?? stated.end ?? stated.effective_end_seconds;
  if (start === undefined) return fail('it has no start. Give selected_start_seconds');
  if (end === undefined) return fail('it has no end. Give selected_end_seconds');
  const from = stated.effective_start_seconds ?? rounded(start - buffers[0]);
  const to = stated.effective_end_seconds ?? rounded(end + buffers[1]);
  const bothEffective =
    stated.effective_start_seconds !== undefined && stated.effective_end_seconds !== undefined;
  if (to < from) return fail(`it ends (${to} s) before it starts (${from} s)`);
  if (end < start && !bothEffective) return fail(`it ends (${end} s) before it starts (${start} s)`);
  if (to < 0) return fail(`it ends (${to} s) before the video starts`);
  return { selected: [Math.min(start, end), Math.max(start, end)], effective: [Math.max(0, from), to] };
}

function numberOf(id: string): number {
  return Number(/^(?:redaction|sound)_(\d{1,9})$/.exec(id)?.[1] ?? 0);
}

/** `fallback` gives the buffers where neither a redaction nor the file has them. */
export function readRedactionsFile(
  stored: JsonObject,
  fallback: Edit['defaults'],
  name = REDACTIONS_FILE,
): RedactionsFile {
  checkVidedVersion(stored, name);
  const document = migrate(stored, REDACTIONS_FILE, name);
  const { video = {}, defaults = {}, redactions, hushcut: own } = check(FileSchema, document, name);
  const { bufferBefore, bufferAfter } = currentDefaults(fallback, defaults);
  const notices: string[] = [];
  const taken = new Set<string>();
  let lastId = redactions.reduce((last, { id }) => Math.max(last, numberOf(id ?? '')), own?.lastId ?? 0);

  const entries = redactions.map((stated, index): Entry => {
    const place = `redactions[${index}]${stated.id ? ` (${shown(stated.id)})` : ''}`;
    const id =
      stated.id && !taken.has(stated.id) ? stated.id : `redaction_${String(++lastId).padStart(3, '0')}`;
    taken.add(id);
    const buffers: Entry['buffers'] = [
      stated.buffer_pre_seconds ?? bufferBefore,
      stated.buffer_post_seconds ?? bufferAfter,
    ];
    const times = timesOf(stated, buffers, (problem) => {
      throw new FormatError(name, place, problem);
    });
    const { selected, effective } = times;
    const last = Math.min(selected[1], video.duration || Infinity);
    if (
      notices.length < 3 &&
      (Math.max(0, selected[0]) < effective[0] - 0.01 || last > effective[1] + 0.01)
    ) {
      notices.push(
        `${name}, ${place}: its selected times reach past its effective times (${effective.join(' to ')} s), ` +
          'and the effective times count. Remove them to have the selected times count.',
      );
    }
    return {
      id,
      place,
      document: (document.redactions as JsonObject[])[index] ?? {},
      stated,
      times,
      buffers,
    };
  });
  return { name, document, video, defaults, entries, lastId, soundRedactions: own?.soundRedactions, notices };
}

/** Hushcut's source times for an entry, as long as Vided's fields still say what was written for them. */
function ownTimes({ stated: { hushcut: own }, times }: Entry): Redaction | null {
  return own && same(own.written.effective, times.effective) ? own.redaction : null;
}

/** Whether some times are known only in the trimmed video. */
export function needsTimeline(file: RedactionsFile): boolean {
  return file.entries.some((entry) => !ownTimes(entry));
}

/**
 * The trimmed video that the file's times are in. `measured` is its length where project.json has that. The file's
 * own figure counts only when it is near the timeline's, since Vided starts it at the length of the recording.
 */
export function trimmedFor(
  file: RedactionsFile,
  timeline: Timeline,
  measured: number | null,
  description: Description,
): Trimmed {
  const length = lengthOf(timeline);
  const stated = file.video.duration ?? length;
  const untrimmed = Math.abs(stated - durationOf(description)) < 0.1;
  const near = stated > length && stated - length <= 0.5 + 0.05 * timeline.length;
  return { timeline, seconds: measured ?? (near && !untrimmed ? stated : length) };
}

function placeBox(file: RedactionsFile, entry: Entry, description: Description): Rect {
  const { picture } = description;
  const fail = (problem: string): never => {
    throw new FormatError(file.name, entry.place, problem);
  };
  if (!picture) return fail('the recording has no picture to put a box on');
  const size = `${picture.width}×${picture.height}`;
  const [across, down] =
    scaleFrom(file.video, description) ??
    fail(`its box is for a video of ${file.video.width}×${file.video.height}, but the recording is ${size}`);
  const { x, y, w, h } = entry.stated.rect;
  const rect = { x: x * across, y: y * down, w: w * across, h: h * down };
  return coverOf(rect, picture) ? rect : fail(`its box lies outside the ${size} picture`);
}

/** The file's redactions in source time. `trimmed` may be null unless `needsTimeline`. */
export function placeRedactions(
  file: RedactionsFile,
  defaults: Edit['defaults'],
  description: Description,
  trimmed: Trimmed | null,
): Redaction[] {
  return file.entries.map((entry): Redaction => {
    const { id, stated, times } = entry;
    const own = stated.hushcut;
    const placeTimes = (): ReturnType<typeof toSourceTimes> => {
      if (!trimmed)
        throw new FormatError(file.name, entry.place, 'its times need the trimmed video’s timeline');
      if (times.effective[0] >= Math.max(trimmed.seconds, lengthOf(trimmed.timeline))) {
        const problem = `it starts at ${times.effective[0]} s, but the trimmed video ends at ${trimmed.seconds.toFixed(2)} s. Times are in the trimmed video`;
        throw new FormatError(file.name, entry.place, problem);
      }
      return toSourceTimes(times, trimmed, description);
    };
    const { start, end, bufferBefore, bufferAfter } = ownTimes(entry) ?? placeTimes();
    const { x, y, w, h } = stated.rect;
    const boxIsOwn = own && same(own.written.rect, { x, y, w, h }) && scaleFrom(file.video, description);
    return {
      type: '',
      reason: '',
      origin: 'drawn',
      ...own?.redaction,
      id,
      label: stated.label ?? own?.redaction.label ?? '',
      ...{ start, end, bufferBefore, bufferAfter },
      ...(own?.redaction.followed && !boxIsOwn && { followed: undefined }),
      ...(own?.redaction.held && !(boxIsOwn && ownTimes(entry)) && { held: undefined }),
      path: boxIsOwn ? own.redaction.path : [{ time: start, rect: placeBox(file, entry, description) }],
      style: own ? currentStyle(own.redaction.style, stated.style) : (stated.style ?? defaults.style),
    };
  });
}

/** The edit with all that the file says in place of its redactions. */
export function withRedactionsFile(
  edit: Edit,
  file: RedactionsFile,
  description: Description,
  trimmed: Trimmed | null,
): Edit {
  const defaults = currentDefaults(edit.defaults, file.defaults);
  return {
    ...edit,
    defaults,
    redactions: placeRedactions(file, defaults, description, trimmed),
    soundRedactions: file.soundRedactions ?? edit.soundRedactions,
    lastId: Math.max(edit.lastId, file.lastId),
  };
}
