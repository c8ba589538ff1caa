import { clip } from '../geometry/ranges.ts';
import type { Action, Edit } from './edit.ts';
import type { Redaction, SoundRedaction } from './redaction.ts';
import type { SourceRange } from '../geometry/time.ts';
import type { TrimSettings } from './trim.ts';

/** Changes trim settings. Detection takes over from an imported cut list, unless only the badge changes. */
export function withTrim(edit: Edit, change: Partial<TrimSettings>): Edit {
  const keepsCuts = Object.keys(change).every((setting) => setting === 'badge');
  return { ...edit, trim: { ...edit.trim, ...change }, fixedSegments: keepsCuts ? edit.fixedSegments : null };
}

/** Decides a stretch by hand. A null action hands it back to detection. */
export function withOverride(edit: Edit, { start, end }: SourceRange, action: Action | null): Edit {
  if (end <= start) return edit;
  const overrides = [
    ...clip(edit.overrides, { start: -Infinity, end: start }),
    ...(action ? [{ start, end, action }] : []),
    ...clip(edit.overrides, { start: end, end: Infinity }),
  ];
  return { ...edit, overrides };
}

export function nextId(edit: Edit, prefix: string): { id: string; lastId: number } {
  const taken = new Set([...edit.redactions, ...edit.soundRedactions, ...edit.findings].map(({ id }) => id));
  for (let lastId = edit.lastId + 1; ; lastId++) {
    const id = `${prefix}_${String(lastId).padStart(3, '0')}`;
    if (!taken.has(id)) return { id, lastId };
  }
}

type NewRedaction = Pick<Redaction, 'start' | 'end' | 'path'> & Partial<Omit<Redaction, 'id'>>;

/** Adds a redaction, with a new id and the edit's defaults, at the end of the list. */
export function withNewRedaction(edit: Edit, fields: NewRedaction): Edit {
  const { id, lastId } = nextId(edit, 'redaction');
  const redaction: Redaction = {
    label: '',
    type: '',
    reason: '',
    origin: 'drawn',
    ...edit.defaults,
    ...fields,
    id,
  };
  return { ...edit, lastId, redactions: [...edit.redactions, redaction] };
}

export function withNewSoundRedaction(edit: Edit, range: SourceRange, kind: SoundRedaction['kind']): Edit {
  const { id, lastId } = nextId(edit, 'sound');
  const added = { id, label: '', start: range.start, end: range.end, kind };
  return { ...edit, lastId, soundRedactions: [...edit.soundRedactions, added] };
}
