import { newEdit, type Edit } from '../../edit/edit.ts';
import { coverOf } from '../../geometry/picture.ts';
import type { StillFormat } from '../../edit/output.ts';
import { makePlan, requireFaultless } from '../../edit/plan.ts';
import type { Keyframe } from '../../edit/redaction.ts';
import { tickAt } from '../../geometry/time.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { shotAt } from '../../render/chunks.ts';
import type { Thumbnail } from '../../render/thumbnails.ts';
import { planFor } from '../analyse/analyse.ts';
import { reporter } from '../bridge.ts';
import { describeRecording } from '../analyse/describe.ts';
import { afterFirstPicture } from './first-picture.ts';
import type { OnProgress } from '../job.ts';
import { named } from '../export/results.ts';
import { pageCloseUps } from '../pages/pictures.ts';
import { withScratch } from '../scratch.ts';
import { inPreviewWorker, inRenderWorker } from '../workers.ts';

interface Project {
  recording: Recording;
  edit: Edit;
}

/** JPEGs of the trimmed video, with nothing hidden, at the edit's thumbnail interval and width. */
export async function thumbnails(
  signal: AbortSignal,
  { recording, edit }: Project,
  onProgress?: OnProgress,
): Promise<Thumbnail[]> {
  const plan = await planFor(signal, recording, { ...edit, redactions: [] }, onProgress);
  requireFaultless(plan);
  return withScratch(recording.projectId, (scratch) =>
    inRenderWorker(signal, (worker) =>
      worker.thumbnails({ recording, plan, ...edit.thumbnails }, scratch, reporter(onProgress)),
    ),
  );
}

/** A contact sheet of a finished video or, without one, of what an export would show. */
export async function contactSheet(
  signal: AbortSignal,
  request: Project & { finalVideo?: Blob },
  onProgress?: OnProgress,
): Promise<File> {
  const { recording, edit, finalVideo } = request;
  const plan = await planFor(signal, recording, edit, onProgress);
  requireFaultless(plan);
  let sampled = { recording, plan };
  if (finalVideo) {
    const description = await describeRecording(signal, finalVideo, 'the finished video');
    sampled = {
      recording: { ...recording, file: finalVideo, description },
      plan: makePlan(newEdit(), {}, description),
    };
  }
  const job = { ...sampled, interval: edit.thumbnails.interval };
  const sheet = await withScratch(recording.projectId, (scratch) =>
    inRenderWorker(signal, (worker) => worker.contactSheet(job, plan, scratch, reporter(onProgress))),
  );
  return named(sheet, recording.name, finalVideo ? 'contact-sheet' : 'contact-sheet-preview', 'jpg');
}

/** One frame with its masks. */
export async function stillImage(
  signal: AbortSignal,
  request: Project & { tick: number; format: StillFormat; maxHeight?: number },
): Promise<File> {
  const { recording, edit, tick, format, maxHeight } = request;
  const plan = await planFor(signal, recording, edit);
  requireFaultless(plan);
  const image = await inPreviewWorker(signal, (worker) =>
    worker.still(recording, shotAt(plan, tick, 'hide'), format, maxHeight),
  );
  return named(image, recording.name, `frame-${tick}`, format === 'jpeg' ? 'jpg' : format);
}

/** Pictures of some places, with nothing hidden. They come in the order of time, and are never stored. */
export function closeUps<Place extends Keyframe>(
  signal: AbortSignal,
  recording: Recording,
  places: Place[],
  onImage: (place: Place, image: ImageBitmap) => void,
): Promise<void> {
  const { description } = recording;
  if (description.paged) return pageCloseUps(signal, recording, places, onImage);
  return inPreviewWorker(signal, async (worker) => {
    for (const place of places.toSorted((a, b) => a.time - b.time)) {
      const rect = coverOf(place.rect, pictureOf(description), 2);
      if (rect) onImage(place, await worker.closeUp(recording, tickAt(place.time, description.rate), rect));
    }
  });
}

/** Small pictures of source ticks, with nothing hidden. They come in the order of time. */
export async function filmstrip(
  signal: AbortSignal,
  recording: Recording,
  ticks: number[],
  width: number,
  onImage: (tick: number, image: ImageBitmap) => void,
): Promise<void> {
  await afterFirstPicture();
  const sorted = ticks.toSorted((a, b) => a - b);
  return inPreviewWorker(signal, async (worker) => {
    for (const [index, tick] of sorted.entries()) {
      onImage(
        tick,
        await worker.smallFrame(recording, tick, Math.round(width), sorted.slice(index + 1, index + 13)),
      );
    }
  });
}
