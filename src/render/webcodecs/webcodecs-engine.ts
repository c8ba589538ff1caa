import { VideoSampleSink } from 'mediabunny';
import { pictureOf, videoOf, type VideoTrack } from '../../media/description.ts';
import { openInput } from '../../media/input.ts';
import { BrowserFrames } from '../../media/picture/browser-frames.ts';
import { unlessStalled } from '../../media/stall.ts';
import type { Chunk, Shot } from '../chunks.ts';
import type { Engine, EngineSetup, Rendered } from '../engine.ts';
import { parameterSets } from '../mux.ts';
import { ChunkEncoder, encoderConfig } from './chunk-encoder.ts';
import { paintBadgeOnPlanes, paintLayersOnPlanes } from '../paint-planes.ts';
import { Uprighter } from '../upright.ts';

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
    return { files: [(await this.#encode(chunk, onShare)).file], damage: [] };
  }

  /**
   * Encodes a few real frames and decodes them again, since a browser can accept a set-up and then give nothing,
   * or a green picture. Returns what tells this encoder's chunks from another's.
   */
  async trial(shots: Chunk): Promise<string> {
    if (typeof VideoEncoder === 'undefined') throw new Error('this browser has no video encoder');
    if (!this.#video.decoders.includes('browser'))
      throw new Error('this browser cannot decode the recording');
    const { file, decoderConfig } = await this.#encode(shots, () => undefined);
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
    return parameterSets(decoderConfig);
  }

  notices(): string[] {
    return [];
  }

  async close(): Promise<void> {
    this.#encoder?.close();
    await this.#frames.close();
  }

  async #encode(chunk: Chunk, onShare: (share: number) => void): ReturnType<ChunkEncoder['finish']> {
    const { rate, encoding } = this.setup;
    const config = await encoderConfig(encoding.size, rate, 'coarser' in encoding ? encoding.coarser : 0);
    const encoder = (this.#encoder = new ChunkEncoder(config, rate));
    let painted = '';
    for (const [index, shot] of chunk.entries()) {
      const sample = await this.#frames.sampleAt(shot.tick);
      // A held frame under the same masks is already in the planes.
      const wanted = JSON.stringify([sample.timestamp, shot.layers, shot.badge]);
      if (wanted !== painted) {
        await this.#upright.read(sample);
        this.#paint(shot);
        painted = wanted;
      }
      await encoder.add(this.#upright.planes);
      onShare(index / chunk.length);
    }
    return encoder.finish().finally(() => encoder.close());
  }

  #paint({ layers, badge }: Shot): void {
    paintLayersOnPlanes(this.#upright.planes, layers);
    if (badge) paintBadgeOnPlanes(this.#upright.planes, badge);
  }
}
