import type { Folder } from './folder.ts';
import { shown } from './format/fault.ts';

export const PROJECT_FILE = 'project.json';
export const REDACTIONS_FILE = 'redactions.json';
export const FINAL_VIDEO = 'output/final.mp4';

/** A path as `Folder` takes it, or null where it could lead outside. Vided on Windows writes backslashes. */
export function insidePath(path: string): string | null {
  if (/^[\\/]|^[a-z]:|\p{Cc}/iu.test(path)) return null;
  const names = path.split(/[\\/]/).filter((name) => name !== '' && name !== '.');
  return names.length > 0 && !names.some((name) => /^[. ]+$/.test(name)) ? names.join('/') : null;
}

/** Some file systems ignore letter case, the composition of accents, and dots or spaces at the end of a name. */
function comparable(path: string): string {
  return (insidePath(path) ?? path)
    .normalize('NFC')
    .toLowerCase()
    .replace(/[. ]+(\/|$)/g, '$1');
}

/** Whether `path` is `other`, or a folder that holds it. */
export function reaches(path: string, other: string): boolean {
  return `${comparable(other)}/`.startsWith(`${comparable(path)}/`);
}

export function originalPathFor(fileName: string): string {
  return `input/original${/\.[a-z0-9]{1,8}$/i.exec(fileName)?.[0].toLowerCase() ?? '.mp4'}`;
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/(?<=.)\.[a-z0-9]{1,8}$/i, '');
}

/** A name that every system takes for a file or a folder. */
export function safeFileName(name: string): string {
  const plain = Array.from(name.replace(/[\p{Cc}\p{Cf}<>:"/\\|?*~]+/gu, ' '))
    .slice(0, 60)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(plain) ? `_${plain}` : plain || 'project';
}

/** The same folder, in which the recording can be neither replaced nor removed. */
export function protectOriginal(folder: Folder, originalPath: string): Folder {
  const allowed = (path: string): string => {
    const inside = insidePath(path);
    if (!inside) throw new Error(`${shown(path)} is not inside the project’s folder.`);
    if (reaches(inside, originalPath) || /^input(\/original\.[^/]*)?$/.test(comparable(inside))) {
      throw new Error(`Writing ${shown(path)} would replace the original recording, so nothing was written.`);
    }
    return inside;
  };
  return {
    name: folder.name,
    read: (path) => folder.read(path),
    exists: (path) => folder.exists(path),
    list: (path) => folder.list(path),
    write: async (path, content, signal) => folder.write(allowed(path), content, signal),
    remove: async (path) => folder.remove(allowed(path)),
  };
}
