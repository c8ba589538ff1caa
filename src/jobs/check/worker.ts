import { titleOf } from '../../edit/findings.ts';
import { totalLength, type Range } from '../../geometry/ranges.ts';
import type { Recording } from '../../media/description.ts';
import type { Appearance } from '../../secrets/follow/appearance.ts';
import type { Stretch } from '../../secrets/follow/transcript.ts';
import { isAnyWanted, isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Report } from '../bridge.ts';
import { runPass, type Pass } from '../scan/pass.ts';
import { secretsIn } from '../scan/secrets-in.ts';
import { withStages, type Seen, type Stages } from '../scan/stages.ts';
import type { Brief, Inspection } from './inspection.ts';

export interface Evidence extends Inspection {
  /** The secrets that the reader finds in the finished file. */
  legible: { title: string; clearest: Stretch; appearances: Appearance[] }[];
  /** The first frame of text that there was no time to read. */
  skipped: number | undefined;
  notices: string[];
}

const STEP = 'Checking every frame';

function inspected({ seen, notices }: Seen): Evidence {
  if (!seen) throw new Error('The frames of the finished video were not looked at.');
  return { ...seen, legible: [], skipped: undefined, notices };
}

/** Where nothing is wanted, nothing is read. */
async function lookThrough(
  stages: Stages,
  finished: Recording,
  { stretch, brief, report }: Pass,
): Promise<Evidence> {
  for await (const batch of await stages.open(finished, stretch, brief))
    report(STEP, ((batch.at(-1)?.tick ?? 0) - stretch.start) / (stretch.end - stretch.start));
  return inspected(await stages.finish());
}

async function readThrough(
  stages: Stages,
  finished: Recording,
  pass: Pass,
  wanted: Wanted,
): Promise<Evidence> {
  const { transcript, ...seen } = await runPass(stages, finished, {
    ...pass,
    faces: isWantedKind('face', wanted),
  });
  const legible = (await secretsIn(transcript, wanted, false)).map(
    ({ clearest: { start, end, rect }, appearances, ...secret }) => ({
      title: titleOf(secret),
      clearest: { start, end, rect },
      appearances,
    }),
  );
  const skipped =
    transcript.skipped.length > 0
      ? transcript.skipped.reduce((least, { start }) => Math.min(least, start), Infinity)
      : undefined;
  return { ...inspected(seen), legible, skipped };
}

/** Goes through stretches of a finished file's frames once, with both witnesses. `onEvidence` hears of each in turn. */
export function inspect(
  {
    finished,
    brief,
    wanted,
    stretches,
  }: { finished: Recording; brief: Brief; wanted: Wanted; stretches: Range[] },
  onEvidence: (evidence: Evidence, stretch: Range) => void | Promise<void>,
  toPage: Report,
): Promise<void> {
  return withStages(async (stages) => {
    let done = 0;
    for (const stretch of stretches) {
      const [before, length] = [done, stretch.end - stretch.start];
      const report: Report = (step, share) =>
        toPage(step, (before + share * length) / totalLength(stretches));
      const pass = { step: STEP, report, stretch, brief };
      const evidence = isAnyWanted(wanted)
        ? await readThrough(stages, finished, pass, wanted)
        : await lookThrough(stages, finished, pass);
      await onEvidence(evidence, stretch);
      done += length;
    }
  });
}
