import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFRawStream,
  PDFRef,
  PDFStream,
  PDFString,
  type PDFContext,
  type PDFObject,
} from '@cantoo/pdf-lib';
import { strFromU8 } from 'fflate';

/** It runs in a worker, so neither this nor `serialise` has to pause for a page. */
export function parse(bytes: Uint8Array): Promise<PDFDocument> {
  return PDFDocument.load(bytes, { updateMetadata: false, parseSpeed: Infinity });
}

export function serialise(document: PDFDocument): Promise<Uint8Array> {
  return document.save({ addDefaultPage: false, updateFieldAppearances: false, objectsPerTick: Infinity });
}

/** Follows keys from a dictionary or a stream, through references. */
export function at(start: PDFObject | undefined, ...keys: string[]): PDFObject | undefined {
  return keys.reduce((object, key) => dictOf(object)?.lookup(PDFName.of(key)), start);
}

export function dictOf(object: PDFObject | undefined): PDFDict | undefined {
  return object instanceof PDFStream ? object.dict : object instanceof PDFDict ? object : undefined;
}

/** The items of an array, or a lone object as the only one. */
export function itemsOf(object: PDFObject | undefined): (PDFObject | undefined)[] {
  if (!(object instanceof PDFArray)) return object ? [object] : [];
  return object.asArray().map((_, index) => object.lookup(index));
}

/** What a string or a name says. */
export function textOf(object: PDFObject | undefined): string {
  const hasText = object instanceof PDFString || object instanceof PDFHexString || object instanceof PDFName;
  return hasText ? object.decodeText() : '';
}

export function keepOnly(dict: PDFDict, isKept: (key: string) => boolean): void {
  for (const key of dict.keys()) if (!isKept(key.decodeText())) dict.delete(key);
}

/** One character for each byte. Null for a stream that cannot be decoded. */
export function contentOf(stream: PDFObject | undefined): string | null {
  try {
    return stream instanceof PDFRawStream ? strFromU8(decodePDFRawStream(stream).decode(), true) : null;
  } catch {
    return null;
  }
}

/** Each object that the catalogue leads to, once. A dictionary's entries are followed after it has been yielded. */
export function* reachable(context: PDFContext): Generator<PDFObject> {
  const seen = new Set([context.trailerInfo.Root]);
  for (const object of seen) {
    if (!object) continue;
    yield object;
    const inner =
      object instanceof PDFRef
        ? [context.lookup(object)]
        : object instanceof PDFStream
          ? [object.dict]
          : object instanceof PDFDict
            ? object.values()
            : object instanceof PDFArray
              ? object.asArray()
              : [];
    for (const each of inner) seen.add(each);
  }
}
