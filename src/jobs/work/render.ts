import { masksAt, type Plan } from '../../edit/plan.ts';
import { outputDuration, tickOfFrame } from '../../edit/time-map.ts';
import { tickAt } from '../../edit/time.ts';
import type { Recording } from '../../media/description.ts';
import { workspace } from '../../project/workspace.ts';
import { drawContactSheet, MOST_CELLS, sheetLayout } from '../../render/contact-sheet.ts';
import { renderExport, type ExportJob } from '../../render/export.ts';
import { renderThumbnails, type Thumbnail } from '../../render/thumbnails.ts';
import type { Report } from '../bridge.ts';
import { openScratch, type Scratch } from '../scratch.ts';
import { throttled } from './throttle.ts';

/** Returns the file's name in the scratch folder. With `reusable`, its chunks are kept for the next export. */
export async function exportFile(
  job: Pick<ExportJob, 'recording' | 'edit' | 'plan' | 'options'>,
  scratch: Scratch,
  reusable: boolean,
  report: Report,
): Promise<{ name: string; notices: string[] }> {
  const store = await (reusable ? workspace(scratch.projectId, 'chunks') : openScratch(scratch, 'chunks'));
  const { file, notices } = await renderExport({
    ...job,
    scratch: await openScratch(scratch),
    store,
    report: throttled(report),
  });
  return { name: file.name, notices };
}

interface Sampling {
  recording: Recording;
  plan: Plan;
  interval: number;
}

export async function thumbnails(
  job: Sampling & { width: number },
  scratch: Scratch,
  report: Report,
): Promise<Thumbnail[]> {
  const onShare = (share: number): void => report('Making thumbnails', share);
  return renderThumbnails({ ...job, masks: 'none', scratch: await openScratch(scratch), onShare });
}

/** Samples `job`, masks on, and marks the times at which `redactions` has a mask. */
export async function contactSheet(
  job: Sampling,
  redactions: Plan,
  scratch: Scratch,
  report: Report,
): Promise<Blob> {
  const seconds = outputDuration(job.plan);
  const interval = job.interval * Math.ceil(seconds / job.interval / MOST_CELLS);
  const width = sheetLayout(Math.ceil(seconds / interval)).cellWidth;
  const onShare = (share: number): void => report('Making the contact sheet', share);
  const cells = await renderThumbnails({
    ...job,
    interval,
    width,
    masks: 'hide',
    scratch: await openScratch(scratch),
    onShare,
  });
  return drawContactSheet(
    cells.map((cell) => {
      const frame = tickAt(cell.time, redactions.rate);
      return {
        ...cell,
        redacted: frame < redactions.frames && masksAt(redactions, tickOfFrame(redactions, frame)).length > 0,
      };
    }),
  );
}
