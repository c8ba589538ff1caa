import { moveFile, namesIn, readFile, removeWhere } from '../../project/files/files.ts';
import type { Path } from '../../project/files/storage.ts';
import { workspace } from '../../project/workspace.ts';
import { openScratch, type Scratch } from '../scratch.ts';

/** The workspace keeps the newest result of each kind. `final` is the whole, redacted MP4, and `draft` one that is not handed over yet. */
export type ResultKind = 'final' | 'draft' | 'other' | 'listen' | 'speech';

const TYPES: Record<string, string> = {
  mp4: 'video/mp4',
  webm: 'video/webm',
  gif: 'image/gif',
  mp3: 'audio/mpeg',
  wav: 'audio/wav',
  m4a: 'audio/mp4',
  png: 'image/png',
  jpg: 'image/jpeg',
  webp: 'image/webp',
  pdf: 'application/pdf',
  srt: 'application/x-subrip',
  vtt: 'text/vtt',
};

/** Names a result after its recording, with nothing that a file system would read as more than text. */
export function named(content: Blob, recordingName: string, suffix: string, extension: string): File {
  const stem = recordingName
    .replace(/\.[^.]*$/, '')
    .replace(/[\p{C}<>:"/\\|?*]+/gu, ' ')
    .replace(/^[\s.]+|\s+$/g, '');
  const name = `${[...stem].slice(0, 50).join('') || 'recording'}-${suffix}.${extension}`;
  return new File([content], name, { type: TYPES[extension] });
}

/** Moves a file among the results. Only then is the previous result of its kind removed. */
async function moveIn(projectId: string, from: Path, fileName: string, kind: ResultKind): Promise<File> {
  const exports = workspace(projectId, 'exports');
  const name = `${kind}-${Date.now()}-${crypto.randomUUID()}`;
  const file = await moveFile(from, fileName, exports, name);
  await removeWhere(exports, (other) => other !== name && other.startsWith(`${kind}-`));
  return file;
}

/** Moves a finished file out of a job's folder. */
export async function keepResult(scratch: Scratch, fileName: string, kind: ResultKind): Promise<File> {
  return moveIn(scratch.projectId, openScratch(scratch), fileName, kind);
}

/** Makes a draft the final result, unless it is gone. Another tab's draft can have taken its place. */
export async function promoteResult(projectId: string, draft: Blob): Promise<File | null> {
  return navigator.locks.request(`hushcut-export-final-${projectId}`, async () => {
    const isThere = await draft
      .slice(0, 1)
      .arrayBuffer()
      .then(
        () => true,
        () => false,
      );
    const stored = isThere && (await lastResult(projectId, 'draft'));
    return stored ? moveIn(projectId, workspace(projectId, 'exports'), stored.name, 'final') : null;
  });
}

export async function lastResult(projectId: string, kind: ResultKind): Promise<File | null> {
  const exports = workspace(projectId, 'exports');
  const name = (await namesIn(exports))
    .filter((other) => other.startsWith(`${kind}-`))
    .sort()
    .at(-1);
  return name ? readFile(exports, name) : null;
}
