import { proxy } from 'comlink';
import type { Edit } from '../../edit/edit.ts';
import { kindNotices } from '../../edit/findings.ts';
import { sourcesOf, type Leak } from '../../edit/leaks.ts';
import { atRate, requireFaultless, type Plan } from '../../edit/plan.ts';
import { outputDuration } from '../../edit/time-map.ts';
import { evenSize } from '../../geometry/picture.ts';
import type { Range } from '../../geometry/ranges.ts';
import { formatTime, isSameRate, secondsOf, tickAt } from '../../geometry/time.ts';
import { durationOf, pictureOf, type Recording } from '../../media/description.ts';
import { checkWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import { describeRecording } from '../analyse/describe.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { captionedPlanFor } from '../speech/captions.ts';
import { inReadingWorker } from '../workers.ts';
import { leaksOf } from './leaks.ts';
import { soundLeaks } from './sound.ts';
import type { Evidence } from './worker.ts';

export const CHECK_CAVEAT =
  'Reading can miss things, such as unusual names and very small text. Watch the video before you share it.';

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

export interface Checking {
  recording: Recording;
  edit: Edit;
  /** The plan that the file was made from, at the file's frame rate. */
  plan: Plan;
  finished: Recording;
  wanted: Wanted;
  /** The frames to check. */
  stretches: Range[];
  /** Hears of each stretch that has no leak. */
  onPassed?: (stretch: Range, notices: string[]) => void;
}

/** A finished file as something that can be decoded. */
export async function asFinished(signal: AbortSignal, recording: Recording, file: Blob): Promise<Recording> {
  const name = 'the finished video';
  const description = await describeRecording(signal, file, name);
  pictureOf(description);
  return { ...recording, file, name, description };
}

/**
 * Decodes stretches of a finished file, and looks on every frame for each mask that the plan has there, for the pixels
 * of each hidden secret, and for text that is a secret.
 */
export async function checkStretches(
  signal: AbortSignal,
  { recording, edit, plan, finished, wanted, stretches, onPassed }: Checking,
  onProgress?: OnProgress,
): Promise<Pick<Verdict, 'sought' | 'leaks' | 'notices'>> {
  const { rate, ticks } = recording.description;
  const sources = sourcesOf(edit).map(({ id, time, rect }) => ({
    id,
    rect,
    tick: Math.max(0, Math.min(ticks - 1, tickAt(time, rate))),
  }));
  const scale = evenSize(pictureOf(plan)).width / evenSize(pictureOf(finished.description)).width;
  const result = { sought: 0, leaks: [] as Leak[], notices: [] as string[] };
  const onEvidence = (evidence: Evidence, stretch: Range): void => {
    const { notices, skipped, sought } = evidence;
    if (skipped !== undefined)
      notices.push(
        `Text passes too fast for all of it to be read, first at ${formatTime(secondsOf(skipped, plan.rate))}. A scan covers such text.`,
      );
    const leaks = leaksOf(evidence, edit, plan, scale);
    if (leaks.length === 0) onPassed?.(stretch, notices);
    Object.assign(result, {
      sought,
      leaks: [...result.leaks, ...leaks],
      notices: [...result.notices, ...notices],
    });
  };
  const brief = { original: recording, plan, sources };
  await inReadingWorker(signal, (worker) =>
    worker.inspect({ finished, brief, wanted, stretches }, proxy(onEvidence), reporter(onProgress)),
  );
  return result;
}

/** Checks every frame of a file that was made from an edit. */
export async function checkExport(
  signal: AbortSignal,
  { recording, edit, file, wanted }: { recording: Recording; edit: Edit; file: Blob; wanted: Wanted },
  onProgress?: OnProgress,
): Promise<Verdict> {
  checkWanted(wanted);
  const finished = await asFinished(signal, recording, file);
  const own = await captionedPlanFor(signal, recording, edit);
  requireFaultless(own);
  const plan = planOf(own, finished);
  const stretches = [{ start: 0, end: finished.description.ticks }];
  const { sought, leaks, notices } = await checkStretches(
    signal,
    { recording, edit, plan, finished, wanted, stretches },
    onProgress,
  );
  return {
    ...{ finished, frames: plan.frames, masks: plan.tracks.length, sought },
    leaks: [...leaks, ...(await soundLeaks(signal, recording, file, plan))],
    notices: [...notices, ...kindNotices(wanted)],
  };
}
