import type { Range } from '../../geometry/ranges.ts';
import type { Edit } from '../../edit/edit.ts';
import { untrimmed, type Plan } from '../../edit/plan.ts';
import { secondsOf, type SourceTime } from '../../geometry/time.ts';
import { Player } from '../../jobs/preview/player.ts';
import type { Recording } from '../../media/description.ts';

interface Needs {
  recording: Recording;
  edit: () => Edit;
  plan: () => Plan;
  onProblem: (message: string) => void;
}

/** Where in the recording the preview is, and what it shows there. */
export class Playhead {
  tick = $state(0);
  playing = $state(false);
  version = $state<'result' | 'original'>('result');
  behindMasks = $state(false);
  #player: Player | undefined;
  /** Where to start, if that is known before there is a player. */
  #unsought: number | null = null;
  /** Where to go back to once a short stretch has been heard. */
  #home: number | null = null;

  constructor(private readonly needs: Needs) {}

  get time(): SourceTime {
    return secondsOf(this.tick, this.needs.recording.description.rate);
  }

  /** The tick, but for the travels of `audition`. */
  get restingTick(): number {
    return this.#home ?? this.tick;
  }

  /** An attachment for the canvas on which the preview is painted. */
  readonly paintOn = (canvas: HTMLCanvasElement): (() => void) => {
    const player = new Player(this.needs.recording, canvas, {
      onChange: (tick, playing) => {
        this.tick = tick;
        this.playing = playing;
        if (!playing && this.#home !== null) this.seek(this.#home);
      },
      onError: (error) => this.needs.onProblem(error.message),
    });
    this.#player = player;
    $effect(() => this.#show());
    if (this.#unsought !== null) player.seek(this.#unsought);
    return () => player.close();
  };

  #show(): void {
    const [plan, edit] = [this.needs.plan(), this.needs.edit()];
    const shown = this.version === 'result' ? plan : untrimmed(plan);
    this.#player?.show({ plan: shown, edit, masks: !this.behindMasks });
  }

  seek(tick: number): void {
    const auditioning = this.#home !== null;
    this.#home = null;
    if (auditioning) this.#player?.pause();
    if (this.#player) this.#player.seek(tick);
    else this.#unsought = tick;
  }

  step(ticks: number): void {
    this.pause();
    this.seek(this.tick + ticks);
  }

  pause(): void {
    this.#home = null;
    if (this.playing) this.#player?.pause();
  }

  toggle(): void {
    if (this.playing) this.pause();
    else this.#player?.play();
  }

  /** Plays a stretch of the result, then rests on `home`. */
  audition({ start, end }: Range, home: number): void {
    this.pause();
    this.version = 'result';
    this.#show();
    this.seek(start);
    this.#player?.play(end);
    if (this.playing) this.#home = home;
    else this.seek(home);
  }
}
