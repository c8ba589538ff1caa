import { proxy } from 'comlink';
import type { Range } from '../../geometry/ranges.ts';
import { meet, type Rect } from '../../geometry/rect.ts';
import type { Drift } from '../../secrets/follow/drift.ts';
import { checkWanted, isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import { kindNotices, type Found } from '../../edit/findings.ts';
import { bufferedRange, type Redaction } from '../../edit/redaction.ts';
import type { Sighting } from '../../edit/sighting.ts';
import { tickAt, ticksTouching } from '../../geometry/time.ts';
import { pictureOf, type Description, type Recording } from '../../media/description.ts';
import type { Utterance } from '../../transcript/words.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { scanPages } from '../pages/scan.ts';
import type { Placed } from './follow-worker.ts';
import type { Passed } from './stored-pass.ts';
import { inReadingWorker } from '../workers.ts';

/** A recording is gone through once while it is open, however often it is searched. */
const passes = new WeakMap<Recording, Passed>();

export interface Scan {
  found: Found[];
  notices: string[];
}

/**
 * Finds secrets in all of the recording, cuts included, since a cut can be undone. With `onInterim`, which hears what
 * is found so far, a scan that is stopped goes on from there the next time.
 */
export async function scan(
  signal: AbortSignal,
  recording: Recording,
  wanted: Wanted,
  onProgress?: OnProgress,
  onInterim?: (found: Found[]) => void,
): Promise<Scan> {
  pictureOf(recording.description);
  checkWanted(wanted);
  if (recording.description.paged) return scanPages(signal, recording, wanted, onProgress);
  // A second tab of the project waits, and then has the first one's pass.
  return navigator.locks.request(`hushcut-scan-${recording.projectId}`, { signal }, async () => {
    const known = passes.get(recording);
    if (known && (known.faces || !isWantedKind('face', wanted))) {
      const { rate } = recording.description;
      const found = await inReadingWorker(signal, (worker) => worker.search(known.transcript, rate, wanted));
      return { found, notices: [...known.notices, ...kindNotices(wanted)] };
    }
    const { found, ...passed } = await inReadingWorker(signal, (worker) =>
      worker.scan(recording, wanted, reporter(onProgress), onInterim && proxy(onInterim)),
    );
    passes.set(recording, passed);
    return { found, notices: [...passed.notices, ...kindNotices(wanted)] };
  });
}

/** Finds secrets in what is said. Those that a scan has read on the screen are known by then. */
export function scanSpeech(
  signal: AbortSignal,
  recording: Recording,
  utterances: Utterance[],
  wanted: Wanted,
): Promise<Found[]> {
  checkWanted(wanted);
  const lines = passes.get(recording)?.transcript.lines ?? [];
  return inReadingWorker(signal, (worker) => worker.searchSpeech(utterances, wanted, lines));
}

/** For each box, where its content shows in a stretch of ticks. The sighting that the box is on comes first. */
export function follow(
  signal: AbortSignal,
  recording: Recording,
  boxes: Placed[],
  onProgress?: OnProgress,
  stretch: Range = { start: 0, end: recording.description.ticks },
): Promise<Sighting[][]> {
  return inReadingWorker(signal, (worker) => worker.follow(recording, boxes, stretch, reporter(onProgress)));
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

/** The ticks of the recording for which a box was drawn. */
export function ticksOf(box: Redaction, { rate, ticks }: Description): Range {
  const { start, end } = ticksTouching(bufferedRange(box), rate);
  return { start: Math.max(0, start), end: Math.min(ticks, end) };
}

/** For each fixed box, how and when what it was drawn over leaves it, or null. */
export async function firstDrifts(
  signal: AbortSignal,
  recording: Recording,
  boxes: Redaction[],
  onProgress?: OnProgress,
): Promise<(Drift | null)[]> {
  const { description } = recording;
  const changes = passes.get(recording)?.transcript.changes;
  const watched = boxes.map((box) => {
    const [{ rect }, all] = [box.path[0], ticksOf(box, description)];
    // A scan has seen every change, and content leaves a box only where that changes.
    const stirs = changes?.filter(
      ({ tick, areas }) => tick > all.start && tick < all.end && areas.some((area) => meet(area, rect)),
    );
    return {
      rect,
      tick: drawnOn(box, description),
      during: stirs?.length === 0 ? { start: 0, end: 0 } : all,
    };
  });
  if (watched.every(({ during }) => during.end <= during.start)) return boxes.map(() => null);
  return inReadingWorker(signal, (worker) => worker.firstDrifts(recording, watched, reporter(onProgress)));
}
