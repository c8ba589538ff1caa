/** Takes what a scan found into an edit, from its review to its redactions. */
import { nextId, withNewRedaction } from './changes.ts';
import type { Edit } from './edit.ts';
import { titleOf, typeOf, type Finding, type Found } from './findings.ts';
import { effectiveRange, type Redaction } from './redaction.ts';
import { liesUnder, type Route, type Sighting } from './sighting.ts';
import type { Rate } from '../geometry/time.ts';

export function routeOf(redaction: Redaction): Route {
  return { ...effectiveRange(redaction), path: redaction.path };
}

/** Less the sightings that lie under a redaction, or under `known`. A blur does not count for a key, which could be recovered. */
export function stillShowing(found: Found[], { redactions }: Edit, rate: Rate, known: Route[] = []): Found[] {
  return found.flatMap((each) => {
    const needsCover = each.kind === 'key' || each.kind === 'password';
    const covers = [
      ...redactions.filter(({ style }) => !needsCover || style.type !== 'blur').map(routeOf),
      ...known,
    ];
    const sightings = each.sightings.filter((sighting) => !liesUnder(sighting, covers, rate));
    return sightings.length > 0 ? [{ ...each, sightings }] : [];
  });
}

/** Adds what is neither hidden nor listed yet, so a dismissal outlives the next scan. */
export function withFindings(edit: Edit, found: Found[], rate: Rate): Edit {
  const listed = edit.findings.flatMap(({ sightings }) => sightings);
  return stillShowing(found, edit, rate, listed).reduce((next, each) => {
    const { id, lastId } = nextId(next, 'finding');
    return { ...next, lastId, findings: [...next.findings, { id, dismissed: false, ...each }] };
  }, edit);
}

/** The fields that make a box follow a sighting. It is exact on every frame, so it needs no buffers. */
export function following({ start, end, path, unsure }: Sighting): Route & Partial<Redaction> {
  return { start, end, path, bufferBefore: 0, bufferAfter: 0, followed: { unsure } };
}

/** Adds a redaction for each sighting. */
export function withHidden(edit: Edit, found: Found[]): Edit {
  let next = edit;
  for (const each of found) {
    const type = edit.policy.find(({ name }) => name === typeOf(each))?.name ?? '';
    const fields = { label: titleOf(each), type, origin: 'found', style: { type: 'erase' } } as const;
    for (const sighting of each.sightings)
      next = withNewRedaction(next, { ...fields, ...following(sighting) });
  }
  return next;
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
  return others.reduce((next, each) => withNewRedaction(next, { ...box, ...following(each) }), {
    ...edit,
    redactions,
  });
}
