import type { Range } from '../../geometry/ranges.ts';
import { silence, type Sound, type Stereo } from '../../media/sound/sound.ts';

const HOP_SECONDS = 0.02;
/** Half the period of the lowest voice. */
const SEARCH_SECONDS = 0.008;

/** Where in `candidates` the sound is most like `tail`. Every fourth sample is enough to tell. */
function bestOffset(candidates: Stereo, tail: Stereo, offsets: number): number {
  const mono = ([left, right]: Stereo): Float32Array =>
    left.map((sample, index) => sample + (right[index] ?? 0));
  const [heard, wanted] = [mono(candidates), mono(tail)];
  let best = { offset: offsets >> 1, score: 0 };
  for (let offset = 0; offset <= offsets; offset += 2) {
    let match = 0;
    let energy = 1e-9;
    for (let index = 0; index < wanted.length; index += 4) {
      const sample = heard[offset + index] ?? 0;
      match += sample * (wanted[index] ?? 0);
      energy += sample * sample;
    }
    const score = match / Math.sqrt(energy);
    if (score > best.score) best = { offset, score };
  }
  return best.offset;
}

/**
 * Plays the samples of `source` in `length` samples at their own pitch, by overlapping short grains where their
 * waves line up (WSOLA). It yields the output from sample `from` on, and never reads outside `source`.
 */
export async function* stretch(
  sound: Sound,
  source: Range,
  length: number,
  from: number,
): AsyncGenerator<Stereo> {
  const hop = Math.round(HOP_SECONDS * sound.sampleRate);
  const search = Math.round(SEARCH_SECONDS * sound.sampleRate);
  const speed = (source.end - source.start) / length;
  const span = 2 * hop + 2 * search;
  let tail: Stereo | undefined;
  for (let at = from; at < length; at += hop) {
    const ideal = source.start + Math.round(at * speed) - search;
    const first = Math.max(source.start, Math.min(ideal, source.end - span));
    const read = await sound.read(first, Math.min(span, source.end - first));
    const offset = tail ? bestOffset(read, tail, Math.max(0, read[0].length - 2 * hop)) : 0;

    const grain = silence(2 * hop);
    for (const side of [0, 1] as const) {
      grain[side].set(read[side].subarray(offset, offset + 2 * hop));
      tail?.[side].forEach((old, index) => {
        grain[side][index] = old + ((grain[side][index] ?? 0) - old) * (index / hop);
      });
    }
    tail = [grain[0].slice(hop), grain[1].slice(hop)];
    const count = Math.min(hop, length - at);
    yield [grain[0].slice(0, count), grain[1].slice(0, count)];
  }
}
