/** Puts an export's encoded streams into the file that its format calls for. */
import type { ExportFormat } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import type { Size } from '../geometry/rect.ts';
import { append, writeFile } from '../project/files/files.ts';
import type { Path } from '../project/files/storage.ts';
import { writeGif } from './gif.ts';
import { checkLength, mux, type Container, type Streams } from './mux.ts';
import type { SoundCodec } from './sound/encode.ts';

interface Packing {
  plan: Plan;
  size: Size;
  streams: Streams;
  /** The file is made here. */
  scratch: Path;
  onShare(share: number): void;
}

async function muxed(container: Container, { plan, streams, scratch, onShare }: Packing): Promise<File> {
  const file = await writeFile(scratch, 'muxed', (writer) => mux(writer, container, plan, streams, onShare));
  await checkLength(file, plan, streams);
  return file;
}

async function gif(packing: Packing): Promise<File> {
  const { plan, size, scratch, onShare } = packing;
  const video = await muxed('mp4', { ...packing, onShare: () => undefined });
  return writeFile(scratch, 'gif', (writer) => writeGif(writer, video, { ...plan, size }, onShare));
}

/** A WAV is in the folder already. */
async function soundAlone({ streams: { sound }, scratch }: Packing): Promise<File> {
  if (sound instanceof File) return sound;
  return writeFile(scratch, 'sound', (writer) => append(writer, sound ?? new Blob()));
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
