/** What a check reports, and how an edit is mended. */
import { areaOf, meet, sameRect, type Rect } from '../geometry/rect.ts';
import { tickAt, type OutputTime, type Rate, type SourceTime } from '../geometry/time.ts';
import { withNewRedactions } from './changes.ts';
import type { Edit } from './edit.ts';
import { following, withAccepted } from './finding-changes.ts';
import { unreviewed } from './findings.ts';
import { effectiveRange, type Keyframe, type Redaction } from './redaction.ts';
import { asCover, liesUnder, rectOnTick, type Sighting } from './sighting.ts';

/** Something that a finished file shows and should not. */
export interface Leak {
  cause: 'missing-mask' | 'legible';
  /** Which saw it: the reader, the search for a hidden secret's pixels, or the look at each of the plan's masks. */
  witness: 'reader' | 'pixels' | 'plan';
  /** The redaction's name, or the kind of secret with its hint. */
  title: string;
  start: OutputTime;
  end: OutputTime;
  /** Where it is in the finished file, at a time that shows it. */
  seen: { time: number; rect: Rect };
  /** That moment in the recording. */
  sourceTime: SourceTime;
  /** Where it is in the recording. A mask that is in the plan has none: that needs only a new render. */
  sighting?: Sighting;
}

/** Hides every leak. One that waits for review is hidden wherever it shows, as if it had been accepted. */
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
  const fields = { origin: 'found', style: { type: 'erase' } } as const;
  return withNewRedactions(
    accepted,
    leaks.flatMap(({ title, sighting }) =>
      sighting && !liesUnder(sighting, covers, rate)
        ? [{ ...fields, label: title, ...following(sighting) }]
        : [],
    ),
  );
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
    const source = box.source ?? (box.followed && !stated.has(box.label) ? clearestRest(box) : undefined);
    return source ? [{ ...source, id: box.id }] : [];
  });
}
