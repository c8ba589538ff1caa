import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { withAccepted, withFindings } from '../../edit/finding-changes.ts';
import { hiddenIds, titleOf, unreviewed, type Finding } from '../../edit/findings.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import { CHECK_CAVEAT, checkExport, type Verdict } from '../../jobs/check/check.ts';
import { mendExport } from '../../jobs/check/mend.ts';
import type { Edit } from '../../edit/edit.ts';
import { withMended, type Leak } from '../../edit/leaks.ts';
import * as jobs from '../../jobs/scan/scan.ts';
import type { Context } from './context.ts';
import { foundInSpeech } from './speech.ts';

/** The project's findings that were not hidden before, those that this scan accepted included. */
export async function scan(
  context: Context,
  { wanted, accept, speech }: { wanted: Wanted; accept: boolean; speech?: boolean },
): Promise<(Finding & { title: string; status: 'open' | 'accepted' | 'dismissed' })[]> {
  const { signal, onProgress } = context;
  const project = await context.open();
  const { recording } = project;
  const isSoundOnly = speech && !recording.description.picture;
  const { found, notices } = isSoundOnly
    ? { found: [], notices: [] }
    : await jobs.scan(signal, recording, wanted, onProgress);
  await context.tell(...notices);
  const spoken = speech ? await foundInSpeech(context, recording, project.edit, wanted) : [];
  const listed = withFindings(project.edit, [...found, ...spoken], recording.description.rate);
  const edit = accept ? withAccepted(listed, unreviewed(listed)) : listed;
  if (!context.dryRun) await project.save(edit, await planFor(signal, recording, edit, onProgress));
  const hidden = hiddenIds(listed);
  return listed.findings
    .filter(({ id }) => !hidden.has(id))
    .map((finding) => ({
      ...finding,
      title: titleOf(finding),
      status: finding.dismissed ? 'dismissed' : accept ? 'accepted' : 'open',
    }));
}

interface VerifyRequest {
  wanted: Wanted;
  finalVideo?: string;
  mend?: boolean;
  /** Those that the file has, where they are not the project's. */
  captions?: Edit['captions'];
}

/** `mended` are the leaks that the file had before it was made again. */
export async function verify(
  context: Context,
  { wanted, finalVideo = FINAL_VIDEO, mend = false, captions }: VerifyRequest,
): Promise<Pick<Verdict, 'frames' | 'masks' | 'sought' | 'leaks'> & { mended: Leak[] }> {
  const { signal, onProgress } = context;
  const project = await context.open();
  const { recording, folder } = project;
  let edit: Edit = { ...project.edit, captions: captions ?? project.edit.captions };
  const file = await folder.read(finalVideo);
  if (!file) throw new Error(`There is no ${FINAL_VIDEO} yet. Run render first, or give --final-video.`);
  let verdict = await checkExport(signal, { recording, edit, file, wanted }, onProgress);
  let mended: Leak[] = [];
  if (mend && verdict.leaks.length > 0) {
    await context.reserve('Mended video', finalVideo);
    const hide = (leaks: Leak[]): Edit => (edit = withMended(edit, leaks, recording.description.rate));
    const result = await mendExport(signal, { recording, verdict, wanted, folder, hide }, onProgress);
    ({ verdict, mended } = result);
    await context.tell(...result.notices);
    await folder.write(finalVideo, result.file);
    const saved = { ...edit, captions: project.edit.captions };
    await project.save(saved, await planFor(signal, recording, saved, onProgress));
  }
  const { frames, masks, sought, leaks, notices } = verdict;
  await context.tell(...notices, CHECK_CAVEAT);
  return { frames, masks, sought, leaks, mended };
}
