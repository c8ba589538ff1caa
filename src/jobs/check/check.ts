import { checkWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Edit } from '../../edit/edit.ts';
import { titleOf, type Found } from '../../edit/findings.ts';
import { evenSize } from '../../geometry/picture.ts';
import type { Rect } from '../../geometry/rect.ts';
import { atRate, requireFaultless, type Plan } from '../../edit/plan.ts';
import { isHeld, rectOnTick, type Route } from '../../edit/sighting.ts';
import { outputDuration, toSourceTime } from '../../edit/time-map.ts';
import {
  formatTime,
  framesPerSecond,
  secondsOf,
  tickAt,
  ticksTouching,
  type OutputTime,
  type SourceTime,
} from '../../geometry/time.ts';
import { durationOf, pictureOf, type Recording } from '../../media/description.ts';
import { planFor } from '../analyse/analyse.ts';
import { stagedReporter } from '../bridge.ts';
import { describeRecording } from '../analyse/describe.ts';
import type { OnProgress } from '../job.ts';
import { READING_SHARE } from '../scan/scan.ts';
import { inReadingWorker } from '../workers.ts';

export const CHECK_CAVEAT =
  'Reading can miss things, such as names, faces and very small text. Watch the video before you share it.';

/** Something that a finished file shows and should not. */
export interface Leak {
  cause: 'missing-mask' | 'legible';
  /** The redaction's name, or the kind of secret with its hint. */
  title: string;
  start: OutputTime;
  end: OutputTime;
  /** Where it is in the finished file, at a time that shows it. */
  seen: { time: number; rect: Rect };
  /** That moment in the recording. */
  sourceTime: SourceTime;
}

export interface Verdict {
  finished: Recording;
  frames: number;
  /** How many redactions were looked for. */
  masks: number;
  leaks: Leak[];
  notices: string[];
}

/** The plan that a file was made from. Masks can be looked for only where its frames are the plan's. */
function planOf(own: Plan, { description }: Recording): Plan {
  const sameRate = Math.abs(framesPerSecond(description.rate) / framesPerSecond(own.rate) - 1) < 1e-4;
  const plan = sameRate ? own : atRate(own, description.rate);
  // The sound can outlast the picture by part of a packet.
  if (description.ticks < plan.frames || durationOf(description) > outputDuration(plan) + 0.1) {
    const [has, wants] = [durationOf(description), outputDuration(plan)].map((seconds) =>
      formatTime(seconds, 2),
    );
    throw new Error(
      `The video lasts ${has} and this edit ${wants}, so it was made with other cuts. Export it again first.`,
    );
  }
  return plan;
}

/** The sightings in a finished file, less those that the user has dismissed in the recording. */
function legibleLeaks(
  found: Found[],
  finished: Recording,
  plan: Plan,
  dismissed: Route[],
): Omit<Leak, 'sourceTime'>[] {
  const { rate } = finished.description;
  const scale = evenSize(pictureOf(plan)).width / pictureOf(finished.description).width;
  const isDismissed = (route: Route, frame: number): boolean => {
    const { x, y, w, h } = rectOnTick(route, frame, rate);
    const middle = { x: (x + w / 4) * scale, y: (y + h / 4) * scale, w: (w / 2) * scale, h: (h / 2) * scale };
    const tick = tickAt(toSourceTime(plan, secondsOf(frame, rate)), plan.trackRate);
    return isHeld(middle, tick, dismissed, plan.trackRate);
  };
  return found.flatMap((each) =>
    each.sightings.flatMap((sighting) => {
      const frames = ticksTouching(sighting, rate);
      const all = Array.from({ length: frames.end - frames.start }, (_, index) => frames.start + index);
      if (all.filter((frame) => isDismissed(sighting, frame)).length > all.length / 2) return [];
      const [start, end] = [secondsOf(frames.start, rate), secondsOf(frames.end, rate)];
      const clearest = tickAt(each.clearest.time, rate);
      const frame = all.includes(clearest) ? clearest : (frames.start + frames.end) >> 1;
      const seen = { time: secondsOf(frame, rate), rect: rectOnTick(sighting, frame, rate) };
      return [{ cause: 'legible', title: titleOf(each), start, end, seen }];
    }),
  );
}

/** Decodes a finished file, looks for every mask on every frame that the plan has it on, and reads it for secrets. */
export async function checkExport(
  signal: AbortSignal,
  { recording, edit, file, wanted }: { recording: Recording; edit: Edit; file: Blob; wanted: Wanted },
  onProgress?: OnProgress,
): Promise<Verdict> {
  checkWanted(wanted);
  const name = 'the finished video';
  const finished = { ...recording, file, name, description: await describeRecording(signal, file, name) };
  pictureOf(finished.description);
  const own = await planFor(signal, recording, edit);
  requireFaultless(own);
  const plan = planOf(own, finished);
  const stage = stagedReporter(onProgress);
  const { lines, gaps, notices } = await inReadingWorker(signal, (worker) =>
    worker.inspect(finished, plan, stage(0, READING_SHARE)),
  );
  const found = await inReadingWorker(signal, (worker) =>
    worker.locate(finished, lines, wanted, stage(READING_SHARE, 1)),
  );

  const missing = gaps.map(({ id, start, end, rect }): Omit<Leak, 'sourceTime'> => {
    const time = secondsOf(start, plan.rate);
    const title = edit.redactions.find((each) => each.id === id)?.label || id;
    return {
      cause: 'missing-mask',
      title,
      start: time,
      end: secondsOf(end, plan.rate),
      seen: { time, rect },
    };
  });
  const dismissed = edit.findings.flatMap((finding) => (finding.dismissed ? finding.sightings : []));
  const leaks = [...missing, ...legibleLeaks(found, finished, plan, dismissed)]
    .map((leak) => ({ ...leak, sourceTime: toSourceTime(plan, leak.seen.time) }))
    .sort((a, b) => a.start - b.start);
  return { finished, frames: plan.frames, masks: plan.tracks.length, leaks, notices };
}
