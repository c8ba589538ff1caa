import { check, objectOr, type JsonObject } from './fault.ts';
import { count } from './values.ts';

/**
 * The version of all that Hushcut stores. A field that an older release may safely carry along unread needs no
 * new version, only a default in the schema. Anything that changes what is hidden needs one.
 */
export const VERSION = 1;

/** The places where a version is stored: the `hushcut` object of each JSON file, and the database's rows. */
export type Stored = 'project.json' | 'redactions.json' | 'project' | 'edit';

/** Under each version, the steps that bring its data to the next. */
const MIGRATIONS: Record<number, Partial<Record<Stored, (document: JsonObject) => JsonObject>>> = {};

export class NewerVersion extends Error {
  override name = 'NewerVersion';

  constructor(what: string, version: number, known: number) {
    super(
      `${what} is from a newer version (its format is ${version}, and this Hushcut reads up to ${known}). ` +
        'It was left as it is. Update Hushcut to open it.',
    );
  }
}

/** Brings a whole file or row up to `VERSION`. `name` is what a message calls it. */
export function migrate(document: JsonObject, kind: Stored, name: string = kind): JsonObject {
  const inFile = kind.endsWith('.json');
  const stated = inFile ? objectOr(document.hushcut).version : document.version;
  const version = check(count, stated ?? 1, name, inFile ? 'hushcut.version' : 'version');
  if (version > VERSION) throw new NewerVersion(name, version, VERSION);
  let current = document;
  for (let from = version; from < VERSION; from++) current = MIGRATIONS[from]?.[kind]?.(current) ?? current;
  return current;
}

export const VIDED_VERSION = 1;

export function checkVidedVersion(part: unknown, file: string, place = 'schema_version'): void {
  const version = check(count, objectOr(part).schema_version ?? VIDED_VERSION, file, place);
  if (version > VIDED_VERSION) throw new NewerVersion(file, version, VIDED_VERSION);
}
