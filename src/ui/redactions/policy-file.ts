import * as v from 'valibot';
import type { RedactionType } from '../../edit/redaction.ts';
import { check, FormatError } from '../../project/format/fault.ts';
import { jsonFile, parseJsonObject, readJsonText } from '../../project/format/json.ts';
import { StyleSchema } from '../../project/format/schema.ts';
import { count, object, text } from '../../project/format/values.ts';

const VERSION = 1;
export const MOST_TYPES = 200;

const PolicySchema = object({
  version: v.optional(count, VERSION),
  types: v.array(object({ name: text, guidance: v.optional(text, ''), style: StyleSchema })),
});

export function policyFile(types: RedactionType[]): File {
  return jsonFile({ version: VERSION, types }, 'hushcut-policy.json');
}

export async function readPolicy(file: File): Promise<RedactionType[]> {
  const document = parseJsonObject(await readJsonText(file, file.name), file.name);
  const { version, types } = check(PolicySchema, document, file.name);
  if (version > VERSION) throw new FormatError(file.name, 'version', 'it is from a newer Hushcut');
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
