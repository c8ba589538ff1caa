/**
 * Puts unchanged frames back into an H.264 stream that was encoded without them, so that they cost no encoding and the
 * frame rate stays constant. Each is a few bytes, and the frames after it are numbered anew.
 */
import { Bits, escaped, unescaped } from './bits.ts';
import { formatOf, type StreamFormat } from './parameter-sets.ts';
import { skipSlices } from './skip-slice.ts';

const UNITS = { delta: 1, key: 5 };
const SLICES = { p: 0, i: 2 };
/** A frame counts for two in the order of showing, one for each field. */
const ORDER_STEP = 2;

/** The rest of a slice's header, after its numbers. It must refer to no frame but the one before, which a repeat equals. */
function refersOnlyToLast(bits: Bits, type: number, isKey: boolean, { references }: StreamFormat): boolean {
  if (type === SLICES.p) {
    if ((bits.read() === 1 ? bits.number() + 1 : references) !== 1) return false;
    if (bits.read() === 1 && [bits.number(), bits.number(), bits.number()].join() !== '0,0,3') return false;
  } else if (type !== SLICES.i) return false;
  // No reference is kept for long, or dropped by name.
  return bits.read(isKey ? 2 : 1) % 2 === 0;
}

export class Repeater {
  readonly #skip: ReturnType<typeof skipSlices>;
  /** The frames added since the last key frame. */
  #added = 0;
  #last = { frameNumber: 0, order: 0 };

  private constructor(private readonly format: StreamFormat) {
    this.#skip = skipSlices(format);
  }

  /** `record` holds the stream's parameter sets. Null where they do not allow repeats. */
  static for(record: Uint8Array): Repeater | null {
    const format = formatOf(record);
    return format && new Repeater(format);
  }

  /** Takes the encoder's packets in order, and returns each with its new numbers. Null for one that repeats would spoil. */
  renumbered(packet: Uint8Array): Uint8Array | null {
    const { lengthBytes } = this.format;
    const units: Uint8Array[] = [];
    for (let at = 0; at < packet.length;) {
      const length = packet.subarray(at, (at += lengthBytes)).reduce((sum, byte) => 256 * sum + byte, 0);
      const unit = this.#renumberedUnit(packet.subarray(at, (at += length)));
      if (!unit) return null;
      units.push(unit);
    }
    return this.#added === 0 ? packet : this.#packetOf(units);
  }

  /** A packet that shows the last frame once more. */
  repeat(): Uint8Array {
    const { frameNumber, order } = this.#last;
    this.#last = { frameNumber: frameNumber + 1, order: order + ORDER_STEP };
    this.#added++;
    return this.#packetOf([escaped(this.#skip(this.#last.frameNumber, this.#last.order))]);
  }

  #renumberedUnit(unit: Uint8Array): Uint8Array | null {
    const [head = 0] = unit;
    const isKey = (head & 0x1f) === UNITS.key;
    if (!isKey && (head & 0x1f) !== UNITS.delta) return unit;
    if (isKey) this.#added = 0;
    // Only the header is read, unless the unit has to be written again.
    const bits = new Bits(unescaped(this.#added === 0 ? unit.subarray(0, 64) : unit));
    const raised = (count: number, by: number): number => {
      const value = bits.read(count) + by;
      bits.at -= count;
      bits.write(value, count);
      return value;
    };
    bits.number(); // its first macroblock
    const type = bits.number() % 5;
    bits.number(); // its parameter set
    const frameNumber = raised(this.format.frameNumberBits, this.#added);
    if (isKey) bits.number();
    this.#last = { frameNumber, order: raised(this.format.orderBits, ORDER_STEP * this.#added) };
    const isReference = head >> 5 !== 0;
    if (!isReference || !refersOnlyToLast(bits, type, isKey, this.format)) return null;
    return this.#added === 0 ? unit : escaped(bits.bytes);
  }

  #packetOf(units: Uint8Array[]): Uint8Array {
    const { lengthBytes } = this.format;
    const packet = new Uint8Array(units.reduce((sum, unit) => sum + lengthBytes + unit.length, 0));
    let at = 0;
    for (const unit of units) {
      for (let byte = lengthBytes - 1; byte >= 0; byte--) packet[at++] = unit.length >> (8 * byte);
      packet.set(unit, at);
      at += unit.length;
    }
    return packet;
  }
}
