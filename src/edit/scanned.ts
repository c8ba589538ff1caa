/** Takes the results of a scan into an edit as they come, already hidden, and keeps what the user has decided. */
import type { Rate } from '../geometry/time.ts';
import { numbered } from './changes.ts';
import type { Edit } from './edit.ts';
import { stillShowing, withBoxesOf } from './finding-changes.ts';
import { hiddenIds, titleOf, type Finding, type Found } from './findings.ts';
import type { Redaction } from './redaction.ts';
import { isOn, type Sighting } from './sighting.ts';

function isSameThing({ sightings }: Found, { clearest }: Finding, rate: Rate): boolean {
  return sightings.some((sighting) => isOn(sighting, clearest, rate));
}

function titlesOf(findings: Finding[]): Map<string | undefined, string> {
  return new Map(findings.map((each) => [each.id, titleOf(each)]));
}

/** What the edit does not know yet. Another scan can place the same thing a little differently. */
function newsIn(found: Found[], edit: Edit, rate: Rate): Found[] {
  const hidden = hiddenIds(edit);
  const bare = edit.findings.filter(({ id }) => !hidden.has(id));
  const unlisted = found.flatMap((each): Found[] => {
    const listed = bare.filter((other) => other.kind === each.kind && isSameThing(each, other, rate));
    if (listed.some(({ dismissed }) => dismissed)) return [];
    const isListed = ({ start, end }: Sighting): boolean =>
      listed.some(({ sightings }) => sightings.some((other) => other.start < end && start < other.end));
    return [{ ...each, sightings: each.sightings.filter((sighting) => !isListed(sighting)) }];
  });
  // A box that the user has corrected differs from its sighting, which is known all the same.
  const corrected = edit.findings.flatMap(({ id, sightings }) => (hidden.has(id) ? sightings : []));
  return stillShowing(unlisted, edit, rate, corrected);
}

/**
 * `found` is all that the scan has so far, and replaces what it gave before. Unless it is `complete`, it is provisional
 * too. Faces start visible, since presenters show their own.
 */
export function withScanned(edit: Edit, found: Found[], rate: Rate, complete: boolean): Edit {
  const earlier = new Set(edit.findings.filter(({ provisional }) => provisional));
  const earlierIds = new Set([...earlier].map(({ id }) => id));
  const isOutdated = ({ finding = '', pinned }: Redaction): boolean => earlierIds.has(finding) && !pinned;
  const settled: Edit = {
    ...edit,
    findings: edit.findings.filter((each) => !earlier.has(each)),
    redactions: edit.redactions.filter((box) => !isOutdated(box)),
  };
  const news = newsIn(
    found,
    { ...settled, redactions: settled.redactions.filter(({ finding = '' }) => !earlierIds.has(finding)) },
    rate,
  );
  if (news.length === 0 && earlier.size === 0) return edit;

  let { lastId } = edit;
  const findings = news.map((each): Finding => {
    const own = [...earlier].filter((other) => isSameThing(each, other, rate));
    for (const other of own) earlier.delete(other);
    const [first] = own;
    const provisional = !complete && { provisional: true, clearest: (first ?? each).clearest };
    // What turns out to be of another kind, or one with something hidden, was not what the user chose to show.
    const dismissed = first
      ? own.every((other) => other.dismissed && other.kind === each.kind)
      : each.kind === 'face';
    const finding = { ...each, ...provisional, dismissed };
    if (first) return { ...finding, id: first.id };
    const fresh = numbered({ ...edit, lastId, redactions: [] }, 'finding', [finding]);
    lastId = fresh.lastId;
    return fresh.added[0] as Finding;
  });
  const [before, after] = [titlesOf(edit.findings), titlesOf(findings)];
  const retitled = (box: Redaction): Redaction =>
    box.label === before.get(box.finding) ? { ...box, label: after.get(box.finding) ?? '' } : box;
  return withBoxesOf(
    { ...settled, lastId, findings: [...settled.findings, ...findings] },
    findings.filter(({ dismissed }) => !dismissed),
    edit.redactions.filter(isOutdated).map(retitled),
  );
}
