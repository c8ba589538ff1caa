import type { FileWriter } from '../files.ts';

const HEADER_BYTES = 44;

function header(sampleRate: number, channels: number, dataBytes: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  for (const [at, text] of [
    [0, 'RIFF'],
    [8, 'WAVEfmt '],
    [36, 'data'],
  ] as const)
    bytes.set(new TextEncoder().encode(text), at);
  // Past 4 GiB the sizes stay at their highest, which readers take for "to the end of the file".
  const size = (value: number): number => Math.min(value, 0xffffffff);
  view.setUint32(4, size(dataBytes + HEADER_BYTES - 8), true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * channels * 2, true);
  view.setUint16(32, channels * 2, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, size(dataBytes), true);
  return bytes;
}

/** Writes the first `channels` channels of each block as 16-bit WAV. */
export async function writeWav(
  writer: FileWriter,
  { sampleRate, channels }: { sampleRate: number; channels: number },
  blocks: AsyncIterable<readonly Float32Array[]>,
): Promise<void> {
  let dataBytes = 0;
  for await (const block of blocks) {
    const woven = new Int16Array((block[0]?.length ?? 0) * channels);
    for (const [channel, samples] of block.slice(0, channels).entries()) {
      for (let index = 0; index < samples.length; index++) {
        woven[index * channels + channel] = Math.max(
          -32768,
          Math.min(32767, Math.round((samples[index] ?? 0) * 32768)),
        );
      }
    }
    writer.write(woven, HEADER_BYTES + dataBytes);
    dataBytes += woven.byteLength;
  }
  writer.write(header(sampleRate, channels, dataBytes), 0);
}
