import type { Colour } from '../description.ts';
import { linearLight } from '../ffmpeg/filters.ts';
import { withRunner } from '../ffmpeg/runner.ts';

/** Makers put white at 100 cd/m², as in SDR, or at the 203 of ITU-R BT.2408, and no tag says which. */
const DIMMEST_WHITE = 100;
export const USUAL_WHITE = 203;
/** A codec's ripples make white measure up to this much brighter than it is. */
const OVERSHOOT = 1.25;
const KEY_FRAMES = 6;
const SIDE = 128;

/** How bright white is in an HDR recording, going by the brightest hundredth of its first key frames. */
export async function measureWhite(file: Blob, colour: Colour): Promise<number> {
  const filters = [
    `scale=${SIDE}:${SIDE}:flags=neighbor`,
    'format=yuv444p10le',
    ...linearLight(colour, DIMMEST_WHITE),
  ];
  const { files } = await withRunner((runner) =>
    runner.run({
      inputs: { recording: file },
      args: () => [
        ...[
          '-threads',
          '1',
          '-skip_frame',
          'nokey',
          '-i',
          'in/recording',
          '-map',
          '0:V:0',
          '-vf',
          filters.join(','),
        ],
        ...['-frames:v', String(KEY_FRAMES), '-threads', '1', '-f', 'rawvideo', 'out/light'],
      ],
    }),
  );
  // Of each frame's three planes the first is green, which carries most of the brightness.
  const light = new Float32Array(files.get('light')?.buffer ?? new ArrayBuffer(0))
    .filter((_, index) => Math.floor(index / SIDE ** 2) % 3 === 0)
    .sort();
  const bright = (light[Math.floor(light.length * 0.99)] ?? Infinity) * DIMMEST_WHITE;
  return bright > OVERSHOOT * DIMMEST_WHITE ? USUAL_WHITE : DIMMEST_WHITE;
}
