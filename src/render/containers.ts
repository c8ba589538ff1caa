/** Puts an export's encoded streams into the file that its format calls for. */
import type { ExportFormat } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { outputDuration } from '../edit/time-map.ts';
import { writeFile } from './files.ts';
import { toGif } from './gif.ts';
import { checkLength, mux, type Container, type Streams } from './mux.ts';
import type { SoundCodec } from './sound/encode.ts';

interface Packing {
  plan: Plan;
  streams: Streams;
  /** The file is made here. */
  scratch: FileSystemDirectoryHandle;
  onShare(share: number): void;
}

async function muxed(container: Container, { plan, streams, scratch, onShare }: Packing): Promise<File> {
  const file = await writeFile(scratch, 'muxed', (writer) => mux(writer, container, plan, streams, onShare));
  await checkLength(file, plan, streams);
  return file;
}

async function gif(packing: Packing): Promise<File> {
  const { plan, scratch, onShare } = packing;
  const video = await muxed('mp4', { ...packing, onShare: () => undefined });
  const { bytes, frames } = await toGif(video, (seconds) => onShare(seconds / outputDuration(plan)));
  if (frames !== plan.frames)
    throw new Error(`The GIF has ${frames} frames, and should have ${plan.frames}.`);
  return writeFile(scratch, 'gif', (writer) => writer.write(bytes));
}

/** A WAV that needed no encoding is in the folder already. */
async function soundAlone({ streams: { sound }, scratch }: Packing): Promise<File> {
  if (sound instanceof File) return sound;
  const bytes = new Uint8Array(await new Blob(sound ? [sound] : []).arrayBuffer());
  return writeFile(scratch, 'sound', (writer) => writer.write(bytes));
}

/** `share` is how much of an export's time packing takes. */
export const CONTAINERS: Record<
  ExportFormat,
  { sound: SoundCodec | null; share: number; pack(packing: Packing): Promise<File> }
> = {
  mp4: { sound: 'aac', share: 0.02, pack: (packing) => muxed('mp4', packing) },
  webm: { sound: 'vorbis', share: 0.02, pack: (packing) => muxed('webm', packing) },
  gif: { sound: null, share: 0.3, pack: gif },
  mp3: { sound: 'mp3', share: 0.02, pack: soundAlone },
  wav: { sound: 'wav', share: 0.02, pack: soundAlone },
};
