import { clip } from '../geometry/ranges.ts';
import type { Action, Edit } from './edit.ts';
import type { Redaction, SoundRedaction } from './redaction.ts';
import type { SourceRange } from '../geometry/time.ts';
import type { TrimSettings } from './trim.ts';

/** A detector that the user has named is no longer picked for them. */
export function chosenByHand(trim: TrimSettings, { detector }: Partial<TrimSettings>): Partial<TrimSettings> {
  return detector && trim.picksDetector ? { picksDetector: false } : {};
}

/** Changes trim settings. Detection takes over from an imported cut list, unless only the badge changes. */
export function withTrim(edit: Edit, change: Partial<TrimSettings>): Edit {
  const keepsCuts = Object.keys(change).every((setting) => setting === 'badge');
  return {
    ...edit,
    trim: { ...edit.trim, ...chosenByHand(edit.trim, change), ...change },
    fixedSegments: keepsCuts ? edit.fixedSegments : null,
  };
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

/** Gives each item an id that the edit has never had. `lastId` is the edit's, once they are added. */
export function numbered<Item extends object>(
  edit: Edit,
  prefix: string,
  items: readonly Item[],
): { added: (Item & { id: string })[]; lastId: number } {
  const taken = new Set([...edit.redactions, ...edit.soundRedactions, ...edit.findings].map(({ id }) => id));
  let { lastId } = edit;
  const nextId = (): string => {
    for (;;) {
      const id = `${prefix}_${String(++lastId).padStart(3, '0')}`;
      if (!taken.has(id)) return id;
    }
  };
  const added = items.map((item) => ({ ...item, id: nextId() }));
  return { added, lastId };
}

type NewRedaction = Pick<Redaction, 'start' | 'end' | 'path'> & Partial<Omit<Redaction, 'id'>>;

/** Adds redactions, with new ids and the edit's defaults, at the end of the list. */
export function withNewRedactions(edit: Edit, list: readonly NewRedaction[]): Edit {
  if (list.length === 0) return edit;
  const usual = { label: '', type: '', reason: '', origin: 'drawn', ...edit.defaults } as const;
  const { added, lastId } = numbered(
    edit,
    'redaction',
    list.map((fields) => ({ ...usual, ...fields })),
  );
  return { ...edit, lastId, redactions: [...edit.redactions, ...added] };
}

export function withNewRedaction(edit: Edit, fields: NewRedaction): Edit {
  return withNewRedactions(edit, [fields]);
}

/** A correction of what they hide goes too, since it would keep that in the project. */
export function withNewSoundRedactions(edit: Edit, list: Omit<SoundRedaction, 'id'>[]): Edit {
  if (list.length === 0) return edit;
  const { added, lastId } = numbered(edit, 'sound', list);
  const spellings = edit.spellings?.filter((word) => clip(list, word).length === 0);
  return {
    ...edit,
    lastId,
    soundRedactions: [...edit.soundRedactions, ...added],
    ...(spellings && { spellings }),
  };
}

export function withNewSoundRedaction(
  edit: Edit,
  { start, end }: SourceRange,
  kind: SoundRedaction['kind'],
): Edit {
  return withNewSoundRedactions(edit, [{ label: '', start, end, kind }]);
}
