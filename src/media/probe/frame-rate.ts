import type { Rate } from '../../geometry/time.ts';

const HIGHEST = 60;
/** Cuts fall on frames, so a slower recording has its frames repeated. */
const LOWEST = 10;
const COMMON = [15, 20, 24, 25, 30, 50, 60];

/** The fraction for a rate such as 30, 29.97 or 12.5. */
export function rateOf(fps: number): Rate {
  const whole = Math.round(fps);
  const ntsc = (whole * 1000) / 1001;
  if (whole % 6 === 0 && Math.abs(fps - ntsc) < Math.abs(fps - whole) && Math.abs(fps / ntsc - 1) < 0.002) {
    return { num: whole * 1000, den: 1001 };
  }
  return Math.abs(fps / whole - 1) < 0.002
    ? { num: whole, den: 1 }
    : { num: Math.round(fps * 100), den: 100 };
}

/** A constant rate that suits frames at these times, which are sorted. */
export function usualRate(times: readonly number[]): { rate: Rate; variable: boolean } {
  const gaps = times
    .slice(1)
    .map((time, index) => time - (times[index] ?? 0))
    .filter((gap) => gap > 1e-5);
  const median = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  if (median === undefined) return { rate: rateOf(30), variable: false };
  // Containers that count milliseconds make a steady gap flicker by one.
  const usual = gaps.filter((gap) => Math.abs(gap - median) <= Math.max(0.0015, median * 0.02));
  const fps = usual.length / usual.reduce((sum, gap) => sum + gap, 0);

  if (usual.length < gaps.length * 0.98) {
    const distance = (rate: number): number => Math.abs(Math.log(rate / fps));
    const nearest = COMMON.reduce((best, rate) => (distance(rate) < distance(best) ? rate : best));
    // A screen that mostly stands still gives few frames, but should be smooth when it does move.
    return { rate: rateOf(fps < 12 ? 30 : nearest), variable: true };
  }
  const divided = fps / Math.ceil(fps / (HIGHEST + 0.1));
  const fitted =
    fps < LOWEST - 0.1
      ? fps * Math.ceil(LOWEST / fps - 0.01)
      : divided < 48 && fps > HIGHEST
        ? HIGHEST
        : divided;
  return { rate: rateOf(fitted), variable: usual.length < gaps.length };
}
