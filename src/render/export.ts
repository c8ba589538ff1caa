import type { Edit } from '../edit/edit.ts';
import type { ExportOptions } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { outputDuration } from '../edit/time-map.ts';
import type { Recording } from '../media/description.ts';
import { formatBytes, requireRoom } from '../project/room.ts';
import type { Encoding } from './ffmpeg/encodings.ts';
import { writeFile } from './files.ts';
import { toGif } from './gif.ts';
import { checkLength, mux, type Streams } from './mux.ts';
import { firstRecipe, tighterRecipe, type Recipe } from './recipe.ts';
import { heardTracks, renderSound, type SoundCodec } from './sound/encode.ts';
import { OverBudget, renderVideo, type Video } from './video.ts';

export interface ExportJob {
  recording: Recording;
  edit: Edit;
  plan: Plan;
  options: ExportOptions;
  /** For files that the job needs only while it runs. The result is one of them. */
  scratch: FileSystemDirectoryHandle;
  /** For chunks that a later export can use again. */
  store: FileSystemDirectoryHandle;
  report(step: string, fraction: number): void;
}

export interface Exported {
  file: File;
  notices: string[];
}

const SOUND_CODECS: Record<ExportOptions['format'], SoundCodec | null> = {
  mp4: 'aac',
  webm: 'vorbis',
  mp3: 'mp3',
  wav: 'wav',
  gif: null,
};
/** 16-bit stereo at 48 kHz. */
const WAV_BYTES_PER_SECOND = 192_000;
/** A usual size for screen content, in bytes a pixel. */
const BYTES_PER_PIXEL = 0.002;
/** Encoding a second of sound takes about as long as encoding this many pixels. */
const PIXELS_PER_SOUND_SECOND = 3e6;

function encodingOf({ options, edit }: ExportJob, { size, coarser }: Recipe): Encoding {
  if (options.format === 'webm') return { codec: 'vp8', quality: edit.quality, coarser, size };
  return { codec: 'h264', quality: options.format === 'gif' ? 'lossless' : edit.quality, coarser, size };
}

/** One export, which may take several attempts to meet a size. */
class Export {
  readonly #hasPicture: boolean;
  readonly #soundCodec: SoundCodec | null;
  #sound: { kbps: number; file: File } | undefined;

  constructor(private readonly job: ExportJob) {
    const { recording, edit, plan, options } = job;
    const { format } = options;
    this.#hasPicture = plan.picture !== null && format !== 'mp3' && format !== 'wav';
    this.#soundCodec = heardTracks(recording, edit.sound).length > 0 ? SOUND_CODECS[format] : null;
    if (!this.#hasPicture && !this.#soundCodec) {
      const lacking =
        format === 'gif'
          ? 'has no picture'
          : recording.description.audio.length > 0
            ? 'has no track switched on'
            : 'has no sound';
      throw new Error(`This recording ${lacking}, so it cannot be exported as ${format.toUpperCase()}.`);
    }
  }

  async run(): Promise<Exported> {
    const { plan, options } = this.job;
    const { maxBytes = Infinity, format } = options;
    const seconds = outputDuration(plan);
    const first = firstRecipe(this.#hasPicture ? plan.picture : null, seconds, options);
    const pictureBytes = first.size.width * first.size.height * plan.frames * BYTES_PER_PIXEL;
    await requireRoom(2 * pictureBytes + (this.#soundCodec ? seconds * WAV_BYTES_PER_SECOND : 0), 'export');

    for (let recipe: Recipe | null = first; recipe;) {
      let excess: number;
      try {
        const { file, notices } = await this.#attempt(
          recipe,
          recipe === first ? 'Exporting' : 'Making it smaller',
        );
        if (file.size <= maxBytes) return { file, notices: [...notices, ...this.#sacrifices(first, recipe)] };
        excess = (file.size - this.#soundBytes()) / this.#pictureBudget();
      } catch (error) {
        if (!(error instanceof OverBudget)) throw error;
        excess = error.bytes / this.#pictureBudget();
      }
      recipe = this.#hasPicture && this.#pictureBudget() <= 0 ? null : tighterRecipe(recipe, excess, format);
    }
    throw new Error(
      `This export cannot be made to fit in ${formatBytes(maxBytes)} as ${format.toUpperCase()}. Allow more, or export a shorter range.`,
    );
  }

  #soundBytes(): number {
    return this.#sound?.file.size ?? 0;
  }

  #pictureBudget(): number {
    return (this.job.options.maxBytes ?? Infinity) - this.#soundBytes();
  }

  #sacrifices(first: Recipe, { size, coarser }: Recipe): string[] {
    const limit = formatBytes(this.job.options.maxBytes ?? 0);
    if (size.height < first.size.height)
      return [`To fit in ${limit}, the picture was shrunk to ${size.width}×${size.height}.`];
    return coarser > 0 ? [`To fit in ${limit}, the picture’s quality was lowered.`] : [];
  }

  async #attempt(recipe: Recipe, step: string): Promise<Exported> {
    const { plan, options, scratch } = this.job;
    const { format } = options;
    const soundCost = this.#soundCodec ? outputDuration(plan) * PIXELS_PER_SOUND_SECOND : 0;
    const pictureCost =
      this.#hasPicture && plan.picture ? plan.picture.width * plan.picture.height * plan.frames : 0;
    const finishing = format === 'gif' ? 0.3 : 0.02;
    const shares = { sound: 0, picture: 0, finishing: 0 };
    const progress = (part: keyof typeof shares) => (share: number) => {
      shares[part] = share;
      const rendered = (shares.sound * soundCost + shares.picture * pictureCost) / (soundCost + pictureCost);
      this.job.report(step, rendered * (1 - finishing) + shares.finishing * finishing);
    };

    const soundDone = this.#renderSound(recipe, progress('sound'));
    // What a size limit leaves for the picture is known only once the sound is done.
    if (options.maxBytes !== undefined) await soundDone;
    const [sound, video] = await Promise.all([soundDone, this.#renderVideo(recipe, progress('picture'))]);
    if (sound && (format === 'mp3' || format === 'wav')) return { file: sound, notices: [] };

    const streams: Streams = { video: video.pieces, sound };
    const container = format === 'webm' ? 'webm' : 'mp4';
    const onMuxed = format === 'gif' ? (): void => undefined : progress('finishing');
    const muxed = await writeFile(scratch, 'muxed', (writer) =>
      mux(writer, container, plan, streams, onMuxed),
    );
    await checkLength(muxed, plan, streams);
    if (format !== 'gif') return { file: muxed, notices: video.notices };

    const gif = await toGif(muxed, (seconds) => progress('finishing')(seconds / outputDuration(plan)));
    if (gif.frames !== plan.frames)
      throw new Error(`The GIF has ${gif.frames} frames, and should have ${plan.frames}.`);
    return {
      file: await writeFile(scratch, 'gif', (writer) => writer.write(gif.bytes)),
      notices: video.notices,
    };
  }

  async #renderSound({ soundKbps: kbps }: Recipe, onShare: (share: number) => void): Promise<File | null> {
    const codec = this.#soundCodec;
    if (codec && this.#sound?.kbps !== kbps) {
      this.#sound = {
        kbps,
        file: await renderSound({ ...this.job, settings: this.job.edit.sound, codec, kbps, onShare }),
      };
    }
    onShare(1);
    return this.#sound?.file ?? null;
  }

  async #renderVideo(recipe: Recipe, onShare: (share: number) => void): Promise<Video> {
    const { job } = this;
    if (!this.#hasPicture) return { pieces: [], notices: [] };
    const { masks = 'hide', format } = job.options;
    const budget = format === 'gif' ? Infinity : this.#pictureBudget();
    return renderVideo({
      ...job,
      rate: job.plan.rate,
      encoding: encodingOf(job, recipe),
      masks,
      budget,
      onShare,
    });
  }
}

/** Renders a plan into one checked file. */
export function renderExport(job: ExportJob): Promise<Exported> {
  return new Export(job).run();
}
