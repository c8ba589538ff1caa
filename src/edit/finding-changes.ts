/** Takes what a scan found into an edit, from its review to its redactions. */
import { isCredential } from '../secrets/kinds/kind.ts';
import { numbered, withNewRedactions } from './changes.ts';
import type { Edit } from './edit.ts';
import { titleOf, typeOf, type Finding, type Found } from './findings.ts';
import { effectiveRange, type Redaction } from './redaction.ts';
import { asCover, liesUnder, type Cover, type Route, type Sighting } from './sighting.ts';
import type { Rate } from '../geometry/time.ts';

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

/** Adds what is neither hidden nor listed yet, so a dismissal outlives the next scan. */
export function withFindings(edit: Edit, found: Found[], rate: Rate): Edit {
  const listed = edit.findings.flatMap(({ sightings }) => sightings);
  const fresh = stillShowing(found, edit, rate, listed).map((each) => ({ dismissed: false, ...each }));
  if (fresh.length === 0) return edit;
  const { added, lastId } = numbered(edit, 'finding', fresh);
  return { ...edit, lastId, findings: [...edit.findings, ...added] };
}

/** The fields that make a box follow a sighting. It is exact on every frame, so it needs no buffers. */
export function following({ start, end, path, unsure, source }: Sighting): Route & Partial<Redaction> {
  return {
    start,
    end,
    path,
    bufferBefore: 0,
    bufferAfter: 0,
    followed: { unsure },
    ...(source && { source }),
  };
}

/** Adds a redaction for each sighting. */
export function withHidden(edit: Edit, found: Found[]): Edit {
  // Secrets that are lost together share their guesses.
  const seen = new Set<string>();
  const isNew = ({ start, end, path, source }: Sighting): boolean => {
    const key = JSON.stringify([start, end, path]);
    return source !== undefined || (!seen.has(key) && Boolean(seen.add(key)));
  };
  const redactions = found.flatMap((each) => {
    const type = edit.policy.find(({ name }) => name === typeOf(each))?.name ?? '';
    const fields = { label: titleOf(each), type, origin: 'found', style: { type: 'erase' } } as const;
    return each.sightings.filter(isNew).map((sighting) => ({ ...fields, ...following(sighting) }));
  });
  return withNewRedactions(edit, redactions);
}

export function withAccepted(edit: Edit, accepted: Finding[]): Edit {
  return {
    ...withHidden(edit, accepted),
    findings: edit.findings.filter((each) => !accepted.includes(each)),
  };
}

export function withDismissed(edit: Edit, chosen: Finding[], dismissed: boolean): Edit {
  return {
    ...edit,
    findings: edit.findings.map((each) => (chosen.includes(each) ? { ...each, dismissed } : each)),
  };
}

/** A box follows the first sighting, and a copy of it each of the others. */
export function withFollowed(edit: Edit, box: Redaction, [first, ...others]: Sighting[]): Edit {
  if (!first) return edit;
  const redactions = edit.redactions.map((each) =>
    each.id === box.id ? { ...each, ...following(first) } : each,
  );
  const copies = others.map((each) => ({ ...box, ...following(each) }));
  return withNewRedactions({ ...edit, redactions }, copies);
}
