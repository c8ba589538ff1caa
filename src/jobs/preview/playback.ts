import type { PreviewApi } from '../../../workers/preview.ts';
import type { Plan } from '../../edit/plan.ts';
import type { Recording } from '../../media/description.ts';
import type { Bridge } from '../bridge.ts';

/** How much sound is kept queued. */
const AHEAD_SECONDS = 3;
const LEAD_SECONDS = 0.05;

export interface PlaybackSource {
  recording: Recording;
  plan: Plan;
  tracks: number[];
  firstFrame: number;
  /** Nothing is heard after this many seconds. */
  seconds: number;
}

/** Plays the output's sound from a frame on, and is the clock that the picture follows. */
export class Playback {
  readonly #output: GainNode;
  /** The audio clock's time at which playing began, and up to which sound is queued. */
  #startedAt: number | undefined;
  #queuedTo = 0;
  #exhausted = false;
  #stopped = false;
  /** Stands in for the audio clock where there is no sound, or no device to play it. */
  #silentSince: number | undefined;

  constructor(
    private readonly context: AudioContext,
    private readonly worker: Bridge<PreviewApi>,
    private readonly source: PlaybackSource,
  ) {
    this.#output = new GainNode(context);
    this.#output.connect(context.destination);
  }

  /** Seconds played. It stands still while sound is awaited. */
  get elapsed(): number {
    if (this.#silentSince !== undefined) return (performance.now() - this.#silentSince) / 1000;
    if (this.#startedAt === undefined) return 0;
    const now = this.context.currentTime - (this.context.outputLatency || 0);
    return Math.max(0, (this.#exhausted ? now : Math.min(now, this.#queuedTo)) - this.#startedAt);
  }

  /** Resolves when all sound is queued, or playing has stopped. */
  async run(): Promise<void> {
    const { context, worker } = this;
    const { recording, plan, tracks, firstFrame, seconds } = this.source;
    const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
    if (tracks.length > 0) await Promise.race([context.resume(), pause(1000)]);
    if (tracks.length === 0 || context.state !== 'running') {
      this.#silentSince = performance.now();
      return;
    }
    if (this.#stopped) return;
    // Copying thousands of paths to the worker would hold up the page at each start and each seek.
    const unmasked = { ...plan, tracks: [] };
    const sampleRate = await worker.call((remote) =>
      remote.startSound(recording, unmasked, tracks, firstFrame),
    );
    while (!this.#stopped && !this.#exhausted) {
      const blocks = await worker.call((remote) => remote.moreSound(0.25));
      if (this.#stopped) return;
      const late = Math.max(0, context.currentTime + LEAD_SECONDS - this.#queuedTo);
      if (this.#startedAt === undefined || late > LEAD_SECONDS) {
        this.#queuedTo += late;
        this.#startedAt = this.#startedAt === undefined ? this.#queuedTo : this.#startedAt + late;
      }
      for (const [left, right] of blocks) {
        const buffer = new AudioBuffer({ length: left.length, numberOfChannels: 2, sampleRate });
        buffer.copyToChannel(left, 0);
        buffer.copyToChannel(right, 1);
        const node = new AudioBufferSourceNode(context, { buffer });
        node.connect(this.#output);
        // A start between two samples would be interpolated, and click.
        node.start(Math.round(this.#queuedTo * context.sampleRate) / context.sampleRate);
        node.stop(this.#startedAt + seconds);
        this.#queuedTo += buffer.duration;
      }
      this.#exhausted = blocks.length === 0 || this.#queuedTo >= this.#startedAt + seconds;
      while (!this.#stopped && this.#queuedTo - context.currentTime > AHEAD_SECONDS) await pause(100);
    }
  }

  stop(): void {
    this.#stopped = true;
    this.#output.disconnect();
  }
}
