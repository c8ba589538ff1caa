import * as v from 'valibot';

/** A stored file that cannot be understood. The message names the file and the place in it. */
export class FormatError extends Error {
  override name = 'FormatError';

  constructor(file: string, place: string, problem: string) {
    super(`${file}${place && `, ${place}`}: ${problem}${/[.?]$/.test(problem) ? '' : '.'}`);
  }
}

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectOr(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** A value as a message shows it: short, and without control characters. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isObject(value)) return 'an object';
  if (typeof value !== 'string') return String(value);
  return `“${value.slice(0, 60).replace(/\p{Cc}/gu, ' ')}${value.length > 60 ? '…' : ''}”`;
}

const KINDS: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  number: 'a number',
  finite: 'a number',
  integer: 'a whole number',
  string: 'text',
};

function problemOf(issue: v.BaseIssue<unknown>): string {
  if (issue.input === undefined) return 'it is missing';
  const bound = (word: string): string => `${word} ${String(issue.requirement)}`;
  const wanted =
    issue.type === 'min_value'
      ? bound('at least')
      : issue.type === 'max_value'
        ? bound('at most')
        : issue.type === 'gt_value'
          ? bound('more than')
          : (KINDS[issue.type] ?? issue.expected?.replace(/[()"]/g, '').replaceAll(' | ', ' or '));
  return `it must be ${wanted}, but is ${shown(issue.input)}`;
}

function placeOf(issue: v.BaseIssue<unknown>, start: string): string {
  let place = start;
  let id: unknown;
  for (const { key, value } of issue.path ?? []) {
    place += typeof key === 'number' ? `[${key}]` : `${place && '.'}${String(key)}`;
    if (typeof key === 'number' && isObject(value)) id ??= value.id;
  }
  return typeof id === 'string' ? `${place} (${shown(id)})` : place;
}

/** Validates a value, and throws for its first fault. `place` is where the value lies in the file. */
export function check<S extends v.GenericSchema>(
  schema: S,
  value: unknown,
  file: string,
  place = '',
): v.InferOutput<S> {
  const result = v.safeParse(schema, value, { abortEarly: true, message: problemOf });
  if (result.success) return result.output;
  throw new FormatError(file, placeOf(result.issues[0], place), result.issues[0].message);
}
