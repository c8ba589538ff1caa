/** Listens to a stretch of a finished file that should be silent or a bleep. */
import { runsWhere, type Range } from '../../geometry/ranges.ts';
import type { Sound } from '../../media/sound/sound.ts';
import { BLEEP_HZ } from './redact.ts';

/** In seconds, and a whole number of the bleep's periods. */
const BLOCK = 0.02;
/** Besides the bleep, a block may have this level, or this share of the bleep's, which is an encoder's noise. */
const ALLOWED = { level: 0.002, share: 0.15 };
/** A bleep's own fade spoils two blocks in a row. A syllable takes more. */
const SHORTEST = 3;
const BLOCKS_AT_ONCE = 250;

function holdsMore(block: Float32Array, sampleRate: number): boolean {
  let [energy, sine, cosine] = [0, 0, 0];
  for (const [at, sample] of block.entries()) {
    const phase = (2 * Math.PI * BLEEP_HZ * at) / sampleRate;
    [energy, sine, cosine] = [
      energy + sample ** 2,
      sine + sample * Math.sin(phase),
      cosine + sample * Math.cos(phase),
    ];
  }
  const tone = (2 * (sine ** 2 + cosine ** 2)) / block.length ** 2;
  return energy / block.length - tone > Math.max(ALLOWED.level ** 2, ALLOWED.share ** 2 * tone);
}

/** The first seconds of a stretch in which there is anything else to hear. */
export async function firstAudible(sound: Sound, { start, end }: Range): Promise<Range | null> {
  const { sampleRate } = sound;
  const size = Math.round(BLOCK * sampleRate);
  for (let from = start; from + SHORTEST * BLOCK <= end; from += (BLOCKS_AT_ONCE - SHORTEST) * BLOCK) {
    const count = Math.min(BLOCKS_AT_ONCE, Math.floor((end - from) / BLOCK));
    const sides = await sound.read(Math.round(from * sampleRate), count * size);
    const loud = Uint8Array.from({ length: count }, (_, at) =>
      Number(sides.some((side) => holdsMore(side.subarray(at * size, (at + 1) * size), sampleRate))),
    );
    const run = runsWhere(loud, Boolean).find((each) => each.end - each.start >= SHORTEST);
    if (run) return { start: from + run.start * BLOCK, end: from + run.end * BLOCK };
  }
  return null;
}
