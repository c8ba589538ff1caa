/** Brings together two edits that grew from one: those of two tabs, or of the app and its folder. */
import type { Edit } from '../edit/edit.ts';
import { isObject } from './format/fault.ts';
import { same } from './format/json.ts';

/** Each field takes the side that changed it. Where both did, `mine` wins. */
function mergeFields(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(base, mine)) return theirs;
  // A style is one choice: its fields mean nothing under another type.
  if (!isObject(base) || !isObject(mine) || !isObject(theirs) || 'type' in mine) return mine;
  const keys = Object.keys({ ...mine, ...theirs });
  return Object.fromEntries(keys.map((key) => [key, mergeFields(base[key], mine[key], theirs[key])]));
}

/** What either side added, less what either removed. */
function mergeLists<T>(base: T[], mine: T[], theirs: T[]): T[] {
  if (same(base, mine)) return theirs;
  const keyOf = (item: T): string => JSON.stringify(item, Object.keys(item ?? {}).sort());
  const [had, kept] = [new Set(base.map(keyOf)), new Set(mine.map(keyOf))];
  const offered = new Set(theirs.map(keyOf));
  return [
    ...theirs.filter((item) => !had.has(keyOf(item)) && !kept.has(keyOf(item))),
    ...mine.filter((item) => !had.has(keyOf(item)) || offered.has(keyOf(item))),
  ];
}

/** A change outlives a deletion, and where both sides changed a redaction both versions stay. */
function mergeRedactions<T extends { id: string }>(
  base: T[],
  mine: T[],
  theirs: T[],
  newId: () => string,
): T[] {
  const byId = (list: T[]): Map<string, T> => new Map(list.map((item) => [item.id, item]));
  const [had, kept, offered] = [byId(base), byId(mine), byId(theirs)];
  const unchanged = (item: T): boolean => same(item, had.get(item.id));
  const merged = mine.flatMap((item) => (unchanged(item) ? (offered.get(item.id) ?? []) : item));
  for (const item of theirs) {
    const own = kept.get(item.id);
    if (unchanged(item) || (own && unchanged(own))) continue;
    if (!own) merged.push(item);
    else if (!same(own, item) && !mine.some((other) => same(other, { ...item, id: other.id }))) {
      merged.push({ ...item, id: newId() });
    }
  }
  return merged;
}

/** Returns `mine` itself where the other side brings nothing new. */
export function mergeEdits(base: Edit, mine: Edit, theirs: Edit): Edit {
  if (same(base, theirs) || same(mine, theirs)) return mine;
  if (same(base, mine)) return theirs;
  const taken = new Set(
    [mine, theirs]
      .flatMap((edit) => [...edit.redactions, ...edit.soundRedactions, ...edit.findings])
      .map(({ id }) => id),
  );
  let lastId = Math.max(mine.lastId, theirs.lastId);
  const newId = (prefix: string): string => {
    const id = `${prefix}_${String(++lastId).padStart(3, '0')}`;
    return taken.has(id) ? newId(prefix) : id;
  };
  const merged: Edit = {
    ...(mergeFields(base, mine, theirs) as Edit),
    overrides: mergeLists(base.overrides, mine.overrides, theirs.overrides),
    splits: [...new Set([...mine.splits, ...theirs.splits])].filter(
      (time) => !base.splits.includes(time) || (mine.splits.includes(time) && theirs.splits.includes(time)),
    ),
    redactions: mergeRedactions(base.redactions, mine.redactions, theirs.redactions, () =>
      newId('redaction'),
    ),
    soundRedactions: mergeRedactions(base.soundRedactions, mine.soundRedactions, theirs.soundRedactions, () =>
      newId('sound'),
    ),
    findings: mergeRedactions(base.findings, mine.findings, theirs.findings, () => newId('finding')),
    lastId,
  };
  return same(merged, mine) ? mine : merged;
}

/** `edit` with the redactions of `other` as well. One that it has already is not added again. */
export function withRedactionsOf(edit: Edit, other: Edit): Edit {
  const none = { redactions: [], soundRedactions: [] };
  const { redactions, soundRedactions, lastId } = other;
  return mergeEdits({ ...edit, ...none }, edit, { ...edit, redactions, soundRedactions, lastId });
}
