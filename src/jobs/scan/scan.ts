import type { Rect } from '../../geometry/rect.ts';
import { checkWanted, isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import { kindNotices, type Found } from '../../edit/findings.ts';
import { effectiveRange, type Redaction } from '../../edit/redaction.ts';
import type { Sighting } from '../../edit/sighting.ts';
import { tickAt, ticksTouching } from '../../geometry/time.ts';
import { pictureOf, type Description, type Recording } from '../../media/description.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import type { Placed } from './follow-worker.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import { inReadingWorker, openReadingWorker } from '../workers.ts';

/** A recording is gone through once while it is open, however often it is searched. */
const passes = new WeakMap<Recording, { transcript: Transcript; notices: string[]; faces: boolean }>();

export interface Scan {
  found: Found[];
  notices: string[];
}

/** Finds secrets in all of the recording, cuts included, since a cut can be undone. */
export async function scan(
  signal: AbortSignal,
  recording: Recording,
  wanted: Wanted,
  onProgress?: OnProgress,
): Promise<Scan> {
  pictureOf(recording.description);
  checkWanted(wanted);
  const known = passes.get(recording);
  const faces = isWantedKind('face', wanted);
  if (known && (known.faces || !faces)) {
    const { rate } = recording.description;
    const found = await inReadingWorker(signal, (worker) => worker.search(known.transcript, rate, wanted));
    return { found, notices: [...known.notices, ...kindNotices(wanted)] };
  }
  const { found, ...pass } = await inReadingWorker(signal, (worker) =>
    worker.scan(recording, wanted, reporter(onProgress)),
  );
  passes.set(recording, { ...pass, faces });
  return { found, notices: [...pass.notices, ...kindNotices(wanted)] };
}

/** For each box, where its content shows. The sighting that the box is on comes first. */
export function follow(
  signal: AbortSignal,
  recording: Recording,
  boxes: Placed[],
  onProgress?: OnProgress,
): Promise<Sighting[][]> {
  return inReadingWorker(signal, (worker) => worker.follow(recording, boxes, reporter(onProgress)));
}

export function wordsAt(
  signal: AbortSignal,
  recording: Recording,
  tick: number,
  area: Rect,
): Promise<Rect[]> {
  return inReadingWorker(signal, (worker) => worker.wordsAt(recording, tick, area));
}

/** The tick on which a box has what it was drawn over. */
export function drawnOn({ path, start, end }: Redaction, { rate, ticks }: Description): number {
  const time = Math.min(Math.max(path[0].time, start), end - 1e-3);
  return Math.max(0, Math.min(ticks - 1, tickAt(time, rate)));
}

/** For each fixed box, the first tick at which what it was drawn over shows outside it, or null. */
export async function firstDrifts(
  signal: AbortSignal,
  recording: Recording,
  boxes: Redaction[],
): Promise<(number | null)[]> {
  const { description } = recording;
  const watched = boxes.map((box) => ({
    rect: box.path[0].rect,
    tick: drawnOn(box, description),
    during: ticksTouching(effectiveRange(box), description.rate),
  }));
  const bridge = openReadingWorker();
  signal.addEventListener('abort', () => bridge.close(signal.reason));
  return bridge.call((worker) => worker.firstDrifts(recording, watched)).finally(() => bridge.close());
}
