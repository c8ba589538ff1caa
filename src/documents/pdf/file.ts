import { LIMITS } from '../../edit/limits.ts';
import type { Rect, Size } from '../../geometry/rect.ts';
import { Refusal } from '../../media/probe/refusals.ts';
import { LOCKED } from '../formats.ts';
import { flattenAnnotations } from './annotations.ts';
import { PdfPage } from './page.ts';
import type { Pdfium } from './pdfium.ts';

/** A page counts this many pixels to the point, which the reader needs for footnotes, unless it would then be this small or large. */
const PIXELS = { perPoint: 2, leastSide: 1200, mostSide: 5000 };

const ERRORS = { password: 4, security: 5 };

function damageOf(bytes: Uint8Array): string {
  const isWhole = new TextDecoder('latin1').decode(bytes.subarray(-2048)).includes('%%EOF');
  return isWhole
    ? 'is a damaged PDF: its list of objects or pages cannot be read.'
    : 'is a PDF whose end is missing. It was not written or copied completely.';
}

/** A PDF that is open in PDFium. What its annotations and fields show becomes part of a page when that is first used. */
export class PdfFile {
  readonly sizes: Size[];
  /** Among the pages that were used, the places that are marked for redaction, in PDF space. */
  readonly marked = new Map<number, Rect[]>();
  readonly flattened = { fields: 0, comments: 0 };
  readonly #changed = new Set<number>();
  #form: { info: number; handle: number } | undefined;

  private constructor(
    readonly pdfium: Pdfium,
    private readonly handle: number,
    private readonly memory: number,
  ) {
    const { api } = pdfium;
    const count = api.FPDF_GetPageCount(handle);
    if (count === 0) throw new Refusal('is a PDF with no pages.');
    if (count > LIMITS.pages)
      throw new Refusal(
        `has ${count.toLocaleString('en')} pages. The limit is ${LIMITS.pages.toLocaleString('en')}.`,
      );
    this.sizes = Array.from({ length: count }, (_, index) => {
      const [width = 0, height = 0] = pdfium.out('HEAPF32', 2, (at) =>
        api.FPDF_GetPageSizeByIndexF(handle, index, at),
      );
      if (!(width > 0 && height > 0))
        throw new Refusal(`is a damaged PDF: page ${index + 1} cannot be read.`);
      const side = Math.max(width, height);
      const scale = Math.min(Math.max(PIXELS.perPoint, PIXELS.leastSide / side), PIXELS.mostSide / side);
      return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
    });
  }

  static open(pdfium: Pdfium, bytes: Uint8Array, password = ''): PdfFile {
    const memory = pdfium.allocate(bytes.length);
    pdfium.heaps.HEAPU8.set(bytes, memory);
    const handle = pdfium.api.FPDF_LoadMemDocument(memory, bytes.length, password);
    if (handle) return new PdfFile(pdfium, handle, memory);
    const error = pdfium.api.FPDF_GetLastError();
    pdfium.free(memory);
    if (error === ERRORS.password)
      throw Object.assign(new Error('The PDF needs its password.'), { name: LOCKED });
    throw new Refusal(
      error === ERRORS.security
        ? 'is a PDF that is locked by a certificate or a rights service.'
        : damageOf(bytes),
    );
  }

  get isEncrypted(): boolean {
    return this.pdfium.api.EPDF_IsEncrypted(this.handle);
  }

  get isSigned(): boolean {
    return this.pdfium.api.FPDF_GetSignatureCount(this.handle) > 0;
  }

  hasFlattened(index: number): boolean {
    return this.#changed.has(index);
  }

  /** The caller closes it. */
  page(index: number): PdfPage {
    const page = this.#load(index);
    if (this.marked.has(index)) return page;
    const { marked, fields, comments, isChanged } = flattenAnnotations(page, () => this.#formHandle);
    this.marked.set(index, marked);
    this.flattened.fields += fields;
    this.flattened.comments += comments;
    if (!isChanged) return page;
    this.#changed.add(index);
    page.close();
    return this.#load(index);
  }

  withPage<T>(index: number, work: (page: PdfPage) => T): T {
    const page = this.page(index);
    try {
      return work(page);
    } finally {
      page.close();
    }
  }

  /** Closes it, and returns it as a whole new file with no password. */
  finish(): Uint8Array {
    const { pdfium } = this;
    const { api } = pdfium;
    if (this.isEncrypted) api.EPDF_RemoveEncryption(this.handle);
    const writer = api.PDFiumExt_OpenFileWriter();
    if (!api.PDFiumExt_SaveAsCopy(this.handle, writer)) throw new Error('The PDF could not be written.');
    const size = api.PDFiumExt_GetFileWriterSize(writer);
    const at = pdfium.allocate(size);
    api.PDFiumExt_GetFileWriterData(writer, at, size);
    api.PDFiumExt_CloseFileWriter(writer);
    const bytes = pdfium.heaps.HEAPU8.slice(at, at + size);
    pdfium.free(at);
    this.close();
    return bytes;
  }

  close(): void {
    const { api } = this.pdfium;
    if (this.#form) {
      api.PDFiumExt_ExitFormFillEnvironment(this.#form.handle);
      api.PDFiumExt_CloseFormFillInfo(this.#form.info);
    }
    api.FPDF_CloseDocument(this.handle);
    this.pdfium.free(this.memory);
  }

  get #formHandle(): number {
    const { api } = this.pdfium;
    if (this.#form) return this.#form.handle;
    const info = api.PDFiumExt_OpenFormFillInfo();
    return (this.#form = { info, handle: api.PDFiumExt_InitFormFillEnvironment(this.handle, info) }).handle;
  }

  #load(index: number): PdfPage {
    const [handle, size] = [this.pdfium.api.FPDF_LoadPage(this.handle, index), this.sizes[index]];
    if (!handle || !size) throw new Error(`Page ${index + 1} of the PDF is damaged, and cannot be read.`);
    return new PdfPage(this.pdfium, this.handle, handle, index, size);
  }
}
