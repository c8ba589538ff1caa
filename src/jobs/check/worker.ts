import { titleOf } from '../../edit/findings.ts';
import type { Recording } from '../../media/description.ts';
import type { Appearance } from '../../secrets/follow/appearance.ts';
import type { Stretch } from '../../secrets/follow/transcript.ts';
import { isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Report } from '../bridge.ts';
import { runPass } from '../scan/pass.ts';
import { secretsIn } from '../scan/secrets-in.ts';
import type { Brief, Inspection } from './inspection.ts';

export interface Evidence extends Inspection {
  /** The secrets that the reader finds in the finished file. */
  legible: { title: string; clearest: Stretch; appearances: Appearance[] }[];
  /** The first frame of text that there was no time to read. */
  skipped: number | undefined;
  notices: string[];
}

/** Goes through a finished file once, with both witnesses. */
export async function inspect(
  finished: Recording,
  brief: Brief,
  wanted: Wanted,
  report: Report,
): Promise<Evidence> {
  const { transcript, notices, seen } = await runPass(finished, {
    step: 'Checking every frame',
    report,
    brief,
    faces: isWantedKind('face', wanted),
  });
  if (!seen) throw new Error('The frames of the finished video were not looked at.');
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
  return { ...seen, legible, skipped, notices };
}
