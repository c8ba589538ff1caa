/** Makes a drawn box follow its content, and makes it stand still again. */
import { clip, invert } from '../geometry/ranges.ts';
import type { Size } from '../geometry/rect.ts';
import { secondsOf, ticksTouching, type Rate, type SourceRange } from '../geometry/time.ts';
import { holds } from '../secrets/follow/appearance.ts';
import { withNewRedactions } from './changes.ts';
import type { Edit } from './edit.ts';
import { bufferedRange, type Redaction } from './redaction.ts';
import { asCover, following, liesUnder, rectOnTick, type Sighting } from './sighting.ts';

/** A box higher than this share of the picture hides a pane, whatever scrolls through it, so it stays as well. */
const PANE_HEIGHT = 0.15;

/** A box that stands in one place, where the user put it. */
export function isFixed({ origin, followed, path }: Redaction): boolean {
  return origin === 'drawn' && !followed && path.length === 1;
}

/** Takes the followers from a box, which then shows for all of its time again. */
export function withoutFollowers(edit: Edit, { id }: Redaction): Edit {
  const isOwn = (box: Redaction): boolean => box.leader === id || (box.id === id && box.held !== undefined);
  if (!edit.redactions.some(isOwn)) return edit;
  const redactions = edit.redactions
    .filter(({ leader }) => leader !== id)
    .map((box) => (box.id === id ? { ...box, held: undefined } : box));
  return { ...edit, redactions };
}

/** The time around a tick in which a sighting has not moved from where it is on that tick. */
function restAround(sighting: Sighting, tick: number, limit: SourceRange, rate: Rate): SourceRange {
  const ticks = ticksTouching(sighting, rate);
  const home = rectOnTick(sighting, tick, rate);
  const edge = (step: 1 | -1): number | undefined => {
    for (let at = tick + step; at >= ticks.start && at < ticks.end; at += step)
      if (!holds(home, rectOnTick(sighting, at, rate))) return secondsOf(step === 1 ? at : at + 1, rate);
    return undefined;
  };
  return { start: edge(-1) ?? limit.start, end: edge(1) ?? limit.end };
}

interface Content {
  /** The tick on which the box has its content. */
  tick: number;
  /** Where that content shows. The sighting that the box is on comes first. */
  sightings: Sighting[];
  /** Whether the box is for that content alone, and not for whatever else shows in its place. */
  isAlone: boolean;
  /** Whether the content was not seen to move. It may have been replaced, so the box stays as well. */
  isReplaced?: boolean;
}

/**
 * The box stays as it was drawn until its content moves, and followers cover the content from there on. They keep to
 * the box's time.
 */
export function withFollowers(
  edit: Edit,
  box: Redaction,
  { tick, sightings, isAlone, isReplaced }: Content,
  { rate, ticks, picture }: { rate: Rate; ticks: number; picture: Size | null },
): Edit {
  const [own, ...others] = sightings;
  if (!own) return edit;
  const range = bufferedRange(box);
  const isPane = !isAlone && box.path[0].rect.h > PANE_HEIGHT * (picture?.height ?? 0);
  const rest = restAround(own, tick, isAlone ? own : range, rate);
  const held = isPane || (isReplaced && !isAlone) ? range : rest;
  // The check looks for a source's pixels everywhere, and beyond the box's time they may show.
  const isAlways = box.start <= 0 && box.end >= secondsOf(ticks - 1, rate);
  const cover = [asCover(held, box.path)];
  const routes = [...invert([rest], range).flatMap((time) => clip([own], time)), ...clip(others, range)]
    .filter((sighting) => !liesUnder(sighting, cover, rate))
    .map((each) => ({
      ...each,
      unsure: clip(each.unsure, each),
      source: isAlways ? each.source : undefined,
    }));
  const { label, type, reason, style, id } = box;
  const bare = withoutFollowers(edit, box);
  return withNewRedactions(
    {
      ...bare,
      redactions: bare.redactions.map((each) => (each.id === id ? { ...each, held, pinned: false } : each)),
    },
    routes.map((route) => ({ label, type, reason, style, leader: id, ...following(route) })),
  );
}
