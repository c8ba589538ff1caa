const WINDOW = 16384;

/** Small reads, most of which one slice of the file serves. */
export class ByteReader {
  #at = 0;
  #bytes = new ArrayBuffer(0);

  constructor(readonly file: Blob) {}

  /** Zeros stand in for what lies past the end. */
  async view(at: number, length: number): Promise<DataView> {
    if (at < this.#at || at + length > this.#at + this.#bytes.byteLength) {
      const padded = new Blob([this.file.slice(at, at + WINDOW), new Uint8Array(length)]);
      this.#bytes = await padded.arrayBuffer();
      this.#at = at;
    }
    return new DataView(this.#bytes, at - this.#at, length);
  }
}

/** An element of a Matroska file. Its content runs from `start` to `end`, which is null where its size is left open. */
export interface Element {
  id: number;
  at: number;
  start: number;
  end: number | null;
}

export async function elementAt(reader: ByteReader, at: number): Promise<Element> {
  const bytes = await reader.view(at, 12);
  const widthAt = (index: number, most: number): number =>
    Math.min(most, Math.clz32(bytes.getUint8(index)) - 23);
  const idWidth = widthAt(0, 4);
  const width = widthAt(idWidth, 8);
  let size = bytes.getUint8(idWidth) & (0xff >> width);
  for (let index = 1; index < width; index++) size = size * 256 + bytes.getUint8(idWidth + index);
  const start = at + idWidth + width;
  const id = bytes.getUint32(0) >>> (32 - 8 * idWidth);
  return { id, at, start, end: size >= 2 ** (7 * width) - 1 ? null : start + size };
}
