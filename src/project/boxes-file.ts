/** The boxes of a screenshot or a PDF as a JSON array, in the file's own space: pages from 0, and the origin at the bottom left. */
import * as v from 'valibot';
import { check, FormatError } from './format/fault.ts';
import { parseJson, readJsonText } from './format/json.ts';
import { redactionList } from './format/schema.ts';
import { boolean, choice, count, maybe, number, object, positive, text } from './format/values.ts';

const BoxSchema = object({
  id: maybe(v.union([text, v.pipe(v.number(), v.transform(String))])),
  page: count,
  x: number(),
  y: number(),
  w: positive,
  h: positive,
  label: maybe(text),
  type: maybe(text),
  reason: maybe(text),
  source: maybe(choice(['auto', 'manual'])),
  print_label: maybe(boolean),
});

export type FileBox = v.InferOutput<typeof BoxSchema>;

export async function readBoxesFile(file: File, pages: number): Promise<FileBox[]> {
  const list = parseJson(await readJsonText(file, file.name), file.name);
  if (!Array.isArray(list)) throw new FormatError(file.name, '', 'it must be an array of boxes');
  const boxes = check(redactionList(BoxSchema), list, file.name);
  const beyond = boxes.findIndex(({ page }) => page >= pages);
  if (beyond >= 0)
    throw new FormatError(file.name, `[${beyond}].page`, `pages count from 0, and the last is ${pages - 1}`);
  return boxes;
}
