/** Writes a new PDF that has only what its pages show. Whatever is not known to be needed is left out. */
import {
  PDFArray,
  PDFDict,
  type PDFDocument,
  PDFName,
  PDFRef,
  PDFString,
  StandardFonts,
  type PDFFont,
  type PDFPageLeaf,
} from '@cantoo/pdf-lib';
import type { PageBox } from '../../../edit/pages.ts';
import { plural } from '../../../edit/plural.ts';
import { mapRect, type Matrix } from '../../../geometry/matrix.ts';
import type { Rect, Size } from '../../../geometry/rect.ts';
import { captionSize, colourOf, inkOn } from '../../captions.ts';
import { Navigation } from './navigation.ts';
import { at, itemsOf, keepOnly, parse, reachable, serialise, textOf } from './objects.ts';
import { Streams } from './streams.ts';

const CATALOG_KEYS = ['Type', 'Pages', 'Outlines', 'OCProperties', 'PageLayout'];
const NODE_KEYS = ['Type', 'Parent', 'Kids', 'Count', 'MediaBox', 'CropBox', 'Rotate'];
const PAGE_KEYS = [
  ...NODE_KEYS,
  'BleedBox',
  'TrimBox',
  'UserUnit',
  'Group',
  'Resources',
  'Contents',
  'Annots',
];
/** What any object can carry beside what it draws. */
const PRIVATE_KEY =
  /^(Metadata|PieceInfo|LastModified|OPI|Alternates|StructParents?|AA|AF|Ref|Alt|ActualText|Usage|Creator|PTEX\..*)$/;
/** The fonts and the picture that are added to a page go by these names. */
const [FONT, PICTURE] = ['HushcutFont', 'HushcutPage'];

/** A page as a JPEG, or as red, green and blue, with the words that stay on it. */
export interface PagePicture extends Size {
  bytes: Uint8Array;
  isJpeg: boolean;
  words: { text: string; rect: Rect }[];
}

/** What is done to a page. Places are in its pixels. */
export interface PageChange {
  size: Size;
  toFile: Matrix;
  boxes: PageBox[];
  picture?: PagePicture;
}

const numbers = (...values: readonly number[]): string =>
  values.map((value) => Number(value.toFixed(5))).join(' ');

export class PdfWriter {
  readonly #streams: Streams;
  readonly #navigation: Navigation;
  #font: PDFFont | undefined;

  private constructor(
    private readonly document: PDFDocument,
    private readonly isSecret: (text: string) => boolean,
  ) {
    this.#streams = new Streams(document);
    this.#navigation = new Navigation(document, isSecret);
  }

  static async load(bytes: Uint8Array, isSecret: (text: string) => boolean): Promise<PdfWriter> {
    return new PdfWriter(await parse(bytes), isSecret);
  }

  /** The file, and the names of what was dropped from it. */
  async write(
    count: number,
    changes: Map<number, PageChange>,
  ): Promise<{ bytes: Uint8Array; dropped: string[] }> {
    const { catalog, context } = this.document;
    const pages = this.document.getPages().map(({ node }) => node);
    if (pages.length !== count) throw new Error('The PDF is damaged: its list of pages is not clear.');
    const dropped = this.#listDropped(pages);
    this.#streams.cleanShared();
    for (const [index, page] of pages.entries()) {
      const change = changes.get(index);
      this.#streams.cleanPage(page);
      this.#navigation.cleanLinks(page, change?.boxes.map(({ rect }) => mapRect(change.toFile, rect)) ?? []);
      keepOnly(page, (key) => PAGE_KEYS.includes(key));
      if (change) this.#draw(page, change);
    }
    this.#navigation.cleanBookmarks();
    keepOnly(catalog, (key) => CATALOG_KEYS.includes(key));
    await this.#font?.embed();
    context.trailerInfo = { Root: context.trailerInfo.Root };
    this.#sweep();

    const { links, bookmarks } = this.#navigation.removed;
    if (this.#streams.hadHiddenLayer) dropped.push('hidden layers');
    if (links > 0) dropped.push(plural(links, 'link'));
    if (bookmarks > 0) dropped.push(`the text of ${plural(bookmarks, 'bookmark')}`);
    return { bytes: await serialise(this.document), dropped };
  }

  #listDropped(pages: PDFPageLeaf[]): string[] {
    const { catalog, context } = this.document;
    const objects = context.enumerateIndirectObjects().map(([, object]) => object);
    const annotations = pages.flatMap((page) => itemsOf(at(page, 'Annots')));
    const present = {
      metadata: context.trailerInfo.Info ?? at(catalog, 'Metadata'),
      attachments:
        at(catalog, 'Names', 'EmbeddedFiles') ??
        [...objects, ...annotations].find((each) => at(each, 'EF') ?? at(each, 'FS')),
      scripts:
        at(catalog, 'Names', 'JavaScript') ??
        at(catalog, 'OpenAction', 'JS') ??
        objects.find((each) => at(each, 'JS') ?? at(each, 'AA')),
      'the tags and alternative text for screen readers': at(catalog, 'StructTreeRoot'),
    };
    return Object.entries(present).flatMap(([name, object]) => (object ? [name] : []));
  }

  /** Removes the private entries of all that is left, and every object that nothing leads to. */
  #sweep(): void {
    const { context } = this.document;
    const used = new Set<PDFRef>();
    for (const object of reachable(context)) {
      if (object instanceof PDFRef) used.add(object);
      if (!(object instanceof PDFDict)) continue;
      const type = textOf(at(object, 'Type'));
      keepOnly(object, (key) =>
        type === 'Pages'
          ? NODE_KEYS.includes(key)
          : type === 'Page'
            ? PAGE_KEYS.includes(key)
            : !PRIVATE_KEY.test(key),
      );
      if (type === 'OCG' && this.isSecret(textOf(at(object, 'Name'))))
        object.set(PDFName.of('Name'), PDFString.of('Layer'));
    }
    for (const [ref] of context.enumerateIndirectObjects()) if (!used.has(ref)) context.delete(ref);
  }

  /** Draws in the page's own pixels. */
  #draw(page: PDFPageLeaf, { size, toFile, boxes, picture }: PageChange): void {
    const { context } = this.document;
    const steps = [`q ${numbers(...toFile)} cm`];
    if (picture) {
      const { width: Width, height: Height, bytes } = picture;
      const fields = {
        Type: 'XObject',
        Subtype: 'Image',
        Width,
        Height,
        ColorSpace: 'DeviceRGB',
        BitsPerComponent: 8,
      };
      const image = picture.isJpeg
        ? context.stream(bytes, { ...fields, Filter: 'DCTDecode' })
        : context.flateStream(bytes, fields);
      page.set(PDFName.of('Contents'), context.obj([]));
      page.set(PDFName.of('Resources'), context.obj({ XObject: { [PICTURE]: context.register(image) } }));
      steps.push(`q ${numbers(size.width, 0, 0, -size.height, 0, size.height)} cm /${PICTURE} Do Q`);
      for (const { text, rect } of picture.words) {
        const { hex, width } = this.#spelt(page, text);
        steps.push(
          `BT 3 Tr /${FONT} 1 Tf ${numbers(rect.w / width, 0, 0, -rect.h, rect.x, rect.y + 0.8 * rect.h)} Tm ${hex} Tj ET`,
        );
      }
    }
    for (const { rect, style } of boxes)
      steps.push(`${numbers(...colourOf(style))} rg ${numbers(rect.x, rect.y, rect.w, rect.h)} re f`);
    for (const { rect, style, caption } of boxes.filter((box) => box.caption)) {
      const { hex, width } = this.#spelt(page, caption);
      const height = captionSize(rect, width);
      const [x, y] = [rect.x + (rect.w - height * width) / 2, rect.y + rect.h / 2 + 0.3 * height];
      steps.push(
        `BT 0 Tr ${inkOn(style)} g /${FONT} 1 Tf ${numbers(height, 0, 0, -height, x, y)} Tm ${hex} Tj ET`,
      );
    }
    (at(page, 'Contents') as PDFArray).push(this.#streams.register(`${steps.join('\n')}\nQ`));
  }

  /** A text in Helvetica, which the page is given, and its width at a size of 1. A letter that it lacks becomes a question mark. */
  #spelt(page: PDFPageLeaf, text: string): { hex: string; width: number } {
    const font = (this.#font ??= this.document.embedStandardFont(StandardFonts.Helvetica));
    const resources = at(page, 'Resources') as PDFDict;
    if (!at(resources, 'Font')) resources.set(PDFName.of('Font'), this.document.context.obj({}));
    (at(resources, 'Font') as PDFDict).set(PDFName.of(FONT), font.ref);
    const known = font.getCharacterSet();
    const printable = [...text]
      .map((letter) => (known.includes(letter.codePointAt(0) ?? 0) ? letter : '?'))
      .join('');
    return { hex: font.encodeText(printable).toString(), width: font.widthOfTextAtSize(printable, 1) || 1 };
  }
}
