/** A face that moves by itself, as on a webcam, matches no template. It is followed by finding it again and again. */
import { boundingRect, intersection, padded, roundedOut, wholeOf, type Rect } from '../../geometry/rect.ts';
import type { Cover } from '../follow/appearance.ts';
import type { FaceTrack, Transcript } from '../follow/transcript.ts';
import { headAround } from './blazeface.ts';

/** A face that turns away, or is behind a hand, is taken to stay where it was for this many seconds. */
export const UNSEEN_SECONDS = 4;
/** Its first and last place are covered for this many seconds more: longer than it can go unnoticed. */
const HELD_SECONDS = 1.5;
/** A gap of up to this many seconds lies between two regular looks, and is no guess. */
const SURE_SECONDS = 0.4;
/** Where a face was not seen, its cover is larger by this share of the head on each side. */
const GUESS_MARGIN = 0.2;
/** A photo that fades or is selected is found anew a few times. A live face is found far more often. */
const LIVE_LOOKS = 6;

export function isLive({ looks }: FaceTrack): boolean {
  return looks.length >= LIVE_LOOKS;
}

export function coversOf(face: FaceTrack, { size, ticks, ticksPerSecond }: Transcript): Cover[] {
  const held = Math.ceil(HELD_SECONDS * ticksPerSecond);
  const cover = (start: number, end: number, head: Rect, unsure: boolean): Cover => ({
    start: Math.max(0, start),
    end: Math.min(ticks, end),
    rect: intersection(roundedOut(padded(head, unsure ? GUESS_MARGIN * head.w : 0)), wholeOf(size)),
    unsure,
    owner: face,
  });
  return face.looks
    .flatMap(({ start, end, rect }, index) => {
      const [before, next] = [face.looks[index - 1], face.looks[index + 1]];
      const head = headAround(rect);
      const isNear = (gap: number): boolean => gap <= UNSEEN_SECONDS * ticksPerSecond;
      return [
        ...(before && isNear(start - before.end) ? [] : [cover(start - held, start, head, true)]),
        cover(start, end, head, false),
        next && isNear(next.start - end)
          ? cover(
              end,
              next.start,
              boundingRect(head, headAround(next.rect)),
              next.start - end > SURE_SECONDS * ticksPerSecond,
            )
          : cover(end, end + held, head, true),
      ];
    })
    .filter(({ start, end }) => end > start);
}
