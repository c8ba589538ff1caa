import { isCancellation } from '../../jobs/job.ts';

export const canPickFolders = (): boolean => 'showDirectoryPicker' in window;
export const canPickHandles = (): boolean => 'showOpenFilePicker' in window;

/** Null where the user closes the picker. */
async function picked<T>(picking: Promise<T>): Promise<T | null> {
  try {
    return await picking;
  } catch (error) {
    if (isCancellation(error)) return null;
    throw error;
  }
}

// `showSaveFilePicker` is never used: it empties the file that is picked, which could be the recording.
export function pickFolder(): Promise<FileSystemDirectoryHandle | null> {
  return picked(showDirectoryPicker({ id: 'hushcut-projects', mode: 'readwrite' }));
}

export async function pickFileHandle(): Promise<FileSystemFileHandle | null> {
  return (await picked(showOpenFilePicker({ id: 'hushcut-recordings' })))?.[0] ?? null;
}

export function pickFile(accept = ''): Promise<File | null> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
    input.onchange = input.oncancel = () => {
      resolve(input.files?.[0] ?? null);
      input.remove();
    };
    // Safari may collect an input that is not in the page before the user has chosen.
    (document.querySelector('dialog[open]') ?? document.body).append(input);
    input.click();
  });
}
