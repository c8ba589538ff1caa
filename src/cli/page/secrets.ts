import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { withAccepted, withFindings } from '../../edit/finding-changes.ts';
import { titleOf, unreviewed, type Finding } from '../../edit/findings.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import { CHECK_CAVEAT, checkExport, type Leak } from '../../jobs/check/check.ts';
import * as jobs from '../../jobs/scan/scan.ts';
import type { Context } from './context.ts';

/** Every finding of the project, those that this scan accepted included. */
export async function scan(
  context: Context,
  { wanted, accept }: { wanted: Wanted; accept: boolean },
): Promise<(Finding & { title: string; status: 'open' | 'accepted' | 'dismissed' })[]> {
  const { signal, onProgress } = context;
  const project = await context.open();
  const { recording } = project;
  const { found, notices } = await jobs.scan(signal, recording, wanted, onProgress);
  await context.tell(...notices);
  const listed = withFindings(project.edit, found, recording.description.rate);
  const edit = accept ? withAccepted(listed, unreviewed(listed)) : listed;
  if (!context.dryRun) await project.save(edit, await planFor(signal, recording, edit, onProgress));
  return listed.findings.map((finding) => ({
    ...finding,
    title: titleOf(finding),
    status: finding.dismissed ? 'dismissed' : accept ? 'accepted' : 'open',
  }));
}

export async function verify(
  context: Context,
  { wanted, finalVideo = FINAL_VIDEO }: { wanted: Wanted; finalVideo?: string },
): Promise<{ frames: number; masks: number; leaks: Leak[] }> {
  const { recording, edit, folder } = await context.open();
  const file = await folder.read(finalVideo);
  if (!file) throw new Error(`There is no ${FINAL_VIDEO} yet. Run render first, or give --final-video.`);
  const { frames, masks, leaks, notices } = await checkExport(
    context.signal,
    { recording, edit, file, wanted },
    context.onProgress,
  );
  await context.tell(...notices, CHECK_CAVEAT);
  return { frames, masks, leaks };
}
