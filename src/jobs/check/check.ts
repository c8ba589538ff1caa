import type { Edit } from '../../edit/edit.ts';
import { kindNotices } from '../../edit/findings.ts';
import { sourcesOf, type Leak } from '../../edit/leaks.ts';
import { atRate, requireFaultless, type Plan } from '../../edit/plan.ts';
import { outputDuration } from '../../edit/time-map.ts';
import { evenSize } from '../../geometry/picture.ts';
import { formatTime, isSameRate, secondsOf, tickAt } from '../../geometry/time.ts';
import { durationOf, pictureOf, type Recording } from '../../media/description.ts';
import { checkWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import { planFor } from '../analyse/analyse.ts';
import { describeRecording } from '../analyse/describe.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { inReadingWorker } from '../workers.ts';
import { leaksOf } from './leaks.ts';

export const CHECK_CAVEAT =
  'Reading can miss things, such as faces, unusual names and very small text. Watch the video before you share it.';

export interface Verdict {
  finished: Recording;
  frames: number;
  /** How many redactions were looked for. */
  masks: number;
  /** How many hidden things were looked for by their pixels. */
  sought: number;
  leaks: Leak[];
  notices: string[];
}

/** The plan that a file was made from. Masks can be looked for only where its frames are the plan's. */
function planOf(own: Plan, { description }: Recording): Plan {
  const plan = isSameRate(description.rate, own.rate) ? own : atRate(own, description.rate);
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

/**
 * Decodes a finished file, and looks on every frame for each mask that the plan has there, for the pixels of each hidden
 * secret, and for text that is a secret.
 */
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
  const { rate, ticks } = recording.description;
  const sources = sourcesOf(edit).map(({ id, time, rect }) => ({
    id,
    rect,
    tick: Math.max(0, Math.min(ticks - 1, tickAt(time, rate))),
  }));
  const evidence = await inReadingWorker(signal, (worker) =>
    worker.inspect(finished, { original: recording, plan, sources }, wanted, reporter(onProgress)),
  );
  const scale = evenSize(pictureOf(plan)).width / evenSize(pictureOf(finished.description)).width;
  const { notices, skipped, sought } = evidence;
  if (skipped !== undefined)
    notices.push(
      `Text passes too fast for all of it to be read, first at ${formatTime(secondsOf(skipped, plan.rate))}. A scan covers such text.`,
    );
  return {
    finished,
    frames: plan.frames,
    masks: plan.tracks.length,
    sought,
    leaks: leaksOf(evidence, edit, plan, scale),
    notices: [...notices, ...kindNotices(wanted)],
  };
}
