/**
 * Packs frames for ffmpeg with no loss and almost no work: as H.264 in which a macroblock is either skipped, because it
 * has not changed, or stored as it is (I_PCM). A screen changes little, so a whole chunk fits where a few seconds of
 * raw frames would. The container is IVF, which needs no index.
 */
import type { Size } from '../../geometry/rect.ts';
import { PLANES, type Planes } from '../planes.ts';

const BLOCK = 16;
/** The samples of a macroblock, and more than enough for the codes before them. */
const BLOCK_BYTES = 384 + 8;
/** More than enough for the headers of the file, the stream and a frame. */
const HEADER_BYTES = 256;
const IVF = { file: 32, frame: 12 };
const NAL = { sequence: 0x67, picture: 0x68, key: 0x65, delta: 0x41 };
const PCM_TYPE = { key: 25, delta: 30 };
const FRAME_NUMBER_BITS = 4;

/** Writes NAL units with start codes. */
class NalWriter {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly view: DataView;
  end = 0;
  #pending = 1;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  open(type: number): void {
    this.bytes.set([0, 0, 0, 1, type], this.end);
    this.end += 5;
  }

  bits(value: number, count: number): void {
    for (let bit = count - 1; bit >= 0; bit--) {
      this.#pending = (this.#pending << 1) | ((value >> bit) & 1);
      if (this.#pending < 0x100) continue;
      const byte = this.#pending & 0xff;
      // Keeps the bytes from looking like a start code.
      if (byte <= 3 && this.view.getUint16(this.end - 2) === 0) this.bytes[this.end++] = 3;
      this.bytes[this.end++] = byte;
      this.#pending = 1;
    }
  }

  /** Exp-Golomb codes. */
  numbers(...values: number[]): void {
    for (const value of values) {
      const length = 32 - Math.clz32(value + 1);
      this.bits(0, length - 1);
      this.bits(value + 1, length);
    }
  }

  align(): void {
    while (this.#pending !== 1) this.bits(0, 1);
  }

  close(): void {
    this.bits(1, 1);
    this.align();
  }
}

export class ChangeStream {
  readonly #across: number;
  readonly #down: number;
  readonly #out: NalWriter;
  /** Where each group of four samples of a macroblock is, from the macroblock's start in that plane. */
  readonly #luma: Int32Array;
  readonly #chroma: Int32Array;
  #now: DataView;
  #before: DataView;
  #frames = 0;

  constructor(private readonly size: Size) {
    const { width, height } = size;
    [this.#across, this.#down] = [Math.ceil(width / BLOCK), Math.ceil(height / BLOCK)];
    this.#out = new NalWriter(HEADER_BYTES + this.#across * this.#down * BLOCK_BYTES);
    // Macroblocks reach past the picture. What they read there is cropped away by the decoder.
    const room = width * height * 1.5 + BLOCK * (width + BLOCK);
    [this.#now, this.#before] = [new DataView(new ArrayBuffer(room)), new DataView(new ArrayBuffer(room))];
    const groups = (side: number, stride: number, start = 0): number[] =>
      Array.from(
        { length: (side * side) / 4 },
        (_, n) => start + Math.floor((4 * n) / side) * stride + ((4 * n) % side),
      );
    this.#luma = Int32Array.from(groups(BLOCK, width));
    this.#chroma = Int32Array.from(
      PLANES.slice(1).flatMap((plane) => groups(BLOCK / 2, width / 2, (width * height * (3 + plane)) / 4)),
    );
  }

  /** The next bytes of the file. They are overwritten by the next call. */
  pack({ data }: Planes): Uint8Array<ArrayBuffer> {
    const out = this.#out;
    const key = this.#frames === 0;
    [this.#now, this.#before] = [this.#before, this.#now];
    new Uint8Array(this.#now.buffer).set(data);
    const start = key ? this.#fileHeader() : 0;
    out.end = start + IVF.frame;
    if (key) this.#parameterSets();
    this.#sliceHeader(key);
    this.#macroblocks(key);
    out.close();
    out.view.setUint32(start, out.end - start - IVF.frame, true);
    out.view.setBigUint64(start + 4, BigInt(this.#frames++), true);
    return out.bytes.subarray(0, out.end);
  }

  #fileHeader(): number {
    const { bytes, view } = this.#out;
    bytes.set(new TextEncoder().encode('DKIF\0\0\x20\0H264'));
    view.setUint16(12, this.size.width, true);
    view.setUint16(14, this.size.height, true);
    // One frame a second. The filtergraph gives the frames their times.
    view.setUint32(16, 1, true);
    view.setUint32(20, 1, true);
    return IVF.file;
  }

  #parameterSets(): void {
    const out = this.#out;
    out.open(NAL.sequence);
    out.bits(0x42c03e, 24); // Constrained Baseline, level 6.2
    out.numbers(0, FRAME_NUMBER_BITS - 4, 2, 1); // id, frame number's size, shown as stored, one reference
    out.bits(0, 1); // no gaps in frame numbers
    out.numbers(this.#across - 1, this.#down - 1);
    out.bits(0b111, 3); // whole frames, 8×8 inference, cropped
    out.numbers(
      0,
      (this.#across * BLOCK - this.size.width) / 2,
      0,
      (this.#down * BLOCK - this.size.height) / 2,
    );
    out.bits(0, 1); // no usability information
    out.close();

    out.open(NAL.picture);
    out.numbers(0, 0); // ids
    out.bits(0, 2); // CAVLC, no field order
    out.numbers(0, 0, 0); // one slice group, one reference in each list
    out.bits(0, 3); // no weighted prediction
    out.numbers(0, 0, 0); // default quantisers
    out.bits(0b100, 3); // slices control the deblocking filter
    out.close();
  }

  #sliceHeader(key: boolean): void {
    const out = this.#out;
    out.open(key ? NAL.key : NAL.delta);
    out.numbers(0, key ? 7 : 5, 0); // first macroblock, I or P, parameter set
    out.bits(this.#frames, FRAME_NUMBER_BITS);
    if (key) out.numbers(0); // the key frame's id
    out.bits(0, key ? 2 : 3); // references as usual
    out.numbers(0, 1); // default quantiser, no deblocking
  }

  #macroblocks(key: boolean): void {
    const out = this.#out;
    const { width } = this.size;
    let skipped = 0;
    for (let row = 0; row < this.#down; row++) {
      for (let column = 0; column < this.#across; column++) {
        const luma = BLOCK * (row * width + column);
        const chroma = (BLOCK / 2) * ((row * width) / 2 + column);
        if (!key && this.#isSame(luma, this.#luma) && this.#isSame(chroma, this.#chroma)) {
          skipped++;
          continue;
        }
        if (key) out.numbers(PCM_TYPE.key);
        else out.numbers(skipped, PCM_TYPE.delta);
        skipped = 0;
        out.align();
        this.#store(luma, this.#luma);
        this.#store(chroma, this.#chroma);
      }
    }
    if (skipped > 0) out.numbers(skipped);
  }

  #isSame(start: number, groups: Int32Array): boolean {
    const now = this.#now;
    const before = this.#before;
    for (let index = 0; index < groups.length; index++) {
      const at = start + (groups[index] as number);
      if (now.getInt32(at, true) !== before.getInt32(at, true)) return false;
    }
    return true;
  }

  /** A sample of 0 is stored as 1, so that none can begin a start code. Both are far below video's black, 16. */
  #store(start: number, groups: Int32Array): void {
    const now = this.#now;
    const { view, end } = this.#out;
    for (let index = 0; index < groups.length; index++) {
      const four = now.getInt32(start + (groups[index] as number), true);
      const zeros = ~(((four & 0x7f7f7f7f) + 0x7f7f7f7f) | four) & 0x80808080;
      view.setInt32(end + 4 * index, four | (zeros >>> 7), true);
    }
    this.#out.end += 4 * groups.length;
  }
}
