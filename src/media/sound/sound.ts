export type Stereo = [left: Float32Array<ArrayBuffer>, right: Float32Array<ArrayBuffer>];

/** Sound on the source clock: sample 0 is source time zero. Where there is none, it reads as silence. */
export interface Sound {
  readonly sampleRate: number;
  /** Quickest when each read starts near where the last one ended. One read at a time. */
  read(start: number, count: number): Promise<Stereo>;
}

/** Decoded samples, and the index of the first. */
export interface Block {
  start: number;
  samples: Stereo;
}

export function silence(count: number): Stereo {
  return [new Float32Array(count), new Float32Array(count)];
}

export function addInto(target: Float32Array, source: Float32Array, gain = 1): void {
  for (let index = 0; index < target.length; index++)
    target[index] = (target[index] ?? 0) + (source[index] ?? 0) * gain;
}

/**
 * Folds any channels into two. The front pair stays as it is. The rest go to both sides, since layouts differ
 * and a microphone can be on any of them.
 */
export function toStereo(channels: Float32Array<ArrayBuffer>[]): Stereo {
  const [left = new Float32Array(), right = left, ...rest] = channels;
  for (const [index, channel] of rest.entries()) {
    const gain = index === 0 ? Math.SQRT1_2 : 0.5;
    addInto(left, channel, gain);
    addInto(right, channel, gain);
  }
  return [left, right];
}

/** The sample rate at which a recording's tracks are mixed. */
export function mixRate(tracks: readonly { sampleRate: number }[]): number {
  return tracks.length > 0 && tracks.every(({ sampleRate }) => sampleRate === 44100) ? 44100 : 48000;
}
