import { servedFolder } from '../../project/served-folder.ts';
import { startOffline } from '../../offline/index.ts';
import { explain } from '../../project/failure.ts';
import type { Library } from '../projects/library.svelte.ts';
import { pickFileHandle } from '../projects/pickers.ts';

declare global {
  interface Window {
    /** In an installed app, the files of the system's "Open with". */
    launchQueue?: { setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void };
  }
}

export async function fetchSample(): Promise<File> {
  const response = await fetch('sample.mp4').catch(() => null);
  if (!response?.ok) throw new Error('The sample could not be fetched. Check the connection and try again.');
  return new File([await response.blob()], 'sample.mp4', { type: 'video/mp4' });
}

/** Getting ready for offline use can reload the page once, so nothing is opened before `ready`. */
export function start(library: Library): { ready: Promise<void>; opened: Promise<void> } {
  const ready = startOffline();
  const opened = ready.then(async () => {
    const folder = await servedFolder();
    await (folder ? library.openFolder(folder) : library.restore());
  });
  return { ready, opened };
}

/** A file that is opened by its handle is read where it lies, and takes no room in the browser. */
export async function openInPlace(library: Library): Promise<void> {
  try {
    const handle = await pickFileHandle();
    if (handle) await library.openRecording(await handle.getFile(), handle);
  } catch (error) {
    library.error = explain(error);
  }
}

export function onLaunchWithFile(open: (handle: FileSystemFileHandle) => void): void {
  window.launchQueue?.setConsumer(({ files: [handle] }) => handle && open(handle));
}
