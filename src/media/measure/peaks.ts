import { secondsOf, type Clock } from '../../geometry/time.ts';
import type { Sound } from '../sound/sound.ts';

const TICKS_PER_READ = 60;

/** The peak of each tick, over both channels. */
export async function measurePeaks(
  sound: Sound,
  { ticks, rate }: Clock,
  onShare: (share: number) => void,
): Promise<Float32Array<ArrayBuffer>> {
  const peaks = new Float32Array(ticks);
  const sampleAt = (tick: number): number => Math.round(secondsOf(tick, rate) * sound.sampleRate);
  for (let first = 0; first < ticks; first += TICKS_PER_READ) {
    const end = Math.min(ticks, first + TICKS_PER_READ);
    const start = sampleAt(first);
    const [left, right] = await sound.read(start, sampleAt(end) - start);
    for (let tick = first; tick < end; tick++) {
      let peak = 0;
      for (let index = sampleAt(tick) - start, last = sampleAt(tick + 1) - start; index < last; index++) {
        peak = Math.max(peak, Math.abs(left[index] as number), Math.abs(right[index] as number));
      }
      peaks[tick] = peak;
    }
    onShare(end / ticks);
  }
  return peaks;
}
