import * as v from 'valibot';
import type { RedactionType } from '../edit/redaction.ts';
import { check, FormatError } from './format/fault.ts';
import { jsonFile, parseJsonObject, readJsonText } from './format/json.ts';
import { StyleSchema } from './format/schema.ts';
import { choice, count, maybe, object, text } from './format/values.ts';
import { BUILT_IN_KINDS, type BuiltInKind } from '../secrets/kinds/kind.ts';

const VERSION = 1;
export const MOST_TYPES = 200;

const PolicySchema = object({
  version: v.optional(count, VERSION),
  types: v.array(object({ name: text, guidance: v.optional(text, ''), style: StyleSchema })),
  kinds: maybe(v.array(choice(BUILT_IN_KINDS))),
});

export function policyFile(types: RedactionType[], kinds?: BuiltInKind[]): File {
  return jsonFile({ version: VERSION, types, kinds }, 'hushcut-policy.json');
}

async function documentOf(file: File): Promise<v.InferOutput<typeof PolicySchema>> {
  const document = check(
    PolicySchema,
    parseJsonObject(await readJsonText(file, file.name), file.name),
    file.name,
  );
  if (document.version > VERSION) throw new FormatError(file.name, 'version', 'it is from a newer Hushcut');
  return document;
}

/** The kinds that a policy has scans look for, where it says. */
export async function readKinds(file: File): Promise<BuiltInKind[] | undefined> {
  const { kinds } = await documentOf(file);
  return kinds && [...new Set(kinds)];
}

export async function readPolicy(file: File): Promise<RedactionType[]> {
  const { types } = await documentOf(file);
  if (types.length > MOST_TYPES)
    throw new FormatError(file.name, 'types', `there are ${types.length}, and the limit is ${MOST_TYPES}`);
  const policy = types.map((type) => ({ ...type, name: type.name.trim() }));
  for (const [index, { name }] of policy.entries()) {
    const problem = problemWithName(name, policy.slice(0, index));
    if (problem) throw new FormatError(file.name, `types[${index}].name`, problem);
  }
  return policy;
}

export function problemWithName(name: string, others: RedactionType[]): string | null {
  if (name === '') return 'a type needs a name';
  return others.some((other) => other.name === name) ? `there is already a type called “${name}”` : null;
}
