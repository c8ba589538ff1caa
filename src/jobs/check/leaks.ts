/** From what the witnesses saw in a finished file to leaks, each with its place in the recording. */
import { captionAt } from '../../edit/captions.ts';
import type { Edit } from '../../edit/edit.ts';
import type { Leak } from '../../edit/leaks.ts';
import type { Plan } from '../../edit/plan.ts';
import { isHeld, sightingOf } from '../../edit/sighting.ts';
import { tickOfFrame, toSourceTime } from '../../edit/time-map.ts';
import { contains, meet, padded, roundedOut } from '../../geometry/rect.ts';
import { secondsOf, tickAt } from '../../geometry/time.ts';
import { appearancesOf, type Appearance } from '../../secrets/follow/appearance.ts';
import { placed } from '../../secrets/follow/pose.ts';
import type { Stretch } from '../../secrets/follow/transcript.ts';
import type { Evidence } from './worker.ts';

/** A mask around pixels that were seen gets this margin, as a share of their height. */
const MARGIN = { across: 0.5, down: 0.25, mostHeight: 56 };

/** `scale` is the size of the recording's picture as a multiple of the finished one's. */
export function leaksOf({ gaps, shown, legible }: Evidence, edit: Edit, plan: Plan, scale: number): Leak[] {
  const inRecording = { x: 0, y: 0, scale };
  const boxOf = (id: string): Edit['redactions'][number] | undefined =>
    edit.redactions.find((each) => each.id === id);
  const leakOf = (
    title: string,
    { start, end }: Omit<Stretch, 'rect'>,
    seen: Omit<Stretch, 'end'>,
  ): Omit<Leak, 'cause' | 'witness'> => {
    const time = secondsOf(seen.start, plan.rate);
    return {
      title,
      start: secondsOf(start, plan.rate),
      end: secondsOf(end, plan.rate),
      seen: { time, rect: seen.rect },
      sourceTime: toSourceTime(plan, time),
    };
  };

  const dismissed = edit.findings.flatMap((finding) => (finding.dismissed ? finding.sightings : []));
  const isDismissed = ({ start, rect }: Stretch): boolean => {
    const tick = tickAt(toSourceTime(plan, secondsOf(start, plan.rate)), plan.trackRate);
    return isHeld(
      placed(padded(rect, -rect.w / 4, -rect.h / 4), inRecording),
      tick,
      dismissed,
      plan.trackRate,
    );
  };
  // A caption says what the user has left audible, and covers what is under it.
  const isCaption = ({ start, rect }: Stretch): boolean => {
    const caption = captionAt(plan, tickOfFrame(plan, start));
    return caption !== undefined && contains(padded(caption.rect, caption.size), placed(rect, inRecording));
  };
  const framesIn = (covers: Stretch[]): number =>
    covers.reduce((sum, { start, end }) => sum + end - start, 0);
  const legibleLeak = (
    witness: Leak['witness'],
    title: string,
    appearance: Appearance,
    clearest?: Stretch,
  ): Leak[] => {
    const covers = appearance
      .filter(({ start }) => start < plan.frames)
      .map((cover) => ({ ...cover, end: Math.min(cover.end, plan.frames) }));
    const [first, last] = [covers[0], covers.at(-1)];
    if (
      !first ||
      !last ||
      framesIn(covers.filter((cover) => isDismissed(cover) || isCaption(cover))) > framesIn(covers) / 2
    )
      return [];
    const isClearest = (cover: Stretch): boolean =>
      clearest !== undefined && cover.start <= clearest.start && clearest.start < cover.end;
    const best = covers.find(isClearest) ?? covers.reduce((a, b) => (framesIn([b]) > framesIn([a]) ? b : a));
    const onTicks = covers.map((cover) => ({
      ...cover,
      start: tickOfFrame(plan, cover.start),
      end: tickOfFrame(plan, cover.end - 1) + 1,
      rect: roundedOut(placed(cover.rect, inRecording)),
    })) as Appearance;
    const seen = { start: (best.start + best.end - 1) >> 1, rect: best.rect };
    return [
      {
        cause: 'legible',
        witness,
        ...leakOf(title, { start: first.start, end: last.end }, seen),
        sighting: sightingOf(onTicks, plan.rate),
      },
    ];
  };

  const read = legible.flatMap(({ appearances }) => appearances.flat());
  const isRead = ({ start, end, rect }: Stretch): boolean =>
    read.some(
      (cover) =>
        cover.start <= start && end <= cover.end && meet(cover.rect, rect) && cover.rect.w >= rect.w - rect.h,
    );
  const byPixels = [...new Set(shown.map(({ id }) => id))].flatMap((id) => {
    const covers = shown
      .filter((fault) => fault.id === id && !isRead(fault))
      .map(({ start, end, rect }) => {
        const height = Math.min(rect.h, MARGIN.mostHeight);
        return {
          start,
          end,
          rect: roundedOut(padded(rect, MARGIN.across * height, MARGIN.down * height)),
          unsure: false,
        };
      });
    return appearancesOf(covers, () => Infinity).flatMap((appearance) =>
      legibleLeak('pixels', boxOf(id)?.label || id, appearance).map((leak) => ({ ...leak, box: id })),
    );
  });
  return [
    ...gaps.map((gap): Leak => ({
      cause: 'missing-mask',
      witness: 'plan',
      box: gap.id,
      ...leakOf(boxOf(gap.id)?.label || gap.id, gap, gap),
    })),
    ...legible.flatMap(({ title, clearest, appearances }) =>
      appearances.flatMap((each) => legibleLeak('reader', title, each, clearest)),
    ),
    ...byPixels,
  ].sort((a, b) => a.start - b.start);
}
