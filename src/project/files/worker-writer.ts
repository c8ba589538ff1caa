import { wrap } from 'comlink';
import type { FilesApi } from '../../../workers/files.ts';
import type { FileWriter, Path } from './storage.ts';

/** Writes through a worker, for a page that has no `createWritable`. It is handed a path, since Safari cannot send a handle to a worker. */
export async function workerWriter(path: Path): Promise<FileWriter> {
  const worker = new Worker(new URL('../../../workers/files.ts', import.meta.url), { type: 'module' });
  const unloaded = new Promise<never>((_, reject) =>
    worker.addEventListener('error', () => reject(new Error('The file writer could not be loaded.'))),
  );
  try {
    const writer = await Promise.race([wrap<FilesApi>(worker).create(path), unloaded]);
    return {
      write: (data, at) => writer.write(data, at),
      close: () => writer.close().finally(() => worker.terminate()),
    };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
