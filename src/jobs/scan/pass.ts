/** One pass over a video, in three stages that run side by side: decoding, following (here) and reading. */
import { evenSize } from '../../geometry/picture.ts';
import type { Range } from '../../geometry/ranges.ts';
import { areaOf } from '../../geometry/rect.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { openQrFinder } from '../../media/measure/qr-codes.ts';
import { FaceWatch } from '../../secrets/faces/face-watch.ts';
import type { Box } from '../../secrets/follow/boxes.ts';
import { withLayout } from '../../secrets/follow/shown-lines.ts';
import { Tracker } from '../../secrets/follow/tracker.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import type { Report } from '../bridge.ts';
import { throttled } from '../throttle.ts';
import { QrWatch } from './qr-watch.ts';
import type { Snapshots } from './snapshots.ts';
import type { Brief, Seen, Stages } from './stages.ts';
import { shareDone } from './work-left.ts';

export interface Pass {
  /** What is being done, in words for the user. */
  step: string;
  report: Report;
  /** The ticks to go through. */
  stretch: Range;
  boxes?: Box[];
  /** What the decoding stage is to look for in the whole frames. */
  brief?: Brief;
  /** Whether to go on without the reader where it cannot be loaded. */
  readerOptional?: boolean;
  /** Whether to look for faces, which can take as long as all the rest. */
  faces?: boolean;
  snapshots?: Snapshots;
}

async function openFaceWatch(tracker: Tracker, ticksPerSecond: number): Promise<FaceWatch> {
  const { openFaceFinder } = await import('../../media/measure/faces.ts');
  return new FaceWatch(await openFaceFinder(), tracker, ticksPerSecond);
}

export async function runPass(
  stages: Stages,
  recording: Recording,
  { step, report: toPage, stretch, boxes, brief, readerOptional = false, faces = false, snapshots }: Pass,
): Promise<Seen & { transcript: Transcript }> {
  const report = throttled(toPage);
  const ticks = stretch.end - stretch.start;
  const ticksPerSecond = framesPerSecond(recording.description.rate);
  const size = evenSize(pictureOf(recording.description));
  const { readers } = stages;
  const before = readers.given;
  const work = { ticks: 0, changed: 0, firstLines: 0 };
  const tracker = new Tracker(
    size,
    ticksPerSecond,
    (line, image) => readers.read(line, image, work.ticks / ticksPerSecond),
    boxes,
    stretch.start,
  );
  const tell = (): void =>
    report(
      step,
      shareDone({
        seconds: { done: work.ticks / ticksPerSecond, all: ticks / ticksPerSecond },
        decoded: (work.ticks * size.width * size.height) / 1e6,
        changed: work.changed / 1e6,
        lines: { first: work.firstLines, given: readers.given - before, done: readers.done - before },
      }),
    );
  const catchUp = (all: boolean): Promise<void> =>
    readers
      .catchUp(all, tell)
      .catch((error: unknown) => (readerOptional ? undefined : Promise.reject(error)));

  const batches = await stages.open(recording, stretch, brief);
  // Following boxes finds no secrets.
  const qrWatch = boxes ? undefined : new QrWatch(await openQrFinder(), tracker, ticksPerSecond);
  const faceWatch = faces ? await openFaceWatch(tracker, ticksPerSecond) : undefined;
  const withFaces = (transcript: Transcript): Transcript => ({
    ...transcript,
    faces: faceWatch?.tracks ?? [],
  });
  for await (const batch of batches) {
    for (const change of batch) {
      tracker.show(change);
      const isLast = ++work.ticks === ticks;
      const isWhole = work.ticks > 1 && !isLast && tracker.isTraced(change.tick);
      await qrWatch?.see(change, isLast);
      await faceWatch?.see(change, isLast);
      if (isWhole) snapshots?.offer(() => withFaces(tracker.soFar(change.tick + 1)), readers);
      work.changed += change.areas.reduce((sum, area) => sum + areaOf(area), 0);
      if (work.ticks <= ticksPerSecond) work.firstLines = readers.given - before;
    }
    tell();
    await catchUp(false);
  }
  const [seen, transcript] = await Promise.all([
    stages.finish(),
    Promise.resolve().then(() => tracker.finish(stretch.end)),
  ]);
  await catchUp(true);
  return { ...seen, transcript: withLayout(withFaces(transcript)) };
}
