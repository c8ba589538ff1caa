import type { ExportOptions } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { toOutputTime } from '../edit/time-map.ts';
import { framesPerSecond } from '../geometry/time.ts';
import { durationOf, type Description } from './description.ts';

/** By default an MP4 is at most this many times its original. Under the floor, a file is mostly its index and its sound. */
const GROWTH = { most: 1.25, floor: 100_000 };
/** A usual size for screen content, in bytes for each pixel of each frame. */
export const BYTES_PER_PIXEL = 0.002;
/** A busy screen takes this many times as much. */
const BUSY = 2;
/** At 160 kb/s, and as 16-bit stereo at 48 kHz. */
export const SOUND_BYTES_PER_SECOND = { encoded: 20_000, wav: 192_000 };

/** The size that an MP4 keeps within, unless the user says otherwise. */
export function usualLimit({ bytes }: Description): number {
  return Math.max(GROWTH.floor, GROWTH.most * bytes);
}

/** About how many bytes an export will have, going by the original. Null for a GIF, whose size nothing foretells. */
export function expectedSize(description: Description, plan: Plan, options: ExportOptions): number | null {
  const {
    format,
    range = { start: 0, end: durationOf(description) },
    maxHeight = Infinity,
    maxBytes = Infinity,
  } = options;
  if (format === 'gif') return null;
  const seconds = toOutputTime(plan, range.end) - toOutputTime(plan, range.start);
  const sound =
    description.audio.length > 0 ? seconds * SOUND_BYTES_PER_SECOND[format === 'wav' ? 'wav' : 'encoded'] : 0;
  if (!plan.picture || format === 'mp3' || format === 'wav') return Math.min(maxBytes, sound);
  const { width, height } = plan.picture;
  const scale = Math.min(1, maxHeight / height) ** 2;
  const busy = BUSY * BYTES_PER_PIXEL * width * height * framesPerSecond(plan.rate) * seconds + sound;
  return Math.min(maxBytes, scale * Math.min(busy, (description.bytes * seconds) / durationOf(description)));
}
