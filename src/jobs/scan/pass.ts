/** One pass over a video, in three stages that run side by side: decoding, following (here) and reading. */
import type { ChangesApi } from '../../../workers/changes.ts';
import { evenSize } from '../../geometry/picture.ts';
import { areaOf } from '../../geometry/rect.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { openQrFinder } from '../../media/measure/qr-codes.ts';
import { FaceWatch } from '../../secrets/faces/face-watch.ts';
import type { Box } from '../../secrets/follow/boxes.ts';
import { withLayout } from '../../secrets/follow/shown-lines.ts';
import { Tracker } from '../../secrets/follow/tracker.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import type { Change } from '../../secrets/screen/screen.ts';
import { Bridge, type Report } from '../bridge.ts';
import { throttled } from '../throttle.ts';
import { QrWatch } from './qr-watch.ts';
import { Readers } from './readers.ts';
import { shareDone } from './work-left.ts';

/** Decoding runs this many batches ahead, so that it goes on while a busy stretch is followed. */
const BATCHES_AHEAD = 8;

type Brief = Parameters<ChangesApi['open']>[1];

export interface Pass {
  /** What is being done, in words for the user. */
  step: string;
  report: Report;
  boxes?: Box[];
  /** What the decoding stage is to look for in the whole frames. */
  brief?: Brief;
  /** Whether to go on without the reader where it cannot be loaded. */
  readerOptional?: boolean;
  /** Whether to look for faces, which can take as long as all the rest. */
  faces?: boolean;
}

async function openFaceWatch(tracker: Tracker, ticksPerSecond: number): Promise<FaceWatch> {
  const { openFaceFinder } = await import('../../media/measure/faces.ts');
  return new FaceWatch(await openFaceFinder(), tracker, ticksPerSecond);
}

export async function runPass(
  recording: Recording,
  { step, report: toPage, boxes, brief, readerOptional = false, faces = false }: Pass,
): Promise<Awaited<ReturnType<ChangesApi['finish']>> & { transcript: Transcript }> {
  const report = throttled(toPage);
  const { rate, ticks } = recording.description;
  const ticksPerSecond = framesPerSecond(rate);
  const size = evenSize(pictureOf(recording.description));
  const source = new Bridge<ChangesApi>(
    new Worker(new URL('../../../workers/changes.ts', import.meta.url), { type: 'module' }),
  );
  const readers = new Readers();
  const work = { ticks: 0, changed: 0, firstLines: 0 };
  const tracker = new Tracker(
    size,
    ticksPerSecond,
    (line, image) => readers.read(line, image, work.ticks / ticksPerSecond),
    boxes,
  );
  const tell = (): void =>
    report(
      step,
      shareDone({
        seconds: { done: work.ticks / ticksPerSecond, all: ticks / ticksPerSecond },
        decoded: (work.ticks * size.width * size.height) / 1e6,
        changed: work.changed / 1e6,
        lines: { first: work.firstLines, given: readers.given, done: readers.done },
      }),
    );
  const catchUp = (all: boolean): Promise<void> =>
    readers
      .catchUp(all, tell)
      .catch((error: unknown) => (readerOptional ? undefined : Promise.reject(error)));
  const ask = (): Promise<Change[]> => {
    const batch = source.call((worker) => worker.next());
    // Those that are not waited for yet fail together with the one that is.
    batch.catch(() => undefined);
    return batch;
  };

  try {
    await source.call((worker) => worker.open(recording, brief));
    const asked = Array.from({ length: BATCHES_AHEAD }, ask);
    // Following boxes finds no secrets.
    const qrWatch = boxes ? undefined : new QrWatch(await openQrFinder(), tracker, ticksPerSecond);
    const faceWatch = faces ? await openFaceWatch(tracker, ticksPerSecond) : undefined;
    for (; work.ticks < ticks; asked.push(ask())) {
      for (const change of (await asked.shift()) ?? []) {
        tracker.show(change);
        work.ticks++;
        await qrWatch?.see(change, work.ticks === ticks);
        await faceWatch?.see(change, work.ticks === ticks);
        work.changed += change.areas.reduce((sum, area) => sum + areaOf(area), 0);
        if (work.ticks <= ticksPerSecond) work.firstLines = readers.given;
      }
      tell();
      await catchUp(false);
    }
    const [result, transcript] = await Promise.all([
      source.call((worker) => worker.finish()),
      Promise.resolve().then(() => tracker.finish(ticks)),
    ]);
    await catchUp(true);
    return { ...result, transcript: withLayout({ ...transcript, faces: faceWatch?.tracks ?? [] }) };
  } finally {
    source.close();
    readers.close();
  }
}
