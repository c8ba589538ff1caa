/** Makes a PDF from which the content of its boxes is gone, and checks it. */
import { pagesNamed, type PageBox } from '../../edit/pages.ts';
import { plural } from '../../edit/plural.ts';
import { groupedBy } from '../../geometry/grouped.ts';
import { boundingRect, meet, padded, wholeOf, type Rect } from '../../geometry/rect.ts';
import { squeezed } from '../../secrets/read/page-lines.ts';
import { bareJpeg } from '../jpeg.ts';
import type { Redacted } from '../pages.ts';
import { concealedOn } from './concealed.ts';
import { PdfFile } from './file.ts';
import type { PdfPage } from './page.ts';
import { drawPage } from './pdf.ts';
import { hasLettersIn, isProven, showsDetail, type Removal } from './proof.ts';
import { lettersOf, rowsOf, textOn } from './text-layer.ts';
import { PdfWriter, textsIn, type PageChange, type PagePicture } from './write/writer.ts';

/** A page that becomes a picture has this many times its pixels to a side, which is 216 to the inch. */
const PICTURE = { scale: 1.5, quality: 0.92 };

export interface PdfOrder {
  boxes: PageBox[];
  /** Hidden values that are telling enough to be looked for anywhere, squeezed. */
  values: string[];
  /** Whether a link's address, a bookmark or a layer's name has to go. */
  isSecret(text: string): boolean;
  onShare(share: number): void;
}

async function pictureOf(page: PdfPage, boxes: PageBox[], { areas, spots }: Removal): Promise<PagePicture> {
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

/** Reopens the result: no letter and no detail under a box, and no hidden value in its text or in any of its objects. */
async function leaksIn(
  result: PdfFile,
  bytes: Uint8Array,
  boxesOn: Map<number, PageBox[]>,
  values: string[],
): Promise<string[]> {
  const leaks = new Set<string>();
  const holdsValue = (text: string): boolean => values.some((value) => text.includes(value));
  for (const index of values.length > 0 ? result.sizes.keys() : boxesOn.keys()) {
    result.withPage(index, (page) => {
      const boxes = boxesOn.get(index) ?? [];
      const labelled = boxes.filter(({ caption }) => caption).map(({ rect }) => rect);
      const plain = boxes
        .map(({ rect }) => rect)
        .filter((rect) => !labelled.some((other) => meet(other, rect)));
      if (holdsValue(squeezed(textOn(page))))
        leaks.add(`A hidden value is still in the text of page ${index + 1}.`);
      if (hasLettersIn(page, plain)) leaks.add(`There is text under a box on page ${index + 1}.`);
      if (plain.some((rect) => showsDetail(page, rect)))
        leaks.add(`Detail shows under a box on page ${index + 1}.`);
    });
  }
  if (values.length > 0 && leaks.size === 0)
    for await (const text of textsIn(bytes))
      if (holdsValue(squeezed(text))) leaks.add('A hidden value is still in one of the file’s objects.');
  return [...leaks];
}

function noticesOf(original: PdfFile, dropped: string[], concealed: number[], pictures: number[]): string[] {
  const { fields, comments } = original.flattened;
  const flat = [
    ...(fields > 0 ? [plural(fields, 'form field')] : []),
    ...(comments > 0 ? [plural(comments, 'comment')] : []),
  ];
  return [
    dropped.length > 0 && `Dropped: ${dropped.join(', ')}.`,
    flat.length > 0 && `Of ${flat.join(' and ')}, only what shows on the page was kept.`,
    concealed.length > 0 &&
      `What did not show, or lay under a black rectangle, was removed from ${pagesNamed(concealed)}.`,
    pictures.length > 0 &&
      `Removal could not be proven on ${pagesNamed(pictures)}, so ${pictures.length > 1 ? 'each' : 'it'} is now a picture.`,
    original.isSigned && 'The signature no longer holds, and was dropped.',
    original.isEncrypted && 'The new file has no password.',
  ].filter((notice) => notice !== false);
}

/** `original` stays as it is. The work is done on a second copy of its `source`. */
export async function redactPdf(
  original: PdfFile,
  source: { bytes: Uint8Array; password?: string },
  order: PdfOrder,
): Promise<Redacted> {
  const work = PdfFile.open(original.pdfium, source.bytes, source.password);
  const boxesOn = groupedBy(order.boxes, ({ page }) => page);
  const count = original.sizes.length;
  const removals = new Map<number, Removal>();
  const [concealed, sharing] = [[] as number[], [] as number[]];
  for (let index = 0; index < count; index++) {
    const { letters, covered, shares } = original.withPage(index, (page) => ({
      ...concealedOn(page),
      shares: page.objects.some(({ kind }) => kind === 'form' || kind === 'image'),
    }));
    const areas = [...(boxesOn.get(index) ?? []).map(({ rect }) => rect), ...covered];
    const spots = letters.map(({ rect }) => padded(rect, 0.05 - 0.4 * rect.w, 0.05 - 0.4 * rect.h));
    if (letters.length + covered.length > 0) concealed.push(index);
    if (areas.length + spots.length > 0) removals.set(index, { areas, spots });
    else if (shares) sharing.push(index);
    // Loading it also makes its annotations part of it.
    if (removals.has(index) || original.hasFlattened(index))
      work.withPage(index, (page) => removals.has(index) && page.remove([...areas, ...spots]));
    order.onShare((0.5 * index) / count);
  }
  // A form or an image that has lost something can be on other pages too.
  for (const index of removals.size > 0 ? sharing : []) removals.set(index, { areas: [], spots: [] });
  const saved = work.save();
  work.close();

  const removed = PdfFile.open(original.pdfium, saved);
  const changes = new Map<number, PageChange>();
  for (const [index, removal] of removals) {
    const page = original.page(index);
    const boxes = boxesOn.get(index) ?? [];
    const isGone = removed.withPage(index, (after) => isProven(page, after, removal));
    const picture = isGone ? undefined : await pictureOf(page, boxes, removal);
    changes.set(index, { size: page.size, toFile: page.toFile, boxes, picture });
    page.close();
    order.onShare(0.5 + (0.4 * changes.size) / removals.size);
  }
  removed.close();

  const { bytes, dropped } = await (await PdfWriter.load(saved, order.isSecret)).write(count, changes);
  const leaks = await leaksIn(PdfFile.open(original.pdfium, bytes), bytes, boxesOn, order.values);
  const pictures = [...changes].flatMap(([index, { picture }]) => (picture ? [index] : []));
  return {
    file: new Blob([bytes as BlobPart], { type: 'application/pdf' }),
    leaks,
    notices: noticesOf(original, dropped, concealed, pictures),
  };
}
