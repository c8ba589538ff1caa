import type { Sighting } from '../../edit/sighting.ts';
import { coverOf } from '../../geometry/picture.ts';
import type { Range } from '../../geometry/ranges.ts';
import { meet, type Rect } from '../../geometry/rect.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import type { Appearance } from '../../secrets/follow/appearance.ts';
import { driftOf, type Drift } from '../../secrets/follow/drift.ts';
import { locateBoxes } from '../../secrets/follow/locate-boxes.ts';
import { templateOfBox, type Template } from '../../secrets/follow/template.ts';
import { Screen } from '../../secrets/screen/screen.ts';
import type { Report } from '../bridge.ts';
import { throttled } from '../throttle.ts';
import { withGreyFrames, type GreyFrames } from './grey-frames.ts';
import { runPass } from './pass.ts';
import { withStages } from './stages.ts';
import { sightingsOf } from './worker.ts';

/** A fixed box is looked at this many times a second. */
const LOOKS_PER_SECOND = 6;

/** A box, on a frame that shows its content. */
export interface Placed {
  rect: Rect;
  tick: number;
}

/** The boxes that have enough in them, each with its template and its place in the list. */
async function withTemplates<Box extends Placed>(
  { description }: Recording,
  frames: GreyFrames,
  boxes: Box[],
): Promise<(Box & { template: Template; index: number })[]> {
  const all: (Box & { template: Template; index: number })[] = [];
  for (const [index, box] of boxes.entries()) {
    const rect = coverOf(box.rect, pictureOf(description));
    const template = rect && templateOfBox(await frames.at(box.tick), rect);
    if (template) all.push({ ...box, rect, template, index });
  }
  return all;
}

/** Where the content of each box shows in a stretch of ticks. There is none for a box with too little in it. */
export async function follow(
  recording: Recording,
  placed: Placed[],
  stretch: Range,
  report: Report,
): Promise<Sighting[][]> {
  const results = placed.map((): Sighting[] => []);
  const taken = await withGreyFrames(recording, (frames) => withTemplates(recording, frames, placed));
  if (taken.length === 0) return results;
  const boxes = taken.map(({ template, tick }) => ({ template, tick, tracks: [] }));
  const { transcript } = await withStages((stages) =>
    runPass(stages, recording, {
      step: 'Following what a box hides',
      report,
      stretch,
      boxes,
      readerOptional: true,
    }),
  );
  const all = locateBoxes(
    transcript,
    taken.map(({ rect, tick, template }) => ({ rect, tick, home: template.home })),
  );
  for (const [at, { rect, tick, index }] of taken.entries()) {
    const located = all[at];
    const isOwn = (appearance: Appearance): number =>
      Number(appearance.some((cover) => cover.start <= tick && tick < cover.end && meet(cover.rect, rect)));
    located?.appearances.sort((a, b) => isOwn(b) - isOwn(a));
    if (located) results[index] = sightingsOf(located, recording.description.rate);
  }
  return results;
}

/** For each fixed box, the first of its ticks at which its content is seen outside it or, failing that, is gone. */
export function firstDrifts(
  recording: Recording,
  boxes: (Placed & { during: Range })[],
  report: Report,
): Promise<(Drift | null)[]> {
  const { rate, ticks } = recording.description;
  const tell = throttled(report);
  const step = Math.max(1, Math.round(framesPerSecond(rate) / LOOKS_PER_SECOND));
  return withGreyFrames(recording, async (frames) => {
    const watched = await withTemplates(recording, frames, boxes);
    const drifts = boxes.map((): Drift | null => null);
    const screen = new Screen(framesPerSecond(rate));
    for (let tick = 0; tick < ticks; tick += step) {
      const open = watched.filter(
        ({ index, during }) => drifts[index]?.kind !== 'moved' && tick >= during.start && tick < during.end,
      );
      if (open.length === 0) continue;
      tell('Looking whether a box’s content moves', tick / ticks);
      const { areas } = screen.show(await frames.at(tick), tick);
      for (const { template, rect, index } of open) {
        const kind = driftOf(template, rect, screen.picture, areas);
        if (kind === 'moved' || (kind && !drifts[index])) drifts[index] = { kind, tick };
      }
    }
    return drifts;
  });
}
