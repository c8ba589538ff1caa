import type { Mask } from '../../edit/plan.ts';
import { padded, roundedOut } from '../../geometry/rect.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { lonePicture } from '../pages/pictures.ts';
import { filmstrip } from '../preview/pictures.ts';

const PICTURE_WIDTH = 160;
/** What stands in for an erase or a blur, which at this size would hide too little or not show. */
const COVER = '#8a8a99';

/** A small JPEG of a frame or a page, for the list of projects. Shrinking spreads each pixel, so its masks are a pixel larger. */
export async function listPicture(
  signal: AbortSignal,
  recording: Recording,
  { tick, masks }: { tick: number; masks: Pick<Mask, 'rect' | 'style'>[] },
): Promise<ArrayBuffer> {
  const canvas = new OffscreenCanvas(1, 1);
  const paint = (_: number, image: ImageBitmap): void => {
    [canvas.width, canvas.height] = [image.width, image.height];
    const context = canvas.getContext('2d');
    if (!context) return;
    context.drawImage(image, 0, 0);
    const { width, height } = pictureOf(recording.description);
    const [across, down] = [image.width / width, image.height / height];
    image.close();
    for (const { rect, style } of masks) {
      const { x, y, w, h } = padded(
        roundedOut({ x: rect.x * across, y: rect.y * down, w: rect.w * across, h: rect.h * down }),
        1,
      );
      context.fillStyle = style.type === 'solid' ? style.color : COVER;
      context.fillRect(x, y, w, h);
    }
  };
  if (recording.description.paged) paint(tick, await lonePicture(signal, recording, tick, PICTURE_WIDTH));
  else await filmstrip(signal, recording, [tick], PICTURE_WIDTH, paint);
  return (await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.8 })).arrayBuffer();
}
