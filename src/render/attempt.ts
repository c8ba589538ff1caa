/** One attempt at an export: its sound and its picture by one recipe, in one file. */
import { cuesIn } from '../edit/captions.ts';
import type { Edit } from '../edit/edit.ts';
import { isVideo, type EngineName, type ExportOptions } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { outputDuration, tickOfFrame } from '../edit/time-map.ts';
import { heardTracks, type Recording } from '../media/description.ts';
import type { Path } from '../project/files/storage.ts';
import { shotAt } from './chunks.ts';
import { CONTAINERS } from './containers.ts';
import type { Encoding } from './engine.ts';
import type { Recipe } from './recipe.ts';
import { renderSound, type RenderedSound, type SoundCodec } from './sound/encode.ts';
import type { Store } from './store.ts';
import { OverBudget, renderVideo, type Video } from './video.ts';
import { provenEncoding, TRIAL_FRAMES } from './webcodecs/trial.ts';

export interface ExportJob {
  recording: Recording;
  edit: Edit;
  plan: Plan;
  options: ExportOptions;
  /** Nobody waits for it. */
  background: boolean;
  /** For files that the job needs only while it runs. The result is one of them. */
  scratch: Path;
  /** Where an engine keeps what a later export can use again. */
  storeOf(engine: EngineName): Promise<Store>;
  report(step: string, fraction: number): void;
}

export type Exported = Omit<Video, 'pieces'> & { file: File };

/** Encoding a second of sound takes about as long as encoding this many pixels. */
const PIXELS_PER_SOUND_SECOND = 3e6;
/** An MP4's index takes about this many bytes for each frame, with its share of the sound's. */
const INDEX_BYTES = 50;

export function hasPicture({ plan, options }: ExportJob): boolean {
  return plan.picture !== null && isVideo(options.format);
}

export function soundCodecOf({ recording, edit, options }: ExportJob): SoundCodec | null {
  return heardTracks(recording, edit.sound).length > 0 ? CONTAINERS[options.format].sound : null;
}

async function encodingOf(job: ExportJob, { engine, size, coarser, thorough }: Recipe): Promise<Encoding> {
  const { recording, plan, scratch, options, edit } = job;
  if (options.format === 'webm') return { codec: 'vp8', quality: edit.quality, coarser, size };
  if (options.format === 'gif') return { codec: 'h264', quality: 'lossless', coarser, size };
  if (engine === 'ffmpeg') return { codec: 'h264', quality: edit.quality, coarser, thorough, size };
  const shots = Array.from({ length: Math.min(TRIAL_FRAMES, plan.frames) }, (_, frame) =>
    shotAt(plan, tickOfFrame(plan, frame), 'hide'),
  );
  return provenEncoding({ recording, rate: plan.rate, scratch }, { coarser, size }, shots);
}

/** The attempts of one export. They share its sound, which outlasts an attempt at the picture that fails. */
export class Attempts {
  #sound: { rate: string; rendered: Promise<RenderedSound>; bytes: number } | undefined;

  constructor(private readonly job: ExportJob) {}

  /** The file or, where it has more than `limit` bytes, how many times too large its picture is. */
  async make(recipe: Recipe, step: string, limit: number): Promise<Exported | { excess: number }> {
    const { plan, options, scratch } = this.job;
    const container = CONTAINERS[options.format];
    const progress = this.#progress(step, container.share);
    const fixed = (): number =>
      (this.#sound?.bytes ?? 0) + (options.format === 'gif' ? 0 : INDEX_BYTES * plan.frames);
    const excessOf = (pictureBytes: number): { excess: number } => ({
      excess: limit > fixed() ? Math.max(1, pictureBytes / (limit - fixed())) : Infinity,
    });

    const soundDone = this.#renderSound(recipe, progress('sound'));
    const budget = (): number => (options.format === 'gif' ? Infinity : limit - (this.#sound?.bytes ?? 0));
    try {
      const [sound, { pieces, ...video }] = await Promise.all([
        soundDone,
        this.#renderVideo(recipe, budget, progress('picture')),
      ]);
      const file = await container.pack({
        plan,
        size: recipe.size,
        streams: {
          video: pieces,
          sound: sound?.file ?? null,
          cues: options.format === 'mp4' ? cuesIn(plan, 'track') : [],
        },
        scratch,
        onShare: progress('packing'),
      });
      const notices = [...video.notices, ...(sound?.notices ?? [])];
      return file.size <= limit ? { ...video, notices, file } : excessOf(file.size - fixed());
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      await soundDone;
      return excessOf(error.bytes);
    }
  }

  /** Returns what hears of each part's share. */
  #progress(
    step: string,
    packing: number,
  ): (part: 'sound' | 'picture' | 'packing') => (share: number) => void {
    const { job } = this;
    const { picture, frames } = job.plan;
    const soundCost = soundCodecOf(job) ? outputDuration(job.plan) * PIXELS_PER_SOUND_SECOND : 0;
    const pictureCost = hasPicture(job) && picture ? picture.width * picture.height * frames : 0;
    const shares = { sound: 0, picture: 0, packing: 0 };
    return (part) => (share) => {
      shares[part] = share;
      const rendered = (shares.sound * soundCost + shares.picture * pictureCost) / (soundCost + pictureCost);
      job.report(step, rendered * (1 - packing) + shares.packing * packing);
    };
  }

  async #renderSound(
    { sound: rate }: Recipe,
    onShare: (share: number) => void,
  ): Promise<RenderedSound | null> {
    const { job } = this;
    const codec = soundCodecOf(job);
    if (!codec) return null;
    if (this.#sound?.rate !== JSON.stringify(rate)) {
      const rendered = job
        .storeOf(job.options.engine ?? 'ffmpeg')
        .then((store) => renderSound({ ...job, ...rate, settings: job.edit.sound, store, codec, onShare }));
      this.#sound = { rate: JSON.stringify(rate), rendered, bytes: 0 };
    }
    const sound = await this.#sound.rendered;
    this.#sound.bytes = sound.file.size;
    onShare(1);
    return sound;
  }

  async #renderVideo(recipe: Recipe, budget: () => number, onShare: (share: number) => void): Promise<Video> {
    const { job } = this;
    if (!hasPicture(job)) return { pieces: [], chunks: [], notices: [] };
    return renderVideo({
      ...{ ...job, rate: job.plan.rate, masks: job.options.masks ?? 'hide', budget, onShare },
      encoding: await encodingOf(job, recipe),
      store: await job.storeOf(recipe.engine),
    });
  }
}
