import type { Input } from 'mediabunny';
import type { Range } from '../../geometry/ranges.ts';
import type { Recording } from '../description.ts';
import { Runner } from '../ffmpeg/runner.ts';
import { openInput } from '../input.ts';
import { DecodedTrack } from './decoded-track.ts';
import { decodeInBrowser, decodeInFfmpeg } from './decoders.ts';
import { resampled } from './resample.ts';
import { addInto, mixRate, silence, type Block, type Sound, type Stereo } from './sound.ts';

/** Some audio tracks of a recording, added up, each at its own level. Close it after use. */
export class Mix implements Sound {
  readonly sampleRate: number;
  readonly channels: 1 | 2;
  /** The source times, among those read so far, whose sound could not be decoded. */
  readonly lost: Range[] = [];
  readonly #runner = new Runner();
  readonly #tracks: DecodedTrack[];
  readonly #sounds: Sound[];
  #input: Input | undefined;

  constructor(recording: Recording, indexes: readonly number[]) {
    const chosen = [...recording.description.audio.entries()].filter(([index]) => indexes.includes(index));
    this.sampleRate = mixRate(recording.description.audio);
    this.channels = chosen.every(([, track]) => track.channels === 1) ? 1 : 2;
    this.#tracks = chosen.map(([index, track]) => {
      const onLost = (range: Range): void => void this.lost.push(range);
      return new DecodedTrack(track.sampleRate, (from) =>
        this.#decode({ recording, index, track, onLost }, from),
      );
    });
    this.#sounds = this.#tracks.map((track) => resampled(track, this.sampleRate));
  }

  async read(start: number, count: number): Promise<Stereo> {
    const [mixed = silence(count), ...others] = await Promise.all(
      this.#sounds.map((sound) => sound.read(start, count)),
    );
    for (const [left, right] of others) {
      addInto(mixed[0], left);
      addInto(mixed[1], right);
    }
    return mixed;
  }

  async close(): Promise<void> {
    this.#runner.close();
    await Promise.allSettled(this.#tracks.map((track) => track.close()));
    this.#input?.dispose();
  }

  /** Where the browser's decoder gives up, ffmpeg carries on from the same sample. */
  async *#decode(source: Parameters<typeof decodeInFfmpeg>[1], from: number): AsyncGenerator<Block, void> {
    let reached = from;
    if (source.track.decoder === 'browser') {
      try {
        for await (const block of decodeInBrowser(
          (this.#input ??= openInput(source.recording.file)),
          source,
          from,
        )) {
          reached = Math.max(reached, block.start + block.samples[0].length);
          yield block;
        }
        return;
      } catch (error) {
        console.warn('The browser could not decode the sound, so ffmpeg.wasm takes over.', error);
      }
    }
    yield* decodeInFfmpeg(this.#runner, source, reached);
  }
}

/** Lends a mix, and closes it afterwards. */
export async function withMix<T>(
  recording: Recording,
  tracks: number[],
  work: (mix: Mix) => Promise<T>,
): Promise<T> {
  const mix = new Mix(recording, tracks);
  try {
    return await work(mix);
  } finally {
    await mix.close();
  }
}
