/** Links and bookmarks, cut down to a place in the file or a web address. Those that hold a secret lose it. */
import {
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFNumber,
  type PDFDocument,
  type PDFObject,
  type PDFPageLeaf,
} from '@cantoo/pdf-lib';
import { meet, type Rect } from '../../../geometry/rect.ts';
import { at, dictOf, itemsOf, keepOnly, textOf } from './objects.ts';

const BOOKMARK_KEYS = ['Type', 'Title', 'Parent', 'Prev', 'Next', 'First', 'Last', 'Count', 'C', 'F'];
const LINK_KEYS = ['Type', 'Subtype', 'Rect', 'QuadPoints', 'Border', 'BS', 'C', 'H', 'F'];

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export class Navigation {
  readonly removed = { links: 0, bookmarks: 0 };
  /** The names of places can say anything, so each is replaced by its place. */
  readonly #places = new Map<string, PDFObject | undefined>();

  constructor(
    private readonly document: PDFDocument,
    private readonly isSecret: (text: string) => boolean,
  ) {
    const { catalog, context } = document;
    for (const [name, place] of dictOf(at(catalog, 'Dests'))?.entries() ?? [])
      this.#places.set(textOf(name), context.lookup(place));
    const nodes = new Set([at(catalog, 'Names', 'Dests')]);
    for (const node of nodes) {
      for (const kid of itemsOf(at(node, 'Kids'))) nodes.add(kid);
      const pairs = itemsOf(at(node, 'Names'));
      for (let index = 0; index < pairs.length; index += 2)
        this.#places.set(textOf(pairs[index]), pairs[index + 1]);
    }
  }

  /** Drops every other annotation too. `boxes` are in PDF space. */
  cleanLinks(page: PDFPageLeaf, boxes: Rect[]): void {
    const links = itemsOf(at(page, 'Annots')).filter((link): link is PDFDict => {
      if (!(link instanceof PDFDict) || textOf(at(link, 'Subtype')) !== 'Link') return false;
      const [left = 0, bottom = 0, right = 0, top = 0] = itemsOf(at(link, 'Rect')).map((side) =>
        side instanceof PDFNumber ? side.asNumber() : 0,
      );
      const rect = {
        x: Math.min(left, right),
        y: Math.min(bottom, top),
        w: Math.abs(right - left),
        h: Math.abs(top - bottom),
      };
      const isKept = this.#retarget(link, LINK_KEYS) && !boxes.some((box) => meet(box, rect));
      if (!isKept) this.removed.links++;
      return isKept;
    });
    const { context } = this.document;
    page.delete(PDFName.of('Annots'));
    if (links.length > 0)
      page.set(PDFName.of('Annots'), context.obj(links.map((link) => context.register(link))));
  }

  cleanBookmarks(): void {
    const items = new Set([at(this.document.catalog, 'Outlines')]);
    for (const item of items) {
      if (!(item instanceof PDFDict)) continue;
      this.#retarget(item, BOOKMARK_KEYS);
      if (this.isSecret(textOf(at(item, 'Title')))) {
        item.set(PDFName.of('Title'), PDFHexString.fromText('(removed)'));
        this.removed.bookmarks++;
      }
      items.add(at(item, 'First')).add(at(item, 'Next'));
    }
  }

  /** Leaves these keys and a harmless target, and returns whether there is one. */
  #retarget(dict: PDFDict, keys: string[]): boolean {
    const action = at(dict, 'A');
    const stated = at(dict, 'Dest') ?? (textOf(at(action, 'S')) === 'GoTo' ? at(action, 'D') : undefined);
    const named = stated && (stated instanceof PDFArray ? stated : this.#places.get(textOf(stated)));
    const place = at(named, 'D') ?? named;
    const address = at(action, 'URI');
    keepOnly(dict, (key) => keys.includes(key));
    if (place instanceof PDFArray) dict.set(PDFName.of('Dest'), place);
    else if (
      address &&
      /^(https?|mailto):/i.test(textOf(address)) &&
      !this.isSecret(unescaped(textOf(address)))
    )
      dict.set(PDFName.of('A'), this.document.context.obj({ S: 'URI', URI: address }));
    else return false;
    return true;
  }
}
