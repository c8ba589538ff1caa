import { stopAt, wasExact, startOf, type Appearance } from '../../secrets/follow/appearance.ts';
import { hasDrifted } from '../../secrets/follow/drift.ts';
import { Follower, type Quarry } from '../../secrets/follow/follower.ts';
import { makeTarget, type Target } from '../../secrets/follow/target.ts';
import type { Range } from '../../geometry/ranges.ts';
import { meet, type Rect } from '../../geometry/rect.ts';
import { Screen } from '../../secrets/screen/screen.ts';
import { coverOf } from '../../geometry/picture.ts';
import { sightingOf, type Sighting } from '../../edit/sighting.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import type { Report } from '../bridge.ts';
import { withGreyFrames, type GreyFrames } from './grey-frames.ts';
import { throttled } from '../throttle.ts';

/** A fixed box is looked at this many times a second. */
const LOOKS_PER_SECOND = 6;

/** A box, on a frame that shows its content. */
export interface Placed {
  rect: Rect;
  tick: number;
}

export async function appearancesOf(
  { description }: Recording,
  frames: GreyFrames,
  quarries: Quarry[],
  onShare: (share: number) => void,
): Promise<Appearance[][]> {
  const { rate, ticks } = description;
  const follower = new Follower(quarries, framesPerSecond(rate));
  for (let tick = 0; tick < ticks && quarries.length > 0; tick++) {
    const frame = await frames.at(tick);
    if (!frame.held || tick === 0) follower.show(frame, tick);
    onShare(tick / ticks);
  }
  return follower.finish(ticks);
}

async function targetOf(
  recording: Recording,
  frames: GreyFrames,
  { rect, tick }: Placed,
): Promise<Target | null> {
  const content = coverOf(rect, pictureOf(recording.description));
  return content && makeTarget(await frames.at(tick), content, content);
}

/** The box's own appearance comes first. Near matches while the real thing shows are other content. */
function ofBox({ rect, tick }: Placed, appearances: Appearance[]): Appearance[] {
  const exact = appearances.filter(wasExact);
  const isOwn = (appearance: Appearance): boolean => {
    const stop = stopAt(appearance, tick);
    return stop !== undefined && meet(stop.rect, rect);
  };
  const own = exact.find(isOwn);
  const others = appearances.filter(
    (each) =>
      each !== own &&
      (wasExact(each) || !exact.some((other) => startOf(other) < each.end && startOf(each) < other.end)),
  );
  return own ? [own, ...others] : [];
}

/** Where the content of each box shows in all of the recording. There is none for a box with too little in it. */
export function follow(recording: Recording, boxes: Placed[], toPage: Report): Promise<Sighting[][]> {
  const report = throttled(toPage);
  const { rate, ticks } = recording.description;
  return withGreyFrames(recording, async (frames) => {
    const quarries: (Quarry & { box: Placed })[] = [];
    for (const box of boxes) {
      const target = await targetOf(recording, frames, box);
      if (target) quarries.push({ box, target, during: { start: 0, end: ticks } });
    }
    const all = await appearancesOf(recording, frames, quarries, (share) => report('Following', share));
    return boxes.map((box) => {
      const appearances = all[quarries.findIndex((quarry) => quarry.box === box)] ?? [];
      return ofBox(box, appearances).map((appearance) => sightingOf(appearance, rate));
    });
  });
}

/** For each fixed box, the first of its ticks at which its content is seen outside it, or null. */
export function firstDrifts(
  recording: Recording,
  boxes: (Placed & { during: Range })[],
): Promise<(number | null)[]> {
  const { rate, ticks } = recording.description;
  const step = Math.max(1, Math.round(framesPerSecond(rate) / LOOKS_PER_SECOND));
  return withGreyFrames(recording, async (frames) => {
    const watched: { target: Target | null; during: Range; drift: number | null }[] = [];
    for (const box of boxes) {
      const target = await targetOf(recording, frames, box);
      watched.push({ target, during: box.during, drift: null });
    }
    const screen = new Screen();
    for (let tick = 0; tick < ticks; tick += step) {
      const open = watched.filter(
        ({ target, during, drift }) => target && drift === null && tick >= during.start && tick < during.end,
      );
      if (open.length === 0) continue;
      const changed = screen.show(await frames.at(tick)).map(({ rect }) => rect);
      for (const box of open)
        if (box.target && hasDrifted(box.target, screen.picture, changed)) box.drift = tick;
    }
    return watched.map(({ drift }) => drift);
  });
}
