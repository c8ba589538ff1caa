import type { Edit } from '../../edit/edit.ts';
import { MOST_MENDS, type Leak } from '../../edit/leaks.ts';
import type { ExportOptions } from '../../edit/output.ts';
import { evenSize } from '../../geometry/picture.ts';
import { framesPerSecond, isSameRate } from '../../geometry/time.ts';
import { pictureOf, videoOf, type Recording } from '../../media/description.ts';
import type { Folder } from '../../project/folder.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { exportRecording, type ExportResult } from '../export/export.ts';
import type { OnProgress } from '../job.ts';
import { checkExport, type Verdict } from './check.ts';

/** x264 signs a stream's first frame, which lies within this many bytes of a file's start, after its index. */
const SIGNED_WITHIN = 16e6;
const SIGNATURE = 'x264 - core';

/** The options that a finished file was made with, so that making it again reuses its chunks and keeps its size. */
async function optionsOf(
  { description: source }: Recording,
  { file, description }: Recording,
): Promise<ExportOptions> {
  if (videoOf(description).codec !== 'h264')
    throw new Error('Only an MP4 can be mended. Render one, and check that.');
  const start = new TextDecoder('latin1').decode(await file.slice(0, SIGNED_WITHIN).arrayBuffer());
  const { height } = pictureOf(description);
  return {
    format: 'mp4',
    engine: start.includes(SIGNATURE) ? 'ffmpeg' : 'fast',
    ...(height < evenSize(pictureOf(source)).height && { maxHeight: height }),
    ...(!isSameRate(description.rate, source.rate) && { fps: framesPerSecond(description.rate) }),
  };
}

export interface MendRequest {
  recording: Recording;
  /** Of the file that leaks. */
  verdict: Verdict;
  wanted: Wanted;
  folder?: Folder;
  /** Hides some leaks in the edit, and returns it. */
  hide(leaks: Leak[]): Edit;
}

/** Hides the leaks, renders the chunks that this changes, and checks again. The result can still have leaks. */
export async function mendExport(
  signal: AbortSignal,
  { recording, verdict: first, wanted, folder, hide }: MendRequest,
  onProgress?: OnProgress,
): Promise<ExportResult & { edit: Edit; verdict: Verdict; mended: Leak[] }> {
  const options = await optionsOf(recording, first.finished);
  const mended: Leak[] = [];
  for (let round = 1, verdict = first; ; round++) {
    mended.push(...verdict.leaks);
    const edit = hide(verdict.leaks);
    const result = await exportRecording(signal, { recording, edit, options, folder }, onProgress);
    verdict = await checkExport(signal, { recording, edit, file: result.file, wanted }, onProgress);
    if (verdict.leaks.length === 0 || round === MOST_MENDS) return { ...result, edit, verdict, mended };
  }
}
