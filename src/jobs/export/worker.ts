import type { EngineName } from '../../edit/output.ts';
import { masksAt, type Plan } from '../../edit/plan.ts';
import { outputDuration, tickOfFrame } from '../../edit/time-map.ts';
import { tickAt } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import type { Folder } from '../../project/folder.ts';
import { workspace } from '../../project/workspace.ts';
import { drawContactSheet, MOST_CELLS, sheetLayout } from '../../render/contact-sheet.ts';
import type { Exported, ExportJob } from '../../render/attempt.ts';
import { renderExport } from '../../render/export.ts';
import { directoryStore, type Store } from '../../render/store.ts';
import { renderThumbnails, type Thumbnail } from '../../render/thumbnails.ts';
import type { Report } from '../bridge.ts';
import { openScratch, type Scratch } from '../scratch.ts';
import { throttled } from '../throttle.ts';

/**
 * Where the finished parts of an export are kept: for this job only, in the project's workspace, or in the
 * project's folder.
 */
export type Keeping = 'briefly' | 'workspace' | Omit<Folder, 'name'>;

function folderStore(folder: Omit<Folder, 'name'>, path: string): Store {
  return {
    names: () => folder.list(path),
    read: (name) => folder.read(`${path}/${name}`),
    write: (name, content) => folder.write(`${path}/${name}`, content),
    remove: (name) => folder.remove(`${path}/${name}`),
  };
}

/** The result's `name` is the file's in the scratch folder. */
export async function exportFile(
  job: Pick<ExportJob, 'recording' | 'edit' | 'plan' | 'options' | 'background'>,
  scratch: Scratch,
  keeping: Keeping,
  report: Report,
): Promise<Omit<Exported, 'file'> & { name: string }> {
  const own = openScratch(scratch);
  const storeOf = async (engine: EngineName): Promise<Store> => {
    if (typeof keeping !== 'string') return folderStore(keeping, `work/chunks/${engine}`);
    const directory =
      keeping === 'workspace' ? workspace(scratch.projectId, 'chunks', engine) : openScratch(scratch, engine);
    return directoryStore(directory, own);
  };
  const { file, ...made } = await renderExport({ ...job, scratch: own, storeOf, report: throttled(report) });
  return { ...made, name: file.name };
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
  return renderThumbnails({ ...job, masks: 'none', scratch: openScratch(scratch), onShare });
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
    scratch: openScratch(scratch),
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
