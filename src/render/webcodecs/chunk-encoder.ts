import { BufferTarget, EncodedPacket, EncodedVideoPacketSource, Mp4OutputFormat, Output } from 'mediabunny';
import { levelOf } from '../../edit/levels.ts';
import type { Size } from '../../geometry/rect.ts';
import { framesPerSecond, secondsOf, type Rate } from '../../geometry/time.ts';
import { unlessStalled } from '../../media/stall.ts';
import { BT709 } from '../colour.ts';
import { recordOf } from '../h264/parameter-sets.ts';
import { withRepairedRecord } from './avc-record.ts';
import type { Planes } from '../planes.ts';

const QUEUE = 3;
/** With less, the worst frames of scrolling text fall under 36 dB. A still screen uses far less. */
const BITS_PER_PIXEL = 0.2;

/** `profile` is as a codec string writes it, and `coarser` is in steps of a quantiser. */
export function encoderConfig(size: Size, rate: Rate, profile: string, coarser: number): VideoEncoderConfig {
  const { width, height } = size;
  const framerate = framesPerSecond(rate);
  return {
    codec: `avc1.${profile}${levelOf(size, framerate).toString(16)}`,
    ...{ width, height, framerate },
    bitrate: Math.round(Math.max(width * height, 500_000) * framerate * BITS_PER_PIXEL * 2 ** (-coarser / 3)),
    bitrateMode: 'variable',
    latencyMode: 'quality',
    avc: { format: 'avc' },
  };
}

/** Encodes the frames of one chunk into an MP4 in memory. It fails where a frame is dropped, or the encoder stalls. */
export class ChunkEncoder {
  readonly #encoder: VideoEncoder;
  readonly #packets: EncodedPacket[] = [];
  readonly #configs: VideoDecoderConfig[] = [];
  #frames = 0;
  #error: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(
    config: VideoEncoderConfig,
    private readonly rate: Rate,
  ) {
    this.#encoder = new VideoEncoder({
      output: (chunk, metadata) => {
        this.#packets.push(EncodedPacket.fromEncodedChunk(chunk));
        if (metadata?.decoderConfig) this.#configs.push(withRepairedRecord(metadata.decoderConfig));
      },
      error: (error) => {
        this.#error = error;
        this.#wake?.();
      },
    });
    this.#encoder.ondequeue = () => this.#wake?.();
    this.#encoder.configure(config);
  }

  async add({ data, size }: Planes): Promise<void> {
    while (!this.#error && this.#encoder.encodeQueueSize >= QUEUE) {
      await unlessStalled(new Promise<void>((resolve) => (this.#wake = resolve)), 'encoder');
    }
    if (this.#error) throw this.#error;
    const frame = new VideoFrame(data, {
      ...{ format: 'I420', codedWidth: size.width, codedHeight: size.height, colorSpace: BT709 },
      timestamp: Math.round(1e6 * secondsOf(this.#frames, this.rate)),
      duration: Math.round(1e6 * secondsOf(1, this.rate)),
    });
    this.#encoder.encode(frame, { keyFrame: this.#frames++ === 0 });
    frame.close();
  }

  async finish(): Promise<{
    file: Uint8Array<ArrayBuffer>;
    decoderConfig: VideoDecoderConfig;
    packets: EncodedPacket[];
  }> {
    await unlessStalled(this.#encoder.flush(), 'encoder');
    const times = new Set(
      this.#packets.filter(({ byteLength }) => byteLength > 0).map(({ timestamp }) => timestamp),
    );
    if (times.size !== this.#frames || this.#packets.length !== this.#frames) {
      throw new Error(`the browser’s encoder gave ${times.size} of ${this.#frames} frames`);
    }
    const [decoderConfig] = this.#configs;
    if (!decoderConfig || new Set(this.#configs.map((config) => recordOf(config).join())).size > 1) {
      throw new Error('the browser’s encoder changed its settings midway');
    }
    const target = new BufferTarget();
    const output = new Output({ format: new Mp4OutputFormat({ fastStart: false }), target });
    const source = new EncodedVideoPacketSource('avc');
    output.addVideoTrack(source, { frameRate: framesPerSecond(this.rate) });
    await output.start();
    for (const packet of this.#packets) await source.add(packet, { decoderConfig });
    await output.finalize();
    return {
      file: new Uint8Array(target.buffer ?? new ArrayBuffer(0)),
      decoderConfig,
      packets: this.#packets,
    };
  }

  close(): void {
    if (this.#encoder.state !== 'closed') this.#encoder.close();
  }
}
