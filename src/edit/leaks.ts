/** What a check reports, and how an edit is mended. */
import { groupedBy } from '../geometry/grouped.ts';
import { areaOf, meet, sameRect, type Rect } from '../geometry/rect.ts';
import { tickAt, type OutputTime, type Rate, type SourceTime } from '../geometry/time.ts';
import { withNewRedactions } from './changes.ts';
import type { Edit } from './edit.ts';
import { withAccepted, withHidden } from './finding-changes.ts';
import { kindAndHintOf, unreviewed, type Found } from './findings.ts';
import { effectiveRange, groupOf, type Keyframe, type Redaction } from './redaction.ts';
import { asCover, following, liesUnder, rectOnTick, type Sighting } from './sighting.ts';

/** A new mask can bring another leak to light, as where it hides most of a longer value. That soon ends. */
export const MOST_MENDS = 3;

export const LEAK_CAUSES = {
  'missing-mask': 'Mask missing',
  legible: 'Still legible',
  audible: 'Still audible',
};

/** Something that a finished file shows and should not. */
export interface Leak {
  cause: keyof typeof LEAK_CAUSES;
  /** Which saw it: the reader, the search for a hidden secret's pixels, or the look at each of the plan's masks and bleeps. */
  witness: 'reader' | 'pixels' | 'plan';
  /** The redaction's name, or the kind of secret with its hint. */
  title: string;
  start: OutputTime;
  end: OutputTime;
  /** The redaction whose mask is missing, or whose content shows. The reader knows of none. */
  box?: string;
  /** Where it is in the finished file, at a time that shows it. */
  seen: { time: number; rect: Rect };
  /** That moment in the recording. */
  sourceTime: SourceTime;
  /** Where it is in the recording. A mask that is in the plan has none: that needs only a new render. */
  sighting?: Sighting;
}

/**
 * Hides every leak. One that waits for review is hidden wherever it shows, as if it had been accepted. What a box hides
 * elsewhere joins that box's group, and the rest are new findings.
 */
export function withMended(edit: Edit, leaks: Leak[], rate: Rate): Edit {
  const meets = (one: Sighting, { sighting, sourceTime }: Leak): boolean => {
    const tick = tickAt(sourceTime, rate);
    const isThen = one.start <= sourceTime + 1e-4 && sourceTime < one.end;
    return (
      sighting !== undefined && isThen && meet(rectOnTick(one, tick, rate), rectOnTick(sighting, tick, rate))
    );
  };
  const leaking = unreviewed(edit).filter(({ sightings }) =>
    sightings.some((one) => leaks.some((leak) => meets(one, leak))),
  );
  const accepted = withAccepted(edit, leaking);
  const covers = accepted.redactions
    .slice(edit.redactions.length)
    .map((box) => asCover(effectiveRange(box), box.path));
  const open = leaks.flatMap(({ sighting, ...leak }) => {
    const owner = edit.redactions.find(({ id }) => id === leak.box);
    return sighting && !liesUnder(sighting, covers, rate) ? [{ ...leak, sighting, owner }] : [];
  });
  const joining = open.flatMap(({ owner, sighting, title }) => {
    if (!owner) return [];
    const { origin, finding, type } = owner;
    const group = origin === 'drawn' ? { leader: groupOf(owner) } : finding ? { finding } : {};
    return [
      {
        label: owner.label && title,
        origin,
        type,
        style: { type: 'erase' } as const,
        ...group,
        ...following(sighting),
      },
    ];
  });
  const unknown = groupedBy(
    open.filter(({ owner }) => !owner),
    ({ title }) => title,
  );
  const found = [...unknown].map(([title, own]): Found => {
    const [{ sourceTime: time, sighting }] = own;
    return {
      ...kindAndHintOf(title),
      reason: 'seen by the check of the export',
      clearest: { time, rect: rectOnTick(sighting, tickAt(time, rate), rate) },
      sightings: own.map((each) => each.sighting),
    };
  });
  return withHidden(withNewRedactions(accepted, joining), found);
}

/** The longest rest of a followed box on which its place is sure. Larger ones count for more, since they show all of it. */
function clearestRest({ path, start, end, followed }: Redaction): Keyframe | undefined {
  const rests = path.flatMap(({ time, rect }, index) => {
    const [from, to] = [index === 0 ? start : time, path[index + 1]?.time ?? end];
    const middle = (from + to) / 2;
    const next = path[index + 1]?.rect ?? rect;
    const isSure = !followed?.unsure.some((range) => range.start <= middle && middle < range.end);
    return isSure && sameRect(rect, next)
      ? [{ time: middle, rect, worth: areaOf(rect) ** 2 * (to - from) }]
      : [];
  });
  const [best] = rests.sort((a, b) => b.worth - a.worth);
  return best && { time: best.time, rect: best.rect };
}

/**
 * Where the recording shows what each found or followed box hides. A box that only stands somewhere makes no claim
 * that its content shows nowhere else.
 */
export function sourcesOf({ redactions }: Edit): (Keyframe & { id: string })[] {
  const stated = new Set(redactions.flatMap(({ source, label }) => (source && label ? [label] : [])));
  return redactions.flatMap((box) => {
    const isUnstated = box.followed && !box.leader && !stated.has(box.label);
    const source = box.source ?? (isUnstated ? clearestRest(box) : undefined);
    return source ? [{ ...source, id: box.id }] : [];
  });
}
