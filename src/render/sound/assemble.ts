import type { Plan } from '../../edit/plan.ts';
import { secondsOf } from '../../geometry/time.ts';
import { silence, type Sound, type Stereo } from '../../media/sound/sound.ts';
import { ramp, RAMP_SECONDS, redacted } from './redact.ts';
import { stretch } from './stretch.ts';

const BLOCK_SAMPLES = 12000;

async function* inBlocks(
  from: number,
  length: number,
  read: (at: number, count: number) => Promise<Stereo> | Stereo,
): AsyncGenerator<Stereo> {
  for (let at = from; at < length; at += BLOCK_SAMPLES)
    yield await read(at, Math.min(BLOCK_SAMPLES, length - at));
}

/**
 * The output's sound, from output frame `firstFrame` to the end. Each segment starts at the sample that its first
 * frame does, so sound and picture cannot drift apart. Each fades at both ends, so joins do not click.
 */
export async function* assemble(source: Sound, plan: Plan, firstFrame = 0): AsyncGenerator<Stereo, void> {
  const sound = redacted(source, plan.soundRedactions);
  const sampleAt = (count: number): number => Math.round(secondsOf(count, plan.rate) * sound.sampleRate);
  const rampLength = Math.round(RAMP_SECONDS * sound.sampleRate);

  for (const segment of plan.segments) {
    const outputStart = sampleAt(segment.firstFrame);
    const length = sampleAt(segment.firstFrame + segment.frames) - outputStart;
    const from = Math.max(0, sampleAt(firstFrame) - outputStart);
    const range = { start: sampleAt(segment.firstTick), end: sampleAt(segment.firstTick + segment.ticks) };
    const blocks = segment.muted
      ? inBlocks(from, length, (_, count) => silence(count))
      : segment.speed === 1
        ? inBlocks(from, length, (at, count) => sound.read(range.start + at, count))
        : stretch(sound, range, length, from);

    let at = from;
    for await (const block of blocks) {
      const count = block[0].length;
      if (at < from + rampLength || at + count > length - rampLength) {
        for (const side of block) {
          side.forEach((sample, index) => {
            side[index] = sample * ramp(Math.min(at + index - from, length - 1 - at - index) / rampLength);
          });
        }
      }
      at += count;
      yield block;
    }
  }
}
