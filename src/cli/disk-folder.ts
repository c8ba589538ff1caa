import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { nearestExisting } from './changes.ts';

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Follows every link on the way, as far as the path exists. */
function followed(path: string): string {
  const existing = nearestExisting(path);
  return join(realpathSync(existing), relative(existing, path));
}

/** Where the entry itself is, even if it is a link. */
function placeOf(path: string): string {
  return join(followed(dirname(path)), basename(path));
}

/** Whether two paths are one file, by whatever links, letter case or mounts. */
export function isSameFile(a: string, b: string): boolean {
  const look = existsSync(a) && existsSync(b) ? statSync : lstatSync;
  try {
    const [first, second] = [look(a, { bigint: true }), look(b, { bigint: true })];
    // Some network drives number no files.
    if (first.ino === 0n) return followed(a) === followed(b);
    return first.ino === second.ino && first.dev === second.dev;
  } catch {
    return false;
  }
}

/** Decides which files a page's paths stand for, and which of them may be read and changed. */
export class DiskFolder {
  readonly root: string;
  readonly #originals: string[];
  readonly #granted = new Map<string, string>();

  /** `originals` are the places of the recording, besides `input/original.*`. Nothing may replace them. */
  constructor(root: string, originals: string[] = []) {
    this.root = followed(resolve(root));
    this.#originals = originals.map((path) => resolve(this.root, path));
  }

  /** Gives the page a path for a file that the user named, which may be anywhere. */
  grant(file: string): string {
    const path = randomUUID();
    this.#granted.set(path, placeOf(resolve(this.root, file)));
    return path;
  }

  forReading(path: string): string {
    const file = this.#locate(path);
    // `init --symlink` leaves the recording where it is. No other link may lead outside.
    const linkable = this.#granted.has(path) || /^input\/original\.(?!json$)[^/]+$/i.test(path);
    if (!linkable) this.#requireInside(followed(file), path);
    return file;
  }

  forWriting(path: string): string {
    const file = this.#locate(path);
    this.#requireNotOriginal(file, (original) => isSameFile(original, file));
    const parent = nearestExisting(dirname(file));
    if (!statSync(parent).isDirectory())
      throw new Error(`${file} cannot be written: ${parent} is not a folder.`);
    accessSync(parent, constants.W_OK);
    if (existsSync(file) && !statSync(file).isFile()) throw new Error(`${file} is there, and is not a file.`);
    return file;
  }

  forRemoving(path: string): string {
    const file = this.#locate(path);
    if (file === this.root) throw new Error('The project’s folder cannot be removed.');
    this.#requireNotOriginal(
      file,
      (original) =>
        isSameFile(original, file) || isWithin(file, placeOf(original)) || isWithin(file, followed(original)),
    );
    return file;
  }

  list(path: string): string[] {
    const folder = this.forReading(path);
    return existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  }

  #locate(path: string): string {
    const granted = this.#granted.get(path);
    if (granted) return granted;
    if (path === '') return this.root;
    const file = placeOf(resolve(this.root, path));
    this.#requireInside(file, path);
    return file;
  }

  #requireInside(file: string, path: string): void {
    if (!isWithin(this.root, file)) throw new Error(`“${path}” leads outside the project’s folder.`);
  }

  #requireNotOriginal(file: string, harms: (original: string) => boolean): void {
    const input = join(this.root, 'input');
    const names = existsSync(input) && statSync(input).isDirectory() ? readdirSync(input) : [];
    const usual = names.filter((name) => /^original\./i.test(name)).map((name) => join(input, name));
    if ([...this.#originals, ...usual].some(harms))
      throw new Error(`${file} is the original recording, which Hushcut never changes.`);
  }
}
