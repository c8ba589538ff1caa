import { removeEntry, writeFile } from '../../project/files/files.ts';
import type { Path } from '../../project/files/storage.ts';
import { isDiskFull } from '../../project/room.ts';
import type { Planes } from '../planes.ts';
import { ChangeStream } from './change-stream.ts';
import type { Batch } from './graph-call.ts';
import { BATCH_BYTES } from './raw-feed.ts';

/** ffmpeg's options for reading a batch. Its first frame says all that there is to know. */
const ARGS = ['-f', 'ivf', '-probesize', '32', '-threads', '1'];

/** Writes frames to files that ffmpeg reads, each as long as its share of the disk allows. A file lasts until the next is asked for. */
export async function* paintedBatches(
  pictures: AsyncIterator<Planes, void>,
  scratch: Path,
): AsyncGenerator<Batch, void> {
  let next = await pictures.next();
  while (!next.done) {
    const name = crypto.randomUUID();
    const stream = new ChangeStream(next.value.size);
    let [frames, bytes] = [0, 0];
    try {
      const file = await writeFile(scratch, name, async (writer) => {
        for (; !next.done && bytes < BATCH_BYTES; next = await pictures.next()) {
          const packed = stream.pack(next.value);
          try {
            await writer.write(packed);
          } catch (error) {
            if (frames > 0 && isDiskFull(error)) return;
            throw error;
          }
          frames++;
          bytes += packed.length;
        }
      });
      yield { file: file.slice(0, bytes), frames, args: ARGS };
    } finally {
      await removeEntry(scratch, name);
    }
  }
}
