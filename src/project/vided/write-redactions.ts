/** Writes redactions.json. */
import type { Edit } from '../../edit/edit.ts';
import type { Redaction } from '../../edit/redaction.ts';
import type { Description } from '../../media/description.ts';
import { objectOr, type JsonObject } from '../format/fault.ts';
import { overlay, same } from '../format/json.ts';
import { VERSION, VIDED_VERSION } from '../format/version.ts';
import { toSourceTimes, toVidedRect, toVidedTimes, type Trimmed } from './placing.ts';
import type { Entry, RedactionsFile } from './redactions-file.ts';
import { writeDefaults, writeStyle } from './style.ts';
import { rounded } from './timeline.ts';

/** Times that came from Vided's fields and still mean the same stay as they were written. */
function timeFields(
  redaction: Redaction,
  base: Entry | undefined,
  trimmed: Trimmed,
  description: Description,
): { fields: JsonObject; effective: [number, number] } {
  const { start, end, bufferBefore, bufferAfter } = redaction;
  if (
    base &&
    base.times.effective[0] < Math.min(base.times.effective[1], trimmed.seconds) &&
    same(toSourceTimes(base.times, trimmed, description), { start, end, bufferBefore, bufferAfter })
  ) {
    const fields = { buffer_pre_seconds: base.buffers[0], buffer_post_seconds: base.buffers[1] };
    return { fields, effective: base.times.effective };
  }
  const { selected, effective } = toVidedTimes(redaction, trimmed, description);
  // Vided's editor works the effective times out again from the buffers, and must not come to less.
  const buffer = (own: number, needed: number): number => rounded(Math.max(0, own, needed));
  const fields = {
    start: undefined,
    end: undefined,
    selected_start_seconds: selected[0],
    selected_end_seconds: selected[1],
    buffer_pre_seconds: buffer(bufferBefore, selected[0] - effective[0]),
    buffer_post_seconds: buffer(bufferAfter, effective[1] - selected[1]),
    effective_start_seconds: effective[0],
    effective_end_seconds: effective[1],
  };
  return { fields, effective };
}

function writeEntry(
  redaction: Redaction,
  base: Entry | undefined,
  trimmed: Trimmed,
  description: Description,
): JsonObject {
  const { fields, effective } = timeFields(redaction, base, trimmed, description);
  const rect = toVidedRect(redaction, description.picture);
  const { hushcut: baseOwn, ...foreign } = base?.document ?? {};
  return {
    ...overlay(foreign, {
      id: redaction.id,
      label: redaction.label || undefined,
      ...fields,
      rect: { ...rect },
    }),
    style: writeStyle(redaction.style, foreign.style),
    hushcut: { ...objectOr(baseOwn), redaction, written: { effective, rect } },
  };
}

/** `base` is the file that this one replaces. */
export function writeRedactionsFile(
  edit: Edit,
  trimmed: Trimmed & { path: string },
  description: Description,
  base: RedactionsFile | null,
): JsonObject {
  const { hushcut: baseOwn, ...foreign } = base?.document ?? {};
  const entries = new Map(base?.entries.map((entry) => [entry.id, entry]));
  const { width = 0, height = 0 } = description.picture ?? {};
  return {
    ...overlay(foreign, { schema_version: VIDED_VERSION }),
    video: { path: trimmed.path, ...overlay(foreign.video, { width, height, duration: trimmed.seconds }) },
    defaults: writeDefaults(edit.defaults, foreign.defaults),
    redactions: edit.redactions.map((each) => writeEntry(each, entries.get(each.id), trimmed, description)),
    hushcut: {
      ...objectOr(baseOwn),
      version: VERSION,
      lastId: edit.lastId,
      soundRedactions: edit.soundRedactions,
    },
  };
}
