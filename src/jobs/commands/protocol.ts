// What the `hushcut` command and its pages agree on. Both Node and the browser load this.
import type { Progress } from '../job.ts';

/** Marks the page that `hushcut ui` opens. The key to the folder follows the `#`, so no request carries it. */
export const FOLDER_QUERY = 'folder';

/**
 * With `?path=` this is a file of the served folder (GET, PUT, DELETE; 204 where there is none). `?exists=` and
 * `?list=` are answered in JSON. Every request carries the key as a bearer token.
 */
export const FOLDER_ROUTE = 'folder';

/** The answer to `?list=`. */
export interface Listing {
  /** The name of the served folder. */
  folder: string;
  names: string[];
}

/** What the page of a command can ask of Node. Paths are those of the served folder. */
export interface Host {
  /** Puts a file in the page's file input, so that it is read from the disk. False where there is none. */
  attach(path: string): Promise<boolean>;
  /** Announces a result before the work on it, and fails where it may not be written. */
  reserve(label: string, path: string): Promise<void>;
  progress(progress: Progress): Promise<void>;
  notice(text: string): Promise<void>;
}
