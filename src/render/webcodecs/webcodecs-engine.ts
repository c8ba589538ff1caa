import { VideoSampleSink } from 'mediabunny';
import { pictureOf, videoOf, type VideoTrack } from '../../media/description.ts';
import { openInput } from '../../media/input.ts';
import { BrowserFrames } from '../../media/picture/browser-frames.ts';
import { unlessStalled } from '../../media/stall.ts';
import type { Chunk, Shot } from '../chunks.ts';
import { allowsRepeats, type Engine, type EngineSetup, type Rendered } from '../engine.ts';
import { recordOf } from '../h264/parameter-sets.ts';
import { Repeater } from '../h264/repeater.ts';
import { Repeats } from '../repeats.ts';
import { ChunkEncoder, encoderConfig } from './chunk-encoder.ts';
import { paintBadgeOnPlanes, paintLayersOnPlanes } from '../paint-planes.ts';
import { Uprighter } from '../upright.ts';

/** A trial has frames enough to show how one refers to those before it. */
export const TRIAL_FRAMES = 4;
/** An encoder that keeps to a bit rate sharpens a picture over this many frames after it comes to rest. */
const SHARPENING_FRAMES = 6;
const TRIAL_MS = 30_000;
/** The most by which a trial frame's mean brightness or colour may differ after encoding. */
const TRIAL_SLACK = 6;

const AS_ENCODED = {
  rotation: 0,
  mirrored: false,
  colour: { matrix: 'bt709', fullRange: false, hdr: null },
} as const;

function means({ planes: { data, size } }: Uprighter): number[] {
  const luma = size.width * size.height;
  return [data.subarray(0, luma), data.subarray(luma)].map((values) => {
    let sum = 0;
    for (let index = 0; index < values.length; index += 7) sum += values[index] as number;
    return sum / Math.ceil(values.length / 7);
  });
}

/** Decodes and encodes with the browser's own codecs, and paints masks on the YUV planes in between. */
export class WebCodecsEngine implements Engine {
  readonly #video: VideoTrack;
  readonly #frames: BrowserFrames;
  readonly #upright: Uprighter;
  #encoder: ChunkEncoder | undefined;

  constructor(private readonly setup: EngineSetup) {
    const { recording, rate } = setup;
    this.#video = videoOf(recording.description);
    this.#frames = new BrowserFrames(recording, rate);
    this.#upright = new Uprighter(this.#video, pictureOf(recording.description));
  }

  async render(chunk: Chunk, onShare: (share: number) => void): Promise<Rendered> {
    const { file, repeats } = await this.#encode(chunk, onShare);
    return { files: [file], repeats, damage: [] };
  }

  /**
   * Encodes a few real frames and decodes them again, since a browser can accept a set-up and then give nothing,
   * or a green picture. Returns what tells this encoder's chunks from another's, and whether its stream allows repeats.
   */
  async trial(shots: Chunk): Promise<{ encoder: string; repeats: boolean }> {
    if (typeof VideoEncoder === 'undefined') throw new Error('this browser has no video encoder');
    if (!this.#video.decoders.includes('browser'))
      throw new Error('this browser cannot decode the recording');
    const { file, decoderConfig, packets } = await this.#encode(shots, () => undefined);
    const input = openInput(new Blob([file]));
    try {
      const track = await input.getPrimaryVideoTrack();
      const sample = track && (await unlessStalled(new VideoSampleSink(track).getSample(Infinity), TRIAL_MS));
      const back = new Uprighter({ ...this.#video, ...AS_ENCODED }, this.setup.encoding.size);
      if (sample) await back.read(sample).finally(() => sample.close());
      const sent = means(this.#upright);
      if (!sample || means(back).some((mean, index) => Math.abs(mean - (sent[index] ?? 0)) > TRIAL_SLACK)) {
        throw new Error('the browser’s encoder spoiled the picture');
      }
    } finally {
      input.dispose();
    }
    const record = recordOf(decoderConfig);
    const repeater = Repeater.for(record);
    const repeats = packets.length >= TRIAL_FRAMES && packets.every(({ data }) => repeater?.renumbered(data));
    return { encoder: record.join(), repeats };
  }

  notices(): string[] {
    return [];
  }

  async close(): Promise<void> {
    this.#encoder?.close();
    await this.#frames.close();
  }

  async #encode(
    chunk: Chunk,
    onShare: (share: number) => void,
  ): Promise<Awaited<ReturnType<ChunkEncoder['finish']>> & { repeats: number[] }> {
    const { rate, encoding } = this.setup;
    const config = await encoderConfig(encoding.size, rate, 'coarser' in encoding ? encoding.coarser : 0);
    const encoder = (this.#encoder = new ChunkEncoder(config, rate));
    const repeats = new Repeats(this.#upright.planes, allowsRepeats(encoding) ? SHARPENING_FRAMES : Infinity);
    let last = NaN;
    for (const [index, shot] of chunk.entries()) {
      const sample = await this.#frames.sampleAt(shot.tick);
      if (!(await repeats.skips(shot, sample.timestamp === last, () => this.#upright.read(sample)))) {
        this.#paint(shot);
        await encoder.add(this.#upright.planes);
      }
      last = sample.timestamp;
      onShare(index / chunk.length);
    }
    return { ...(await encoder.finish().finally(() => encoder.close())), repeats: repeats.counts };
  }

  #paint({ layers, badge }: Shot): void {
    paintLayersOnPlanes(this.#upright.planes, layers);
    if (badge) paintBadgeOnPlanes(this.#upright.planes, badge);
  }
}
