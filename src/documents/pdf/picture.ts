/** Turns a page into a picture of itself, for when a removal from it cannot be proven. */
import type { PageBox } from '../../edit/pages.ts';
import { boundingRect, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { bareJpeg } from '../jpeg.ts';
import type { PdfPage } from './page.ts';
import { drawPage } from './pdf.ts';
import type { Removal } from './proof.ts';
import { lettersOf, rowsOf } from './text-layer.ts';
import type { PagePicture } from './write/writer.ts';

/** It has this many times the page's pixels to a side, which is 216 to the inch. */
const PICTURE = { scale: 1.5, quality: 0.92 };

export async function pictureOf(
  page: PdfPage,
  boxes: PageBox[],
  { areas, spots }: Removal,
): Promise<PagePicture> {
  const context = drawPage(
    page,
    wholeOf(page.size),
    PICTURE.scale,
    boxes.map((box) => ({ ...box, caption: '' })),
  );
  const { width, height } = context.canvas;
  const isJpeg = page.objects.some(({ kind }) => kind === 'image');
  const bytes = isJpeg
    ? bareJpeg(
        new Uint8Array(
          await (
            await context.canvas.convertToBlob({ type: 'image/jpeg', quality: PICTURE.quality })
          ).arrayBuffer(),
        ),
      )
    : new Uint8Array(context.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 !== 3).buffer);
  const words: PagePicture['words'] = [];
  const isGone = (rect: Rect): boolean => [...areas, ...spots].some((area) => meet(area, padded(rect, 0.01)));
  for (const { letters } of rowsOf(lettersOf(page).filter(({ run }) => run.angle === 0))) {
    let word: PagePicture['words'][0] | undefined;
    for (const { text, rect, isSpaced } of letters) {
      if (isGone(rect)) word = undefined;
      else if (word && !isSpaced)
        Object.assign(word, { text: word.text + text, rect: boundingRect(word.rect, rect) });
      else words.push((word = { text, rect }));
    }
  }
  return {
    width,
    height,
    bytes,
    isJpeg,
    words: words.filter(({ rect }) => !areas.some((area) => meet(area, rect))),
  };
}
