import type { Edit } from '../edit/edit.ts';
import type { EngineName, ExportOptions } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { outputDuration, tickOfFrame } from '../edit/time-map.ts';
import type { Recording } from '../media/description.ts';
import { formatBytes, isDiskFull, requireRoom } from '../project/room.ts';
import { shotAt } from './chunks.ts';
import type { Encoding } from './engine.ts';
import { writeFile } from './files.ts';
import { toGif } from './gif.ts';
import { checkLength, mux, type Streams } from './mux.ts';
import { firstRecipe, tighterRecipe, type Recipe } from './recipe.ts';
import { heardTracks, renderSound, type SoundCodec } from './sound/encode.ts';
import type { Store } from './store.ts';
import { OverBudget, renderVideo, type Video } from './video.ts';
import { WebCodecsEngine } from './webcodecs/webcodecs-engine.ts';

export interface ExportJob {
  recording: Recording;
  edit: Edit;
  plan: Plan;
  options: ExportOptions;
  /** For files that the job needs only while it runs. The result is one of them. */
  scratch: FileSystemDirectoryHandle;
  /** Where an engine keeps what a later export can use again. */
  storeOf(engine: EngineName): Promise<Store>;
  report(step: string, fraction: number): void;
}

export interface Exported {
  file: File;
  notices: string[];
  engine: EngineName;
  /** The share of the picture that had to be rendered. */
  rendered: number;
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

const TRIAL_FRAMES = 3;

async function browserEncoding(
  { recording, plan, scratch }: ExportJob,
  { size, coarser }: Recipe,
): Promise<Encoding> {
  const encoding = { codec: 'browser', encoder: '', coarser, size } as const;
  const engine = new WebCodecsEngine({ recording, rate: plan.rate, encoding, scratch });
  const shots = Array.from({ length: Math.min(TRIAL_FRAMES, plan.frames) }, (_, frame) =>
    shotAt(plan, tickOfFrame(plan, frame), 'hide'),
  );
  return { ...encoding, encoder: await engine.trial(shots).finally(() => engine.close()) };
}

function ffmpegEncoding({ options, edit }: ExportJob, { size, coarser }: Recipe): Encoding {
  if (options.format === 'webm') return { codec: 'vp8', quality: edit.quality, coarser, size };
  return { codec: 'h264', quality: options.format === 'gif' ? 'lossless' : edit.quality, coarser, size };
}

/** A WAV that needed no encoding is in the folder already. */
async function placeIn(scratch: FileSystemDirectoryHandle, sound: Blob): Promise<File> {
  if (sound instanceof File) return sound;
  return writeFile(scratch, 'sound', async (writer) =>
    writer.write(new Uint8Array(await sound.arrayBuffer())),
  );
}

/** One export, which may take several attempts to meet a size. */
class Export {
  readonly #hasPicture: boolean;
  readonly #soundCodec: SoundCodec | null;
  #sound: { kbps: number; file: Promise<Blob>; bytes: number } | undefined;
  #engine: EngineName;
  readonly #notices: string[] = [];

  constructor(private readonly job: ExportJob) {
    const { recording, edit, plan, options } = job;
    const { format, engine = 'ffmpeg' } = options;
    this.#engine = engine;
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
        const made = await this.#attemptWithFallback(
          recipe,
          recipe === first ? 'Exporting' : 'Making it smaller',
        );
        const { file } = made;
        if (file.size <= maxBytes)
          return {
            ...made,
            notices: [...this.#notices, ...made.notices, ...this.#sacrifices(first, recipe)],
          };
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
    return this.#sound?.bytes ?? 0;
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

  async #attemptWithFallback(recipe: Recipe, step: string): Promise<Exported> {
    if (this.#engine === 'fast' && this.#hasPicture) {
      try {
        return await this.#attempt(recipe, step);
      } catch (error) {
        if (error instanceof OverBudget || isDiskFull(error)) throw error;
        const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
        this.#notices.push(`Fast export could not be used (${reason}), so ffmpeg.wasm made this file.`);
        this.#engine = 'ffmpeg';
      }
    }
    return this.#attempt(recipe, step);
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
    const made = { notices: video.notices, engine: this.#engine, rendered: video.rendered };
    if (sound && (format === 'mp3' || format === 'wav'))
      return { ...made, file: await placeIn(scratch, sound) };

    const streams: Streams = { video: video.pieces, sound };
    const container = format === 'webm' ? 'webm' : 'mp4';
    const onMuxed = format === 'gif' ? (): void => undefined : progress('finishing');
    const muxed = await writeFile(scratch, 'muxed', (writer) =>
      mux(writer, container, plan, streams, onMuxed),
    );
    await checkLength(muxed, plan, streams);
    if (format !== 'gif') return { ...made, file: muxed };

    const gif = await toGif(muxed, (seconds) => progress('finishing')(seconds / outputDuration(plan)));
    if (gif.frames !== plan.frames)
      throw new Error(`The GIF has ${gif.frames} frames, and should have ${plan.frames}.`);
    return { ...made, file: await writeFile(scratch, 'gif', (writer) => writer.write(gif.bytes)) };
  }

  /** The sound outlasts an attempt at the picture that fails. */
  async #renderSound({ soundKbps: kbps }: Recipe, onShare: (share: number) => void): Promise<Blob | null> {
    const { job } = this;
    const codec = this.#soundCodec;
    if (!codec) return null;
    if (this.#sound?.kbps !== kbps) {
      const file = job
        .storeOf(this.#engine)
        .then((store) => renderSound({ ...job, settings: job.edit.sound, store, codec, kbps, onShare }));
      this.#sound = { kbps, file, bytes: 0 };
    }
    const file = await this.#sound.file;
    this.#sound.bytes = file.size;
    onShare(1);
    return file;
  }

  async #renderVideo(recipe: Recipe, onShare: (share: number) => void): Promise<Video> {
    const { job } = this;
    if (!this.#hasPicture) return { pieces: [], notices: [], rendered: 0 };
    const { masks = 'hide', format } = job.options;
    return renderVideo({
      ...{ ...job, rate: job.plan.rate, masks, onShare },
      encoding: this.#engine === 'fast' ? await browserEncoding(job, recipe) : ffmpegEncoding(job, recipe),
      store: await job.storeOf(this.#engine),
      budget: format === 'gif' ? Infinity : this.#pictureBudget(),
    });
  }
}

/** Renders a plan into one checked file. */
export function renderExport(job: ExportJob): Promise<Exported> {
  return new Export(job).run();
}
