/** Lists what a scan found in an edit, hides it, and shows it again. */
import { groupedBy } from '../geometry/grouped.ts';
import { invert, totalLength, unite } from '../geometry/ranges.ts';
import type { Rate } from '../geometry/time.ts';
import { isCredential } from '../secrets/kinds/kind.ts';
import { numbered, withNewRedactions, withNewSoundRedactions } from './changes.ts';
import type { Edit } from './edit.ts';
import { hiddenIds, kindAndHintOf, titleOf, typeOf, type Finding, type Found } from './findings.ts';
import { effectiveRange, groupOf, type Redaction } from './redaction.ts';
import { asCover, following, liesUnder, type Cover, type Route } from './sighting.ts';

/** In seconds, and less than the margin of a bleep. */
const HEARING_SLACK = 0.1;

/** Less the sightings that lie under a redaction, or under `known`. A blur does not count for a key, which could be recovered. */
export function stillShowing(found: Found[], { redactions }: Edit, rate: Rate, known: Route[] = []): Found[] {
  const coversOf = (boxes: Redaction[]): Cover[] => [
    ...boxes.map((box) => asCover(effectiveRange(box), box.path)),
    ...known.map((route) => asCover(route, route.path)),
  ];
  const anyCover = coversOf(redactions);
  const opaque = coversOf(redactions.filter(({ style }) => style.type !== 'blur'));
  return found.flatMap((each) => {
    const covers = isCredential(each.kind) ? opaque : anyCover;
    const sightings = each.sightings.filter((sighting) => !liesUnder(sighting, covers, rate));
    return sightings.length > 0 ? [{ ...each, sightings }] : [];
  });
}

/** Less the times that are silenced, or listed already. Another hearing can place the same words a little differently. */
export function stillHeard(found: Found[], { soundRedactions, findings }: Edit): Found[] {
  const known = unite([...soundRedactions, ...findings.flatMap(({ spoken = [] }) => spoken)]);
  return found.flatMap((each) => {
    const spoken = each.spoken?.filter((time) => totalLength(invert(known, time)) > HEARING_SLACK) ?? [];
    return spoken.length > 0 ? [{ ...each, spoken }] : [];
  });
}

function withListed(edit: Edit, found: Found[]): { edit: Edit; added: Finding[] } {
  const fresh = found.map((each) => ({ dismissed: false, ...each }));
  const { added, lastId } = numbered(edit, 'finding', fresh);
  return {
    added,
    edit: added.length > 0 ? { ...edit, lastId, findings: [...edit.findings, ...added] } : edit,
  };
}

/** Lists, for review, what is neither hidden nor listed yet. So a dismissal outlives the next scan. */
export function withFindings(edit: Edit, found: Found[], rate: Rate): Edit {
  const hidden = hiddenIds(edit);
  const listed = edit.findings.flatMap(({ id, sightings }) => (hidden.has(id) ? [] : sightings));
  return withListed(edit, [...stillShowing(found, edit, rate, listed), ...stillHeard(found, edit)]).edit;
}

/** Lists it, hidden. */
export function withHidden(edit: Edit, found: Found[]): Edit {
  const listed = withListed(edit, found);
  return withAccepted(listed.edit, listed.added);
}

const routeKey = ({ start, end, path }: Route): string => JSON.stringify([start, end, path]);

/**
 * Adds a box for each sighting of the findings. Where `earlier` has the boxes that one had, the new ones take their ids,
 * and their look.
 */
export function withBoxesOf(edit: Edit, findings: Finding[], earlier: Redaction[] = []): Edit {
  const had = groupedBy(earlier, groupOf);
  // Secrets that are lost together share their guesses. Each has its first box to itself, which says that it is hidden.
  const guesses = new Set<string>();
  const boxes = findings.flatMap((each) => {
    const own = had.get(each.id);
    const { label, type, reason, style } = own?.[0] ?? {
      label: titleOf(each),
      type: edit.policy.find(({ name }) => name === typeOf(each))?.name ?? '',
      reason: '',
      style: { type: 'erase' } as const,
    };
    return each.sightings
      .filter((one, index) => one.source || guesses.size < guesses.add(routeKey(one)).size || index === 0)
      .map((sighting, index) => ({
        id: own?.[index]?.id,
        fields: {
          label,
          type,
          reason,
          style,
          origin: 'found',
          finding: each.id,
          ...following(sighting),
        } as const,
      }));
  });
  const renewed = boxes.flatMap(({ id, fields }) => (id ? [{ ...fields, id }] : []));
  return withNewRedactions(
    renewed.length > 0 ? { ...edit, redactions: [...edit.redactions, ...renewed] } : edit,
    boxes.flatMap(({ id, fields }) => (id ? [] : [fields])),
  );
}

function withMarked(edit: Edit, ids: Set<string>, dismissed: boolean): Edit {
  const changes = (each: Finding): boolean => ids.has(each.id) && each.dismissed !== dismissed;
  if (!edit.findings.some(changes)) return edit;
  return { ...edit, findings: edit.findings.map((each) => (changes(each) ? { ...each, dismissed } : each)) };
}

/** Hides findings of the edit. */
export function withAccepted(edit: Edit, accepted: Finding[]): Edit {
  const hidden = hiddenIds(edit);
  const bare = accepted.filter(({ id }) => !hidden.has(id));
  const bleeps = bare.flatMap(
    (each) =>
      each.spoken?.map((time) => ({
        label: titleOf(each),
        ...time,
        kind: 'bleep' as const,
        finding: each.id,
      })) ?? [],
  );
  const marked = withMarked(edit, new Set(accepted.map(({ id }) => id)), false);
  return withNewSoundRedactions(withBoxesOf(marked, bare), bleeps);
}

/** Leaves findings visible. A guess that one shared with a finding that stays hidden passes to that. */
export function withShown(edit: Edit, shown: Finding[]): Edit {
  const ids = new Set(shown.map(({ id }) => id));
  const hidden = hiddenIds(edit);
  const heirs = new Map(
    edit.findings
      .filter(({ id }) => hidden.has(id) && !ids.has(id))
      .flatMap((heir) =>
        heir.sightings.flatMap((one) => (one.source ? [] : [[routeKey(one), heir] as const])),
      ),
  );
  const redactions = edit.redactions.flatMap((box) => {
    if (!box.finding || !ids.has(box.finding)) return [box];
    const heir = heirs.get(routeKey(box));
    return heir
      ? [{ ...box, finding: heir.id, label: titleOf(heir), style: { type: 'erase' } as const }]
      : [];
  });
  const soundRedactions = edit.soundRedactions.filter(({ finding = '' }) => !ids.has(finding));
  return withMarked({ ...edit, redactions, soundRedactions }, ids, true);
}

/** What a found box hides. For one that was stored without its finding, this is made from the box. */
export function foundUnder(edit: Edit, box: Redaction): Found | Finding | undefined {
  const listed = edit.findings.find(({ id }) => id === box.finding);
  if (listed || box.origin !== 'found') return listed;
  const { label, path, source, followed } = box;
  const sighting = {
    ...effectiveRange(box),
    path,
    unsure: followed?.unsure ?? [],
    ...(source && { source }),
  };
  return { ...kindAndHintOf(label), clearest: source ?? path[0], sightings: [sighting] };
}

/** Deletes a box with the rest of its group. What it hid stays listed, as left visible, if it was found. */
export function withoutBox(edit: Edit, box: Redaction): Edit {
  const found = foundUnder(edit, box);
  if (found && 'id' in found) return withShown(edit, [found]);
  const rest = { ...edit, redactions: edit.redactions.filter((each) => groupOf(each) !== groupOf(box)) };
  const listed = withListed(rest, found ? [found] : []);
  return found ? withShown(listed.edit, listed.added) : rest;
}
