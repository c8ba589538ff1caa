/** The ways to write a file in the origin's private file system. No one of them works in every browser. */
import { sizeOf, type FileWriter } from './storage.ts';

/** The quickest. It exists only in workers, and fails in WebKitGTK. */
export async function syncWriter(handle: FileSystemFileHandle): Promise<FileWriter> {
  const access = await handle.createSyncAccessHandle();
  access.truncate(0);
  let end = 0;
  return {
    async write(data, at = end): Promise<void> {
      const bytes = data instanceof Blob ? await data.arrayBuffer() : data;
      // A full disk can show as a short write and not as an error.
      if (access.write(bytes, { at }) !== bytes.byteLength)
        throw new DOMException('Short write', 'QuotaExceededError');
      end = Math.max(end, at + bytes.byteLength);
    },
    close: async () => access.close(),
  };
}

/** Safari has it from version 26. */
export async function streamWriter(handle: FileSystemFileHandle): Promise<FileWriter> {
  const stream = await handle.createWritable();
  let end = 0;
  let failure: unknown;
  return {
    async write(data, position = end): Promise<void> {
      // WebKit writes all of a view's buffer, whatever part of it the view is.
      const blob = new Blob([data as BlobPart]);
      await stream.write({ type: 'write', data: blob, position }).catch((error: unknown) => {
        throw (failure = error);
      });
      end = Math.max(end, position + sizeOf(data));
    },
    // A failed write has ended the stream, and all that was in it is gone.
    close: () => (failure ? Promise.reject(failure) : stream.close()),
  };
}
