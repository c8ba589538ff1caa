// How a page reaches the folder that the `hushcut` command serves. Both Node and the browser load this.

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
