import { CUT_LIST_NOTICE, toEdl, toFcpxml } from '../../edit/cut-list.ts';
import type { AudioPreset, Edit } from '../../edit/edit.ts';
import type { ExportFormat, ExportOptions, StillFormat } from '../../edit/output.ts';
import { requireFaultless } from '../../edit/plan.ts';
import { tickAt, type SourceTime } from '../../geometry/time.ts';
import { durationOf } from '../../media/description.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import * as jobs from '../../jobs/export/export.ts';
import { stillImage } from '../../jobs/preview/pictures.ts';
import type { FolderProject } from '../../jobs/projects/folder-project.ts';
import { captionsFile } from '../../jobs/speech/captions.ts';
import type { CaptionFormat } from '../../transcript/captions.ts';
import type { Context } from './context.ts';
import { requireTime, requireTracks, withRenderChoices, withSound, type RenderChoices } from './flags.ts';

const CUT_LISTS = { edl: toEdl, fcpxml: toFcpxml };

export type RenderFormat = ExportFormat | StillFormat | CaptionFormat | keyof typeof CUT_LISTS;

interface RenderRequest extends RenderChoices {
  output?: string;
  format: RenderFormat;
  debug?: boolean;
  /** The time of a still picture. */
  at?: SourceTime;
}

export async function exportTo(
  context: Context,
  { recording, folder }: FolderProject,
  path: string,
  edit: Edit,
  options: ExportOptions,
): Promise<File> {
  const { file, notices } = await jobs.exportRecording(
    context.signal,
    { recording, edit, options, folder },
    context.onProgress,
  );
  await context.tell(...notices);
  await folder.write(path, file);
  return file;
}

function labelOf({ format, debug }: RenderRequest): string {
  if (format in CUT_LISTS) return 'Cut list';
  if (format === 'srt' || format === 'vtt') return 'Captions';
  if (format === 'png' || format === 'jpeg') return 'Frame';
  if (format === 'mp3' || format === 'wav') return 'Sound';
  return debug ? 'Debug preview' : 'Rendered video';
}

/** Makes one file from the plan. Its flags hold for this run only. */
export async function render(context: Context, request: RenderRequest): Promise<void> {
  const { signal } = context;
  const { format, engine, debug, maxHeight, maxBytes, fps, at = 0, from = 0 } = request;
  // The flags come after opening: times in redactions.json belong to the project's own cuts.
  const project = await context.open();
  const { recording, folder } = project;
  const edit = withRenderChoices(project.edit, request);
  requireTracks(recording, request.sound);
  const duration = durationOf(recording.description);
  requireTime(recording, Math.max(at, from));
  const path = request.output ?? (debug ? 'output/debug-preview.mp4' : FINAL_VIDEO);
  await context.reserve(labelOf(request), path);
  const plan = await planFor(signal, recording, edit, context.onProgress);
  requireFaultless(plan);
  if (context.dryRun) return;

  if (format === 'edl' || format === 'fcpxml') {
    await context.tell(CUT_LIST_NOTICE);
    const url = await context.link(path, project.originalPath);
    await folder.write(path, new Blob([CUT_LISTS[format](plan, recording.name, url)]));
  } else if (format === 'srt' || format === 'vtt') {
    const { file, notices } = await captionsFile(signal, { recording, edit, format }, context.onProgress);
    await context.tell(...notices);
    await folder.write(path, file);
  } else if (format === 'png' || format === 'jpeg') {
    const tick = Math.min(tickAt(at, plan.rate), plan.ticks - 1);
    await folder.write(path, await stillImage(signal, { recording, edit, tick, format, maxHeight }));
  } else {
    // Named as a range, a part of the video does not replace the kept chunks of the whole.
    const range =
      from > 0 || request.to !== undefined ? { start: from, end: request.to ?? duration } : undefined;
    const masks = debug ? 'outline' : 'hide';
    if (debug) await context.tell('The debug preview outlines each box and hides nothing. Do not share it.');
    const writeGraph = async (): Promise<void> => {
      if (!plan.picture || format === 'mp3' || format === 'wav') return;
      const text = await jobs.filtergraphText(recording, plan, masks);
      await folder.write(`work/filtergraph${debug ? '.debug' : ''}.txt`, new Blob([text]));
    };
    await Promise.all([
      exportTo(context, project, path, edit, { format, engine, range, masks, maxHeight, maxBytes, fps }),
      writeGraph(),
    ]);
  }
}

interface AudioPreviewRequest extends Pick<jobs.AudioPreviewRequest, 'format' | 'start' | 'duration'> {
  output?: string;
  preset?: AudioPreset;
}

export async function audioPreview(context: Context, request: AudioPreviewRequest): Promise<void> {
  const { output, preset, ...stretch } = request;
  const project = await context.open();
  const { recording, folder } = project;
  if (recording.description.audio.length === 0) throw new Error('The recording has no sound to preview.');
  const edit = withSound(project.edit, { preset });
  const place = stretch.start === undefined ? 'auto' : `${String(stretch.start).replace('.', 'p')}s`;
  const path = output ?? `output/audio-preview-${edit.sound.preset}-${place}.mp4`;
  await context.reserve('Audio preview', path);
  if (context.dryRun) return;
  await folder.write(
    path,
    await jobs.audioPreview(context.signal, { recording, edit, ...stretch }, context.onProgress),
  );
}
