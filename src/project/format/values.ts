/** Schemas for single values, which accept them as people type them. */
import * as v from 'valibot';
import { parseColour } from './colour.ts';
import { isObject, shown, type JsonObject } from './fault.ts';

export type Schema<Output> = v.GenericSchema<unknown, Output>;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A finite number, with or without quotes. */
export function number(min = -Infinity, max = Infinity): Schema<number> {
  return v.pipe(
    v.unknown(),
    v.transform((value) => (typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : value)),
    v.number(),
    v.finite(),
    v.minValue(min),
    v.maxValue(max),
  );
}

export const positive: Schema<number> = v.pipe(number(), v.gtValue(0));
export const count: Schema<number> = v.pipe(number(0), v.integer());

const TRUTHS = new Map([
  ...['true', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'no', '0'].map((word) => [word, false] as const),
]);

export const boolean: Schema<boolean> = v.pipe(
  v.unknown(),
  v.transform((value) =>
    typeof value === 'object' ? value : (TRUTHS.get(String(value).trim().toLowerCase()) ?? value),
  ),
  v.boolean(),
);

/** A number counts as text, since an id or a label can be one. */
export const text: Schema<string> = v.pipe(
  v.unknown(),
  v.transform((value) => (typeof value === 'number' ? String(value) : value)),
  v.string(),
);

export function asWord(value: unknown): unknown {
  return typeof value === 'string'
    ? value.normalize('NFKC').trim().toLowerCase().replace(/[_ ]/g, '-')
    : value;
}

/** One of some words, in any letter case. */
export function choice<const Word extends string>(words: readonly Word[]): Schema<Word> {
  return v.pipe(v.unknown(), v.transform(asWord), v.picklist(words));
}

/** Text or a number, read by a function that throws a message for the user. */
export function readBy<Output>(read: (value: string) => Output): Schema<Output> {
  return v.pipe(
    text,
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return read(dataset.value);
      } catch (error) {
        addIssue({ message: (error as Error).message });
        return NEVER;
      }
    }),
  );
}

export const colour = readBy((value) => {
  const parsed = parseColour(value);
  if (parsed) return parsed;
  throw new Error(`${shown(value)} is not an opaque colour. Write a name such as black, or #rrggbb.`);
});

type Fields<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

/** A field such as `Style` must not pass for an unknown one, since its default may hide less. */
function inAnyCase(value: JsonObject, entries: v.ObjectEntries): JsonObject {
  const respelt = Object.keys(value)
    .filter((key) => !Object.hasOwn(entries, key) && Object.hasOwn(entries, key.trim().toLowerCase()))
    .map((key) => [key.trim().toLowerCase(), value[key]] as const);
  return respelt.length > 0 ? { ...Object.fromEntries(respelt), ...value } : value;
}

/** An object with these fields. Any others are carried along. */
export function object<const Entries extends v.ObjectEntries>(entries: Entries): Schema<Fields<Entries>> {
  return v.pipe(
    v.custom<JsonObject>(isObject, ({ input }) =>
      input === undefined ? 'it is missing' : `it must be an object in { }, but is ${shown(input)}`,
    ),
    v.transform((value) => inAnyCase(value, entries)),
    v.looseObject(entries),
  ) as Schema<Fields<Entries>>;
}

/**
 * Checks each object once. Every save checks the whole edit, which is never changed in place and shares nearly
 * all of its parts with the edit before it.
 */
export function remembered<Output extends object>(schema: Schema<Output>): Schema<Output> {
  const passed = new WeakMap<object, Output>();
  const recalled = v.pipe(
    v.unknown(),
    v.transform((value) => passed.get(value as object) as Output),
  );
  return v.lazy((value) => {
    if (!isObject(value)) return schema;
    if (passed.has(value)) return recalled;
    return v.pipe(
      schema,
      v.transform((output) => {
        passed.set(value, output).set(output, output);
        return output;
      }),
    );
  });
}

/** A field that may be left out. Null and empty text count as left out. */
export function maybe<Output>(
  schema: Schema<Output>,
): v.OptionalSchema<Schema<Output | undefined>, undefined> {
  const absent = v.pipe(
    v.unknown(),
    v.transform(() => undefined),
  );
  return v.optional(v.lazy((value) => (value === null || value === '' ? absent : schema)));
}
