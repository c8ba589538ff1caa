import type { Runner } from '../../media/ffmpeg/runner.ts';
import type { FileWriter } from '../../project/files/storage.ts';

const HEADER_BYTES = 44;
/** ffmpeg's output lands in memory, so it is given this many seconds at a time. */
const WINDOW_SECONDS = 120;
/** The filters have forgotten what came before after this many seconds, so windows that overlap by it join without a trace. */
const OVERLAP_SECONDS = 3;

interface Format {
  sampleRate: number;
  channels: number;
}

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
  { sampleRate, channels }: Format,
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
    await writer.write(woven, HEADER_BYTES + dataBytes);
    dataBytes += woven.byteLength;
  }
  await writer.write(header(sampleRate, channels, dataBytes), 0);
}

interface Filtering {
  /** As `writeWav` makes it. */
  wav: Blob;
  format: Format;
  filters: string;
  writer: FileWriter;
  onTime(seconds: number): void;
}

/** Copies a WAV through filters that move no sample in time. */
export async function filterWav(
  runner: Runner,
  { wav, format, filters, writer, onTime }: Filtering,
): Promise<void> {
  const { sampleRate, channels } = format;
  const data = wav.slice(HEADER_BYTES);
  const second = 2 * channels * sampleRate;
  const raw = ['-f', 's16le', '-ar', String(sampleRate), '-ac', String(channels)];
  await writer.write(header(sampleRate, channels, data.size));
  for (let at = 0; at < data.size; at += WINDOW_SECONDS * second) {
    const from = Math.max(0, at - OVERLAP_SECONDS * second);
    const end = Math.min(data.size, at + WINDOW_SECONDS * second);
    const { files } = await runner.require('filter the sound', {
      inputs: { sound: data.slice(from, end + OVERLAP_SECONDS * second) },
      args: () => [...raw, '-i', 'in/sound', '-af', filters, ...raw, 'out/sound'],
    });
    const window = new Uint8Array(end - at);
    window.set(files.get('sound')?.subarray(at - from, end - from) ?? []);
    await writer.write(window);
    onTime(end / second);
  }
}
