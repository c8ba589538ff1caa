import type { Paged } from '../media/description.ts';

/** Readers look for a PDF's header within this many bytes. */
const HEAD_BYTES = 1024;

/** The format of a screenshot or a PDF, going by its first bytes. Null for any other file. */
export async function pagedFormatOf(file: Blob): Promise<Paged['format'] | null> {
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()));
  if (head.startsWith('\x89PNG')) return 'png';
  if (head.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (head.startsWith('RIFF')) return head.startsWith('WEBP', 8) ? 'webp' : null;
  // A recording's tags can say anything.
  const isRecording = head.startsWith('ftyp', 4) || head.startsWith('\x1aE\xdf\xa3');
  return !isRecording && /%PDF-\d/.test(head) ? 'pdf' : null;
}

export const EXTENSIONS: Record<string, Paged['format']> = {
  pdf: 'pdf',
  png: 'png',
  jpg: 'jpeg',
  jpeg: 'jpeg',
  webp: 'webp',
};

/** The name of the error for a PDF whose password is missing or wrong. */
export const LOCKED = 'PasswordNeeded';
