/** Reads from an MP4's record of parameter sets what is needed to read and write the headers of slices. */
import { Bits, unescaped } from './bits.ts';

/** These profiles say how their colour is sampled. */
const HIGH_PROFILES = [100, 110, 122, 244];

export interface StreamFormat {
  /** The bytes of the length before each unit of a packet. */
  lengthBytes: number;
  macroblocks: number;
  frameNumberBits: number;
  /** Zero where the order of showing follows from the frame numbers. */
  orderBits: number;
  pictureSetId: number;
  cabac: boolean;
  references: number;
  quantiser: number;
  controlsDeblocking: boolean;
}

type Sequence = Pick<StreamFormat, 'macroblocks' | 'frameNumberBits' | 'orderBits'>;

function readSequence(bits: Bits): Sequence | null {
  const profile = bits.read(8);
  bits.read(16); // constraints and level
  bits.number(); // id
  if (HIGH_PROFILES.includes(profile)) {
    const isPlain = bits.number() === 1 && bits.number() === 0 && bits.number() === 0; // 4:2:0, 8 bits
    if (!isPlain || bits.read(2) !== 0) return null; // lossless, or with matrices of its own
  }
  const frameNumberBits = bits.number() + 4;
  const order = bits.number();
  if (order === 1) return null;
  const orderBits = order === 0 ? bits.number() + 4 : 0;
  bits.number(); // how many references are kept
  bits.read(); // gaps in frame numbers
  const macroblocks = (bits.number() + 1) * (bits.number() + 1);
  return bits.read() === 1 ? { macroblocks, frameNumberBits, orderBits } : null; // no fields
}

function readPicture(bits: Bits): Omit<StreamFormat, keyof Sequence | 'lengthBytes'> | null {
  const pictureSetId = bits.number();
  bits.number(); // its sequence's id
  const cabac = bits.read() === 1;
  if (bits.read() !== 0 || bits.number() !== 0) return null; // an order of fields, or slice groups
  const references = bits.number() + 1;
  bits.number(); // those of B-frames
  const weighted = bits.read(3) >= 4;
  const quantiser = 26 + bits.signed();
  bits.signed(); // for switching slices
  bits.signed(); // for colour
  const controlsDeblocking = bits.read() === 1;
  const redundant = bits.read(2) % 2 === 1;
  return weighted || redundant ? null : { pictureSetId, cabac, references, quantiser, controlsDeblocking };
}

/** A stream's record of parameter sets. It is empty for a codec that has none. */
export function recordOf({ description = new ArrayBuffer(0) }: VideoDecoderConfig): Uint8Array {
  const view = ArrayBuffer.isView(description) ? description : new DataView(description);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Null for a stream with features that frames cannot be added to, or with several sets. */
export function formatOf(record: Uint8Array): StreamFormat | null {
  const view = new DataView(record.buffer, record.byteOffset, record.byteLength);
  const setAt = (at: number): Bits =>
    new Bits(unescaped(record.subarray(at + 2, at + 2 + view.getUint16(at))));
  const second = 8 + view.getUint16(6);
  if ((view.getUint8(5) & 0x1f) !== 1 || view.getUint8(second) !== 1) return null;
  const [sequence, picture] = [readSequence(setAt(6)), readPicture(setAt(second + 1))];
  return sequence && picture && { ...sequence, ...picture, lengthBytes: (view.getUint8(4) & 3) + 1 };
}
