/** Rewrites what pages and forms draw, and leaves each only the resources that it uses. An unused one can be what was removed. */
import {
  PDFDict,
  PDFName,
  PDFRawStream,
  PDFRef,
  type PDFDocument,
  type PDFObject,
  type PDFPageLeaf,
} from '@cantoo/pdf-lib';
import { strToU8 } from 'fflate';
import { bareJpeg } from '../../jpeg.ts';
import { cleanContent, type Content } from './content.ts';
import { at, contentOf, dictOf, itemsOf, keepOnly, parse, serialise, textOf } from './objects.ts';

const PRUNED = ['XObject', 'Font', 'Pattern', 'Shading', 'ExtGState', 'Properties'];

/** When PDFium rewrites a form, it drops the resources that this one does not use, though other forms share them. */
export async function withOwnResources(bytes: Uint8Array): Promise<Uint8Array> {
  const document = await parse(bytes);
  for (const [, object] of document.context.enumerateIndirectObjects()) {
    const own = object instanceof PDFRawStream && dictOf(at(object, 'Resources'))?.clone();
    if (!own) continue;
    for (const kind of PRUNED) {
      const entries = dictOf(at(own, kind));
      if (entries) own.set(PDFName.of(kind), entries.clone());
    }
    object.dict.set(PDFName.of('Resources'), own);
  }
  return serialise(document);
}

export class Streams {
  hadHiddenLayer = false;
  readonly #off: Set<PDFObject | undefined>;
  /** The names that are used by forms and glyphs that have no resources of their own. */
  readonly #borrowed = new Set<string>();

  constructor(private readonly document: PDFDocument) {
    const layers = at(document.catalog, 'OCProperties');
    const on = itemsOf(at(layers, 'D', 'ON'));
    const usual = textOf(at(layers, 'D', 'BaseState')) === 'OFF' ? itemsOf(at(layers, 'OCGs')) : [];
    this.#off = new Set([
      ...itemsOf(at(layers, 'D', 'OFF')),
      ...usual.filter((layer) => !on.includes(layer)),
    ]);
  }

  /** Everything but the pages. It comes first. */
  cleanShared(): void {
    const { context } = this.document;
    const used: [PDFDict, Set<string>][] = [];
    for (const [ref, object] of context.enumerateIndirectObjects()) {
      const resources = at(object, 'Resources');
      for (const glyph of resources ? [] : (dictOf(at(object, 'CharProcs'))?.values() ?? []))
        this.#borrow(this.#cleaned(contentOf(context.lookup(glyph)) ?? '', undefined));
      if (!(object instanceof PDFRawStream)) continue;
      if (this.#isOff(at(object, 'OC'))) {
        this.hadHiddenLayer = true;
        context.assign(ref, context.stream('', { Subtype: 'Form', BBox: [0, 0, 0, 0] }));
      } else if (itemsOf(at(object, 'Filter')).map(textOf).join() === 'DCTDecode') {
        context.assign(ref, PDFRawStream.of(object.dict, bareJpeg(object.contents)));
      } else if (textOf(at(object, 'Subtype')) === 'Form' || at(object, 'PaintType')) {
        const text = contentOf(object);
        if (text === null) continue;
        const content = this.#cleaned(text, resources);
        keepOnly(object.dict, (key) => key !== 'DecodeParms');
        object.dict.set(PDFName.of('Filter'), PDFName.of('FlateDecode'));
        context.assign(
          ref,
          PDFRawStream.of(object.dict, context.flateStream(strToU8(content.text, true)).contents),
        );
        if (resources) used.push([object.dict, content.names]);
        else this.#borrow(content);
      }
    }
    for (const [dict, names] of used) this.#prune(dict, at(dict, 'Resources'), names);
  }

  /** Leaves the page in its first graphics state, so that more can be drawn on it. */
  cleanPage(page: PDFPageLeaf): void {
    const texts = itemsOf(at(page, 'Contents')).flatMap((stream) =>
      stream instanceof PDFRawStream ? [contentOf(stream)] : [],
    );
    if (texts.includes(null)) throw new Error('A page of the PDF is damaged: its content cannot be decoded.');
    const resources = page.Resources();
    const { text, names, unsaved, unrestored } = this.#cleaned(texts.join('\n'), resources);
    const whole = `${'q\n'.repeat(1 + unsaved)}${text}\n${'Q\n'.repeat(1 + unrestored)}`;
    page.set(PDFName.of('Contents'), this.document.context.obj([this.register(whole)]));
    this.#prune(page, resources, names);
  }

  register(text: string): PDFRef {
    const { context } = this.document;
    return context.register(context.flateStream(strToU8(text, true)));
  }

  #isOff(layer: PDFObject | undefined): boolean {
    const members = itemsOf(at(layer, 'OCGs'));
    const isAnyOn = ['', 'AnyOn'].includes(textOf(at(layer, 'P'))) && !at(layer, 'VE');
    return (
      layer !== undefined &&
      (this.#off.has(layer) ||
        (isAnyOn && members.length > 0 && members.every((each) => this.#off.has(each))))
    );
  }

  #cleaned(text: string, resources: PDFObject | undefined): Content {
    const content = cleanContent(text, (name) => this.#isOff(at(resources, 'Properties', name)));
    this.hadHiddenLayer ||= content.hadHiddenLayer;
    return content;
  }

  #borrow({ names }: Content): void {
    for (const name of names) this.#borrowed.add(name);
  }

  /** Resources can be shared, so the owner gets a copy. */
  #prune(owner: PDFDict, resources: PDFObject | undefined, names: Set<string>): void {
    const own = dictOf(resources)?.clone() ?? this.document.context.obj({});
    keepOnly(own, (kind) => [...PRUNED, 'ColorSpace'].includes(kind));
    for (const kind of PRUNED) {
      const entries = dictOf(at(own, kind))?.clone();
      if (!entries) continue;
      keepOnly(entries, (name) => names.has(name) || this.#borrowed.has(name));
      own.set(PDFName.of(kind), entries);
    }
    owner.set(PDFName.of('Resources'), own);
  }
}
