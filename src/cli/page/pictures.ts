import type { Edit } from '../../edit/edit.ts';
import { outputDuration } from '../../edit/time-map.ts';
import { jsonFile } from '../../project/format/json.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { rounded } from '../../project/vided/timeline.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import * as jobs from '../../jobs/preview/pictures.ts';
import type { Context } from './context.ts';
import { over } from './flags.ts';

const FRAMES = 'work/frames';
const FRAME_LIST = `${FRAMES}/frames.json`;

/** Thumbnails of the trimmed video, and their list. */
export async function frames(context: Context, flags: Partial<Edit['thumbnails']>): Promise<void> {
  const { signal, onProgress } = context;
  const project = await context.open();
  const { recording, folder } = project;
  const { picture } = recording.description;
  if (!picture) throw new Error('The recording has no picture to take frames from.');
  await context.reserve('Frames', FRAME_LIST);
  if (context.dryRun) return;

  const edit = { ...project.edit, thumbnails: over(project.edit.thumbnails, flags) };
  const plan = await planFor(signal, recording, edit, onProgress);
  const thumbnails = await jobs.thumbnails(signal, { recording, edit }, onProgress);
  const nameOf = (index: number): string => `frame_${String(index + 1).padStart(6, '0')}.jpg`;
  for (const name of await folder.list(FRAMES))
    if (/^frame_\d+\.jpg$/.test(name)) await folder.remove(`${FRAMES}/${name}`);
  for (const [index, { image }] of thumbnails.entries())
    await folder.write(`${FRAMES}/${nameOf(index)}`, image);
  const { width, height } = picture;
  const list = {
    schema_version: 1,
    video: { path: project.trimmedPath, width, height, duration: rounded(outputDuration(plan)) },
    interval_seconds: edit.thumbnails.interval,
    thumbnail_width: edit.thumbnails.width,
    frames: thumbnails.map(({ time }, index) => ({
      index,
      time: rounded(time),
      image: `frames/${nameOf(index)}`,
    })),
  };
  await folder.write(FRAME_LIST, jsonFile(list, FRAME_LIST));
  await project.save(edit, plan, { frameCount: thumbnails.length });
}

interface ContactSheetRequest {
  source: 'preview' | 'final';
  finalVideo?: string;
  output?: string;
}

export async function contactSheet(context: Context, request: ContactSheetRequest): Promise<void> {
  const { recording, edit, folder } = await context.open();
  const ofFinal = request.source === 'final';
  const path = request.output ?? `output/contact-sheet${ofFinal ? '' : '-preview'}.jpg`;
  await context.reserve('Contact sheet', path);
  const finalVideo = ofFinal ? await folder.read(request.finalVideo ?? FINAL_VIDEO) : undefined;
  if (finalVideo === null)
    throw new Error(`There is no ${FINAL_VIDEO} yet. Run render first, or give --final-video.`);
  if (context.dryRun) return;
  await folder.write(
    path,
    await jobs.contactSheet(context.signal, { recording, edit, finalVideo }, context.onProgress),
  );
}
