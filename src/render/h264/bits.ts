/** The bits of an H.264 NAL unit. */

/** Takes out the bytes that keep a unit from looking like a start code. */
export function unescaped(unit: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(unit.length);
  let [length, zeros] = [0, 0];
  for (const byte of unit) {
    if (zeros < 2 || byte !== 3) bytes[length++] = byte;
    zeros = byte === 0 ? zeros + 1 : 0;
  }
  return bytes.subarray(0, length);
}

export function escaped(bytes: Uint8Array): Uint8Array {
  const unit = new Uint8Array(Math.ceil(bytes.length * 1.5) + 1);
  let [length, zeros] = [0, 0];
  for (const byte of bytes) {
    if (zeros === 2 && byte <= 3) [unit[length++], zeros] = [3, 0];
    unit[length++] = byte;
    zeros = byte === 0 ? zeros + 1 : 0;
  }
  // A unit may not end in a zero, as one that is padded does.
  if (zeros > 0) unit[length++] = 3;
  return unit.subarray(0, length);
}

/** Reads and writes bits in turn, in bytes that are not escaped. */
export class Bits {
  /** In bits. It starts after the unit's first byte, which is its type. */
  at = 8;

  constructor(readonly bytes: Uint8Array) {}

  read(count = 1): number {
    if (this.at + count > 8 * this.bytes.length) throw new Error('The encoder’s stream is cut short.');
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = 2 * value + (((this.bytes[this.at >> 3] as number) >> (7 - (this.at & 7))) & 1);
    return value;
  }

  /** An Exp-Golomb code. */
  number(): number {
    let zeros = 0;
    while (this.read() === 0) zeros++;
    return 2 ** zeros - 1 + this.read(zeros);
  }

  signed(): number {
    const code = this.number();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }

  /** The value's lowest bits. */
  write(value: number, count = 1): void {
    for (let bit = count - 1; bit >= 0; bit--, this.at++) {
      const [index, mask] = [this.at >> 3, 0x80 >> (this.at & 7)];
      this.bytes[index] =
        ((this.bytes[index] as number) & ~mask) | (bit < 32 && (value >> bit) & 1 ? mask : 0);
    }
  }

  writeNumber(value: number): void {
    this.write(value + 1, 2 * (32 - Math.clz32(value + 1)) - 1);
  }

  writeSigned(value: number): void {
    this.writeNumber(value > 0 ? 2 * value - 1 : -2 * value);
  }
}
