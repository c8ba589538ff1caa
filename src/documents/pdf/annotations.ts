/** Makes what a page's comments and form fields show a part of the page, where it is read and removed like the rest. */
import { boundingRect, contains, padded, type Rect } from '../../geometry/rect.ts';
import type { PdfPage } from './page.ts';
import type { Pdfium } from './pdfium.ts';

const KIND = { link: 2, popup: 16, widget: 20, redact: 28 };
/** The type of a page object that is a path. */
const PATH = 2;
/** The flags Invisible, Hidden and NoView. */
const UNSEEN = 0b100011;
/** In points: the room for a pen's width around its strokes. */
const PEN = 4;

export interface Flattened {
  /** The places that are marked for redaction, in PDF space. */
  marked: Rect[];
  fields: number;
  comments: number;
  isChanged: boolean;
}

/** `numbers` are x and y in turn. */
function boundsOf(numbers: number[]): Rect {
  let bounds = { x: numbers[0] ?? 0, y: numbers[1] ?? 0, w: 0, h: 0 };
  for (let at = 2; at < numbers.length; at += 2)
    bounds = boundingRect(bounds, { x: numbers[at] ?? 0, y: numbers[at + 1] ?? 0, w: 0, h: 0 });
  return bounds;
}

function rectOf(pdfium: Pdfium, annotation: number): Rect {
  return boundsOf(pdfium.out('HEAPF32', 4, (at) => pdfium.api.FPDFAnnot_GetRect(annotation, at)));
}

/** One for each line of the text that it marks. */
function quadsOf(pdfium: Pdfium, annotation: number): Rect[] {
  const { api } = pdfium;
  return Array.from({ length: api.FPDFAnnot_CountAttachmentPoints(annotation) }, (_, index) =>
    boundsOf(pdfium.out('HEAPF32', 8, (at) => api.FPDFAnnot_GetAttachmentPoints(annotation, index, at))),
  );
}

function strokesOf(pdfium: Pdfium, annotation: number): Rect[] {
  const { api } = pdfium;
  return Array.from({ length: api.FPDFAnnot_GetInkListCount(annotation) }, (_, index) => {
    const count = api.FPDFAnnot_GetInkListPath(annotation, index, 0, 0);
    return pdfium.withFloats(new Array<number>(2 * count + 2).fill(0), (at) => {
      api.FPDFAnnot_GetInkListPath(annotation, index, at, count);
      return padded(boundsOf([...pdfium.heaps.HEAPF32.subarray(at / 4, at / 4 + 2 * count)]), PEN);
    });
  });
}

/** Some producers give a highlight or a drawing a rectangle that lies elsewhere. Viewers draw it all the same. */
function mendRect(pdfium: Pdfium, annotation: number): void {
  const [first, ...rest] = [...quadsOf(pdfium, annotation), ...strokesOf(pdfium, annotation)];
  if (!first || pdfium.api.FPDFAnnot_HasKey(annotation, 'AP')) return;
  const { x, y, w, h } = rest.reduce((around, next) => boundingRect(around, next), first);
  if (!contains(rectOf(pdfium, annotation), { x, y, w, h }))
    pdfium.withFloats([x, y + h, x + w, y], (at) => pdfium.api.FPDFAnnot_SetRect(annotation, at));
}

/** Whether a field leaves it to the viewer to draw it, or to draw its value. */
function lacksAppearance({ api }: Pdfium, field: number, form: number): boolean {
  if (!api.FPDFAnnot_HasKey(field, 'AP')) return true;
  // The length is in bytes of UTF-16, with the closing zero. A tick box has a state, and no text.
  const hasValue =
    api.EPDFAnnot_GetFormFieldRawValue(form, field, 0, 0) > 2 && !api.FPDFAnnot_HasKey(field, 'AS');
  const objects = Array.from({ length: api.FPDFAnnot_GetObjectCount(field) }, (_, at) =>
    api.FPDFAnnot_GetObject(field, at),
  );
  return hasValue && objects.every((object) => api.FPDFPageObj_GetType(object) === PATH);
}

/** `visit` may remove the annotation that it is given. */
function eachAnnotation(
  { pdfium: { api }, handle }: PdfPage,
  visit: (annotation: number, kind: number) => void,
): void {
  for (let index = 0, left = api.FPDFPage_GetAnnotCount(handle); left > 0; left--) {
    const [annotation, before] = [api.FPDFPage_GetAnnot(handle, index), api.FPDFPage_GetAnnotCount(handle)];
    const kind = api.FPDFAnnot_GetSubtype(annotation);
    if (annotation && kind !== KIND.link && kind !== KIND.popup) visit(annotation, kind);
    api.FPDFPage_CloseAnnot(annotation);
    if (api.FPDFPage_GetAnnotCount(handle) === before) index++;
  }
}

/** `formOf` gives the handle of the document's form. */
export function flattenAnnotations(page: PdfPage, formOf: () => number): Flattened {
  const { pdfium } = page;
  const { api } = pdfium;
  const done: Flattened = { marked: [], fields: 0, comments: 0, isChanged: false };
  eachAnnotation(page, (annotation, kind) => {
    if (kind === KIND.redact) {
      const quads = quadsOf(pdfium, annotation);
      done.marked.push(...(quads.length > 0 ? quads : [rectOf(pdfium, annotation)]));
      return;
    }
    done[kind === KIND.widget ? 'fields' : 'comments']++;
    if (kind !== KIND.widget) mendRect(pdfium, annotation);
    else if (lacksAppearance(pdfium, annotation, formOf())) api.EPDFAnnot_GenerateFormFieldAP(annotation);
  });
  if (done.fields + done.comments === 0) return done;
  // Drawing gives an appearance to most of those that come without one.
  page.drawAnnotations();
  eachAnnotation(page, (annotation, kind) => {
    if (kind === KIND.redact || api.FPDFAnnot_GetFlags(annotation) & UNSEEN) return;
    if (kind !== KIND.widget && !api.FPDFAnnot_HasKey(annotation, 'AP'))
      api.EPDFAnnot_GenerateAppearance(annotation);
    if (api.EPDFAnnot_Flatten(page.handle, annotation)) done.isChanged = true;
  });
  if (done.isChanged) api.FPDFPage_GenerateContent(page.handle);
  return done;
}
