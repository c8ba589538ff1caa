import { activityOf, changedCells, LOOKS_PER_SECOND } from '../../silence/activity.ts';
import { tickAt } from '../../geometry/time.ts';
import { durationOf, pictureOf, type Recording } from '../description.ts';
import { canvasOf } from '../picture/frames.ts';
import { openFrames } from '../picture/open-frames.ts';

/** Wide enough that one typed character still changes a few pixels. */
const WIDTH = 640;

/** How much of the screen shows work, at each look. */
export async function measureActivity(
  recording: Recording,
  onShare: (share: number) => void,
): Promise<Float32Array<ArrayBuffer>> {
  const { description } = recording;
  const picture = pictureOf(description);
  const width = Math.min(WIDTH, picture.width);
  const size = { width, height: Math.max(1, Math.round((width * picture.height) / picture.width)) };
  const count = Math.ceil(durationOf(description) * LOOKS_PER_SECOND);
  const ticks = Array.from({ length: count }, (_, look) => tickAt(look / LOOKS_PER_SECOND, description.rate));

  const context = canvasOf(size);
  const frames = openFrames(recording);
  const looks: Uint16Array[] = [];
  let before: Uint8Array | undefined;
  try {
    for (const [look, tick] of ticks.entries()) {
      await frames.draw(context, size, tick, ticks.slice(look + 1, look + 80));
      const { data } = context.getImageData(0, 0, size.width, size.height);
      const grey = new Uint8Array(data.length / 4);
      for (let at = 0; at < data.length; at += 4)
        grey[at / 4] = ((data[at] ?? 0) + 2 * (data[at + 1] ?? 0) + (data[at + 2] ?? 0)) / 4;
      looks.push(changedCells(before ?? grey, grey, size.width));
      before = grey;
      onShare(look / count);
    }
  } finally {
    await frames.close();
  }
  return activityOf(looks);
}
