/** Makes a PDF from which the content of its boxes is gone, and checks it. */
import { pagesNamed, type PageBox } from '../../edit/pages.ts';
import { plural } from '../../edit/plural.ts';
import { groupedBy } from '../../geometry/grouped.ts';
import { meet, padded } from '../../geometry/rect.ts';
import type { Redacted } from '../pages.ts';
import { leaksIn } from './check.ts';
import { concealedOn } from './concealed.ts';
import { PdfFile } from './file.ts';
import { pictureOf } from './picture.ts';
import { isProven, type Removal } from './proof.ts';
import { withOwnResources } from './write/streams.ts';
import { PdfWriter, type PageChange } from './write/writer.ts';

interface Source {
  bytes: Uint8Array;
  password?: string;
}

export interface PdfOrder {
  boxes: PageBox[];
  /** Hidden values that are telling enough to be looked for anywhere, squeezed. */
  values: string[];
  /** Whether a link's address, a bookmark or a layer's name has to go. */
  isSecret(text: string): boolean;
  onShare(share: number): void;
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

interface Survey {
  removals: Map<number, Removal>;
  /** The pages that hold something that does not show. */
  concealed: number[];
  /** Whether something has to go from inside a form. */
  touchesForms: boolean;
}

function survey(file: PdfFile, boxesOn: Map<number, PageBox[]>, onShare: PdfOrder['onShare']): Survey {
  const found: Survey = { removals: new Map(), concealed: [], touchesForms: false };
  const sharing: number[] = [];
  for (const index of file.sizes.keys()) {
    file.withPage(index, (page) => {
      const { letters, covered } = concealedOn(page);
      const areas = [...(boxesOn.get(index) ?? []).map(({ rect }) => rect), ...covered];
      const spots = letters.map(({ rect }) => padded(rect, 0.05 - 0.4 * rect.w, 0.05 - 0.4 * rect.h));
      const places = [...areas, ...spots];
      if (letters.length + covered.length > 0) found.concealed.push(index);
      if (places.length > 0) found.removals.set(index, { areas, spots });
      else if (page.objects.some(({ kind }) => kind === 'form' || kind === 'image')) sharing.push(index);
      found.touchesForms ||= page.objects.some(
        ({ kind, rect }) => kind === 'form' && places.some((place) => meet(place, rect)),
      );
    });
    onShare(index / file.sizes.length);
  }
  // A form or an image that has lost something can be on other pages too.
  for (const index of found.removals.size > 0 ? sharing : [])
    found.removals.set(index, { areas: [], spots: [] });
  return found;
}

/** A second copy of `original`, with the removals made. */
async function withRemovals(
  original: PdfFile,
  source: Source,
  { removals, touchesForms }: Survey,
  onShare: PdfOrder['onShare'],
): Promise<Uint8Array> {
  let work = PdfFile.open(original.pdfium, source.bytes, source.password);
  // Loading a page makes its annotations part of it.
  for (const index of original.sizes.keys()) if (original.hasFlattened(index)) work.page(index).close();
  if (touchesForms) work = PdfFile.open(original.pdfium, await withOwnResources(work.finish()));
  for (const [index, { areas, spots }] of removals) {
    if (areas.length + spots.length === 0) continue;
    work.withPage(index, (page) => page.remove([...areas, ...spots]));
    onShare(index / original.sizes.length);
  }
  return work.finish();
}

/** `original` stays as it is. */
export async function redactPdf(original: PdfFile, source: Source, order: PdfOrder): Promise<Redacted> {
  const boxesOn = groupedBy(order.boxes, ({ page }) => page);
  const count = original.sizes.length;
  const surveyed = survey(original, boxesOn, (share) => order.onShare(0.25 * share));
  const { removals, concealed } = surveyed;
  const saved = await withRemovals(original, source, surveyed, (share) => order.onShare(0.25 + 0.25 * share));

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
