import type { Size } from '../geometry/rect.ts';

/** H.264 levels, times ten, with the macroblocks that each allows in a frame and in a second. */
const LEVELS = [
  [40, 8192, 245_760],
  [42, 8704, 522_240],
  [51, 36_864, 983_040],
  [52, 36_864, 2_073_600],
  [60, 139_264, 4_177_920],
] as const;
const HIGHEST = 62;
/** Phones, televisions and hardware decoders mostly end here. */
const WIDELY_PLAYED = 52;
const HEIGHTS = [2160, 1440, 1080, 720];

export function levelOf({ width, height }: Size, fps: number): number {
  const blocks = Math.ceil(width / 16) * Math.ceil(height / 16);
  return LEVELS.find(([, frame, second]) => blocks <= frame && blocks * fps <= second)?.[0] ?? HIGHEST;
}

/** A height at which most players take an H.264 picture. Null where they take it as it is. */
export function playableHeight(size: Size, fps: number): number | null {
  const plays = (height: number): boolean =>
    levelOf({ width: (size.width * height) / size.height, height }, fps) <= WIDELY_PLAYED;
  return plays(size.height)
    ? null
    : (HEIGHTS.find((height) => height < size.height && plays(height)) ?? null);
}

export function levelNotice({ width, height }: Size, playable: number): string {
  return `At ${width}×${height} an MP4 needs H.264 level 6, which many players refuse. Most play it at ${playable} pixels high.`;
}
