import type { Plan } from '../edit/plan.ts';
import { outputDuration, tickOfFrame } from '../edit/time-map.ts';
import { secondsOf, tickAt, type OutputTime } from '../geometry/time.ts';
import { pictureOf, type Recording } from '../media/description.ts';
import type { Path } from '../project/files/storage.ts';
import { chunksOf, type MaskMode } from './chunks.ts';
import { inLanes } from './lanes.ts';
import { sizeWithin } from './recipe.ts';

export interface Thumbnail {
  time: OutputTime;
  /** A JPEG. */
  image: Blob;
}

export interface ThumbnailJob {
  recording: Recording;
  plan: Plan;
  masks: MaskMode;
  interval: number;
  width: number;
  scratch: Path;
  onShare(share: number): void;
}

/** The thumbnail filtergraph is the export's, on one output frame in every `interval` seconds. */
export async function renderThumbnails(job: ThumbnailJob): Promise<Thumbnail[]> {
  const { plan, width, masks } = job;
  const picture = pictureOf(plan);
  const interval = Math.max(job.interval, secondsOf(1, plan.rate));
  const count = Math.max(1, Math.ceil(outputDuration(plan) / interval - 1e-6));
  const times = Array.from({ length: count }, (_, index) => Number((index * interval).toFixed(6)));
  const tickOf = (time: number): number =>
    tickOfFrame(plan, Math.min(plan.frames - 1, tickAt(time, plan.rate)));
  const ticks = new Set(times.map(tickOf));

  const whole = sizeWithin(picture);
  const height = Math.max(2, 2 * Math.round((width * whole.height) / whole.width / 2));
  const images = new Map<number, Blob>();
  const setup = { ...job, rate: plan.rate, encoding: { codec: 'jpeg', size: { width, height } } as const };
  await inLanes(setup, chunksOf(plan, ticks, masks), async (engine, chunk) => {
    const { files } = await engine.render(chunk, () => undefined);
    for (const [index, { tick }] of chunk.entries())
      images.set(tick, new Blob([files[index] ?? ''], { type: 'image/jpeg' }));
    job.onShare(images.size / ticks.size);
  });
  return times.map((time) => ({ time, image: images.get(tickOf(time)) ?? new Blob() }));
}
