import { PDFHexString, PDFName, PDFRawStream, PDFString } from '@cantoo/pdf-lib';
import type { PageBox } from '../../edit/pages.ts';
import { meet } from '../../geometry/rect.ts';
import { squeezed } from '../../secrets/read/page-lines.ts';
import type { PdfFile } from './file.ts';
import { hasLettersIn, showsDetail } from './proof.ts';
import { textOn } from './text-layer.ts';
import { at, contentOf, parse, reachable, textOf } from './write/objects.ts';

/** Every string and name of a file, and the content of each stream that is no picture or font. */
async function* textsIn(bytes: Uint8Array): AsyncGenerator<string> {
  const { context } = await parse(bytes);
  const fonts = new Set<unknown>();
  for (const object of reachable(context)) {
    for (const key of ['FontFile', 'FontFile2', 'FontFile3']) fonts.add(at(object, key));
    if (object instanceof PDFString || object instanceof PDFHexString || object instanceof PDFName)
      yield textOf(object);
    if (object instanceof PDFRawStream && textOf(at(object, 'Subtype')) !== 'Image' && !fonts.has(object))
      yield contentOf(object) ?? '';
  }
}

/** Reopens the result: no letter and no detail under a box, and no hidden value in its text or in any of its objects. */
export async function leaksIn(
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
