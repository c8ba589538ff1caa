import {
  EncodedPacketSink,
  VideoSampleSink,
  type Input,
  type InputVideoTrack,
  type VideoSample,
} from 'mediabunny';
import type { Range } from '../../geometry/ranges.ts';
import type { Size } from '../../geometry/rect.ts';
import { secondsOf, type Rate } from '../../geometry/time.ts';
import { videoOf, type Recording } from '../description.ts';
import { openInput } from '../input.ts';
import { unlessStalled } from '../stall.ts';
import type { Frames } from './frames.ts';
import { drawSample } from './samples.ts';

/** An encoder says in so few bytes that nothing has changed: about 80 at 1080p. */
const STILL_BYTES = { least: 30, perPixel: 2.5e-5 };

/** Decodes with the browser. It keeps its place, so going forwards costs only the frames in between. */
export class BrowserFrames implements Frames {
  readonly #input: Input;
  #track: InputVideoTrack | undefined;
  #stream: AsyncGenerator<VideoSample, void> | undefined;
  #current: VideoSample | undefined;
  #next: VideoSample | undefined;
  /** The earliest time that the current frame stands for. */
  #since = 0;

  constructor(
    private readonly recording: Recording,
    private readonly rate: Rate = recording.description.rate,
  ) {
    this.#input = openInput(recording.file);
  }

  /** The frame that is on screen at the tick's middle. It is valid until the next call. */
  async sampleAt(tick: number): Promise<VideoSample> {
    const time = this.#timeOf(tick);
    try {
      if (await this.#mustSeek(time)) {
        await this.#reset();
        this.#stream = new VideoSampleSink(await this.#videoTrack()).samples(time);
        this.#current = await this.#pull();
        this.#next = await this.#pull();
        this.#since = Math.min(time, this.#current?.timestamp ?? time);
      }
      while (this.#next && this.#next.timestamp <= time) {
        this.#current?.close();
        [this.#current, this.#next, this.#since] = [this.#next, undefined, this.#next.timestamp];
        this.#next = await this.#pull();
      }
      if (!this.#current) throw new Error('The decoder gave no frame.');
      return this.#current;
    } catch (error) {
      await this.#reset();
      throw error;
    }
  }

  /** The source time of the first key frame after a tick, from which decoding can start afresh. */
  async nextKeyTime(tick: number): Promise<number> {
    const packets = new EncodedPacketSink(await this.#videoTrack());
    const key = await packets.getKeyPacket(this.#timeOf(tick), { metadataOnly: true });
    const next = key && (await packets.getNextKeyPacket(key, { metadataOnly: true }));
    return next ? next.timestamp - this.recording.description.origin : Infinity;
  }

  /** How many frames of some ticks are likely to differ from the one before, going by their sizes. */
  async changesIn({ start, end }: Range): Promise<number> {
    const packets = new EncodedPacketSink(await this.#videoTrack());
    const { width, height } = videoOf(this.recording.description).stored;
    const options = { metadataOnly: true };
    const [from, to] = [this.#timeOf(start), this.#timeOf(end)];
    let changes = 0;
    for await (const packet of packets.packets(
      (await packets.getPacket(from, options)) ?? undefined,
      undefined,
      options,
    )) {
      if (packet.timestamp > to) break;
      if (packet.byteLength > STILL_BYTES.least + STILL_BYTES.perPixel * width * height) changes++;
    }
    return changes;
  }

  async draw(context: OffscreenCanvasRenderingContext2D, size: Size, tick: number): Promise<void> {
    await drawSample(context, await this.sampleAt(tick), videoOf(this.recording.description), size);
  }

  async close(): Promise<void> {
    await this.#reset();
    this.#input.dispose();
  }

  #timeOf(tick: number): number {
    const { description } = this.recording;
    const middle = secondsOf(tick + 0.5, this.rate) - 2e-6;
    return description.origin + Math.min(middle, videoOf(description).lastFrameTime + 1e-5);
  }

  async #videoTrack(): Promise<InputVideoTrack> {
    this.#track ??= (await this.#input.getVideoTracks())[0];
    if (!this.#track) throw new Error('This recording has no picture.');
    return this.#track;
  }

  async #mustSeek(time: number): Promise<boolean> {
    if (!this.#current || time < this.#since) return true;
    if (!this.#next || time < this.#next.timestamp + 0.5) return false;
    const key = await new EncodedPacketSink(await this.#videoTrack()).getKeyPacket(time, {
      metadataOnly: true,
    });
    return key !== null && key.timestamp > this.#next.timestamp + 0.5;
  }

  async #pull(): Promise<VideoSample | undefined> {
    return (this.#stream && (await unlessStalled(this.#stream.next())).value) ?? undefined;
  }

  async #reset(): Promise<void> {
    const stream = this.#stream;
    this.#current?.close();
    this.#next?.close();
    this.#stream = this.#current = this.#next = undefined;
    // A decoder that has stalled would never answer.
    void stream?.return().catch(() => undefined);
  }
}
