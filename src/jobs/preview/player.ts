import type { PreviewApi } from '../../../workers/preview.ts';
import { chosenTracks, type Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { frameOfTick, tickOfFrame } from '../../edit/time-map.ts';
import { secondsOf, tickAt } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import { mixRate } from '../../media/sound/sound.ts';
import { shotAt } from '../../render/chunks.ts';
import type { Bridge } from '../bridge.ts';
import { awaitFirstPicture } from './first-picture.ts';
import { isCancellation } from '../job.ts';
import { Playback } from './playback.ts';
import { openPreviewWorker } from '../workers.ts';

export interface PlayerView {
  plan: Plan;
  edit: Edit;
  /** False looks behind the masks. */
  masks: boolean;
}

export interface PlayerListener {
  onChange(tick: number, playing: boolean): void;
  onError(error: Error): void;
}

/** How far ahead a decoder is told what will be wanted. */
const LOOK_AHEAD_SECONDS = 2;

/** Shows and plays a plan on a canvas, with no render. The canvas's `data-tick` is the tick last painted. */
export class Player {
  /** Pictures and sound have a worker each, so that a slow frame cannot starve the sound. */
  #pictures: Bridge<PreviewApi> | undefined;
  #sound: { worker: Bridge<PreviewApi>; context: AudioContext } | undefined;
  #view: PlayerView | undefined;
  #tick = 0;
  #playing: { playback: Playback; untilTick: number | undefined } | undefined;
  #painting = false;
  /** The shot last asked for, as JSON. */
  #painted = '';
  #closed = false;
  readonly #onPicture: (() => void) | undefined;

  constructor(
    private readonly recording: Recording,
    private readonly canvas: HTMLCanvasElement,
    private readonly listener: PlayerListener,
  ) {
    const { picture } = recording.description;
    if (!picture) return;
    canvas.width = picture.width;
    canvas.height = picture.height;
    this.#pictures = openPreviewWorker();
    this.#onPicture = awaitFirstPicture();
  }

  show(view: PlayerView): void {
    const heard = ({ plan, edit }: PlayerView): string =>
      JSON.stringify([plan.segments, plan.soundRedactions, edit.sound.heardTracks]);
    const restart = this.#playing && this.#view && heard(this.#view) !== heard(view);
    this.#view = view;
    if (restart) this.#resume();
    void this.#paint();
  }

  seek(tick: number): void {
    this.#tick = Math.max(0, Math.min(this.recording.description.ticks - 1, Math.round(tick)));
    if (this.#playing) this.#start(undefined);
    this.#changed();
  }

  /** Plays from the current tick, or from the start where nothing is left after it. */
  play(untilTick?: number): void {
    const plan = this.#view?.plan;
    if (!plan) return;
    if (untilTick === undefined && frameOfTick(plan, this.#tick) >= plan.frames - 1) this.#tick = 0;
    this.#start(untilTick);
    this.#changed();
  }

  pause(): void {
    this.#stop();
    this.#changed();
  }

  close(): void {
    this.#closed = true;
    this.#onPicture?.();
    this.#stop();
    this.#pictures?.close();
    this.#sound?.worker.close();
    void this.#sound?.context.close();
    this.#sound = undefined;
  }

  #resume(): void {
    this.#start(this.#playing?.untilTick);
    this.#changed();
  }

  #stop(): void {
    this.#playing?.playback.stop();
    this.#playing = undefined;
  }

  #start(untilTick: number | undefined): void {
    this.#stop();
    if (!this.#view || this.#closed) return;
    const { recording } = this;
    const { plan, edit } = this.#view;
    const firstFrame = frameOfTick(plan, this.#tick);
    const endFrame = untilTick === undefined ? plan.frames : frameOfTick(plan, untilTick);
    if (firstFrame >= endFrame) return;

    const { audio } = recording.description;
    const tracks = chosenTracks(edit.sound.heardTracks, audio.length);
    this.#sound ??= {
      worker: openPreviewWorker(),
      context: new AudioContext({ sampleRate: mixRate(audio) }),
    };
    const seconds = secondsOf(endFrame - firstFrame, plan.rate);
    const playback = new Playback(this.#sound.context, this.#sound.worker, {
      recording,
      plan,
      tracks,
      firstFrame,
      seconds,
    });
    this.#playing = { playback, untilTick };
    const current = (): boolean => this.#playing?.playback === playback;
    playback.run().catch((error: unknown) => current() && this.#fail(error));

    const follow = (): void => {
      if (!current()) return;
      const frame = firstFrame + tickAt(playback.elapsed, plan.rate);
      const tick = tickOfFrame(plan, Math.min(frame, endFrame - 1));
      if (frame >= endFrame) this.#stop();
      else requestAnimationFrame(follow);
      if (tick === this.#tick && current()) return;
      this.#tick = tick;
      this.#changed();
    };
    requestAnimationFrame(follow);
  }

  #changed(): void {
    this.listener.onChange(this.#tick, this.#playing !== undefined);
    void this.#paint();
  }

  #fail(error: unknown): void {
    if (isCancellation(error)) return;
    this.#stop();
    this.listener.onChange(this.#tick, false);
    this.listener.onError(error instanceof Error ? error : new Error(String(error)));
  }

  #upcoming(plan: Plan): number[] {
    if (!this.#playing) return [];
    const next = frameOfTick(plan, this.#tick + 1);
    const length = Math.min(plan.frames - next, tickAt(LOOK_AHEAD_SECONDS, plan.rate));
    return Array.from({ length }, (_, index) => tickOfFrame(plan, next + index));
  }

  /** Keeps one frame under way. Those that fall due meanwhile are skipped. */
  async #paint(): Promise<void> {
    if (this.#painting) return;
    this.#painting = true;
    while (this.#view && this.#pictures && !this.#closed) {
      const { plan, masks } = this.#view;
      const shot = shotAt(plan, this.#tick, masks ? 'hide' : 'none');
      // A moving picture may be a reduced one, so it is painted again on a pause.
      const wanted = JSON.stringify([shot, this.#playing !== undefined]);
      if (wanted === this.#painted) break;
      this.#painted = wanted;
      try {
        const bitmap = await this.#pictures.call((remote) =>
          remote.frame(this.recording, shot, this.#upcoming(plan)),
        );
        this.canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
        bitmap.close();
        this.canvas.dataset.tick = String(shot.tick);
      } catch (error) {
        this.#fail(error);
      }
      this.#onPicture?.();
    }
    this.#painting = false;
  }
}
