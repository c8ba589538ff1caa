/** PDFium in WebAssembly. This build has no script engine, and no way to the network. */
import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';
import { wholeOf } from '../../geometry/rect.ts';
import { fetchEngine } from '../../media/engine-files.ts';
import { cropOf, type Grey } from '../../secrets/screen/grey.ts';

/** Enough for the six doubles or floats that any call gives back, and for a font's name. */
const SCRATCH_BYTES = 256;

interface Heaps {
  HEAPU8: Uint8Array<ArrayBuffer>;
  HEAP32: Int32Array;
  HEAPF32: Float32Array;
  HEAPF64: Float64Array;
}

export class Pdfium {
  /** The calls that are made for each letter, without the wrapper that takes longer than they do. */
  readonly direct: Pick<WrappedPdfiumModule, Extract<keyof WrappedPdfiumModule, `FPDFText_${string}`>>;
  readonly #scratch: number;

  private constructor(readonly api: WrappedPdfiumModule) {
    api.PDFiumExt_Init();
    this.direct = api.pdfium.wasmExports as unknown as Pdfium['direct'];
    this.#scratch = this.allocate(SCRATCH_BYTES);
  }

  static async load(): Promise<Pdfium> {
    return new Pdfium(await init({ wasmBinary: await fetchEngine('pdfWasm') }));
  }

  /** They are replaced when the memory grows. */
  get heaps(): Heaps {
    return this.api.pdfium as unknown as Heaps;
  }

  allocate(bytes: number): number {
    const at = this.api.pdfium.wasmExports.malloc(bytes);
    if (!at) throw new Error('The PDF needs more memory than the browser gives.');
    return at;
  }

  free(at: number): void {
    this.api.pdfium.wasmExports.free(at);
  }

  /** Lends numbers to a call, as floats. */
  withFloats<T>(values: readonly number[], call: (at: number) => T): T {
    const at = this.allocate(4 * values.length);
    this.heaps.HEAPF32.set(values, at / 4);
    const result = call(at);
    this.free(at);
    return result;
  }

  /** What a call writes to the address that it is given. */
  out(heap: Exclude<keyof Heaps, 'HEAPU8'>, count: number, call: (at: number) => unknown): number[] {
    const first = this.#scratch / this.heaps[heap].BYTES_PER_ELEMENT;
    this.heaps[heap].fill(0, first, first + count);
    call(this.#scratch);
    const numbers = this.heaps[heap];
    const values: number[] = [];
    for (let index = 0; index < count; index++) values.push(numbers[first + index] as number);
    return values;
  }

  text(call: (at: number, bytes: number) => unknown): string {
    this.heaps.HEAPU8[this.#scratch] = 0;
    call(this.#scratch, SCRATCH_BYTES);
    return this.api.pdfium.UTF8ToString(this.#scratch);
  }

  /** Copies a bitmap of one byte a pixel, and destroys it. */
  takeGrey(bitmap: number): Grey {
    const { api } = this;
    const [width, height] = [api.FPDFBitmap_GetWidth(bitmap), api.FPDFBitmap_GetHeight(bitmap)];
    const rows = {
      data: this.heaps.HEAPU8.subarray(api.FPDFBitmap_GetBuffer(bitmap)),
      width: api.FPDFBitmap_GetStride(bitmap),
      height,
    };
    const grey = cropOf(rows, wholeOf({ width, height }));
    api.FPDFBitmap_Destroy(bitmap);
    return grey;
  }

  /** Copies a bitmap of four bytes a pixel, and destroys it. */
  take(bitmap: number): ImageData {
    const { api } = this;
    const [width, height, at] = [
      api.FPDFBitmap_GetWidth(bitmap),
      api.FPDFBitmap_GetHeight(bitmap),
      api.FPDFBitmap_GetBuffer(bitmap),
    ];
    const pixels = new Uint8ClampedArray(this.heaps.HEAPU8.buffer.slice(at, at + 4 * width * height));
    api.FPDFBitmap_Destroy(bitmap);
    return new ImageData(pixels, width, height);
  }
}
