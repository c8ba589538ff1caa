import { LIMITS } from '../../edit/limits.ts';
import { formatBytes } from '../room.ts';
import { FormatError, isObject, shown, type JsonObject } from './fault.ts';

export function checkJsonSize(bytes: number, file: string): void {
  if (bytes <= LIMITS.jsonBytes) return;
  const limit = `${LIMITS.jsonBytes / 1e6} MB`;
  throw new FormatError(file, '', `it is ${formatBytes(bytes)}, and the limit for a JSON file is ${limit}`);
}

function placeAt(text: string, index: number): string {
  const lines = text.slice(0, index).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

/** JSON starts with an ASCII character, so UTF-16 shows by its zero byte even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return 'utf-8';
}

function decode(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const place = placeAt(text, text.indexOf('\ufffd'));
    throw new FormatError(file, place, 'the text is not UTF-8 or UTF-16. Save the file as UTF-8');
  }
}

const SPACE = /[ \t\r\n]*/y;
const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[ !#-[\]-\uffff]*)*"/y;
const PLAIN_VALUE = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const DEEPEST = 100;

/**
 * Throws for the first fault, with its line. `JSON.parse` gives no place in some browsers, and of two fields with
 * one name it drops the first without a word, which could be a list of redactions.
 */
function checkSyntax(text: string, file: string): void {
  let at = 0;
  const take = (token: RegExp): boolean => {
    token.lastIndex = at;
    if (!token.test(text)) return false;
    at = token.lastIndex;
    return true;
  };
  const takeMark = (mark: string): boolean => take(SPACE) && text[at] === mark && ++at > 0;
  const fail = (problem: string): never => {
    throw new FormatError(file, placeAt(text, at), problem);
  };
  const expected = (wanted: string): never => {
    const found = text.slice(at, at + 20).split(/[\r\n]/)[0];
    return fail(
      `this is not valid JSON. Expected ${wanted}, but ${found ? `found ${shown(found)}` : 'the file ends'}`,
    );
  };

  const fieldName = (names: Set<string>): void => {
    take(SPACE);
    const start = at;
    if (!take(STRING)) expected('a name in double quotes');
    const name = text.slice(start + 1, at - 1);
    if (names.has(name)) {
      at = start;
      fail(`${shown(name)} is given twice`);
    }
    names.add(name);
    if (!takeMark(':')) expected('a colon');
  };
  const value = (depth: number): void => {
    if (depth > DEEPEST) fail(`it is nested deeper than the limit of ${DEEPEST} levels`);
    const close = takeMark('{') ? '}' : takeMark('[') ? ']' : null;
    if (!close) {
      if (take(STRING) || take(PLAIN_VALUE)) return;
      return expected(text[at] === '"' ? 'text that ends on its line, with each \\ doubled' : 'a value');
    }
    if (takeMark(close)) return;
    const names = close === '}' ? new Set<string>() : null;
    do {
      if (names) fieldName(names);
      value(depth + 1);
    } while (takeMark(','));
    if (!takeMark(close)) expected(`a comma or ${close}`);
  };

  value(0);
  take(SPACE);
  if (at < text.length) expected('the end of the file');
}

/** The text of a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readJsonText(content: Blob, file: string): Promise<string> {
  checkJsonSize(content.size, file);
  return decode(new Uint8Array(await content.arrayBuffer()), file).replace(/^\ufeff+/, '');
}

export function parseJson(text: string, file: string): unknown {
  if (text.trim() === '') throw new FormatError(file, '', 'the file is empty');
  checkSyntax(text, file);
  return JSON.parse(text);
}

export function parseJsonObject(text: string, file: string): JsonObject {
  const parsed = parseJson(text, file);
  if (isObject(parsed)) return parsed;
  throw new FormatError(file, '', `it must be an object in { }, but is ${shown(parsed)}`);
}

/** Past this many characters nobody edits a file by hand, and indenting would triple it and the time of each save. */
const LONGEST_INDENTED = 1_000_000;

/** Indented or, if it is long, with a line for each field and for each item of a list that is one of them. */
function layOut(document: JsonObject): string {
  const fields = Object.entries(document).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const text = Array.isArray(value)
      ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
      : JSON.stringify(value);
    return `  ${JSON.stringify(name)}: ${text}`;
  });
  const compact = `{\n${fields.join(',\n')}\n}`;
  return compact.length > LONGEST_INDENTED ? compact : JSON.stringify(document, null, 2);
}

/** Refuses to make a file that could not be opened again. */
export function jsonFile(document: JsonObject, file: string): File {
  const content = new File([layOut(document), '\n'], file, { type: 'application/json' });
  checkJsonSize(content.size, file);
  return content;
}

/** Whether two pieces of plain data are equal, whatever the order of their fields. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => same(item, b[index]));
  }
  return isObject(a) && isObject(b) && Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
}

/** `top` laid over `base`, object by object, so that the fields which only `base` has survive. */
export function overlay(base: unknown, top: JsonObject): JsonObject {
  const result = isObject(base) ? { ...base } : {};
  for (const [key, value] of Object.entries(top)) {
    result[key] = isObject(value) ? overlay(result[key], value) : value;
  }
  return result;
}
