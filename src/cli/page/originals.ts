import { parseJsonObject, readJsonText } from '../../project/format/json.ts';
import { insidePath, PROJECT_FILE } from '../../project/paths.ts';

/**
 * Where a project.json says that its recording is, and where it came from. Node loads this, to guard those files
 * whatever a page asks for. It throws for broken JSON, as opening the project would.
 */
export async function originalsNamedIn(content: Blob): Promise<string[]> {
  const { original_path, source_path } = parseJsonObject(
    await readJsonText(content, PROJECT_FILE),
    PROJECT_FILE,
  );
  const inside = typeof original_path === 'string' ? insidePath(original_path) : null;
  return [inside, source_path].filter((path) => typeof path === 'string');
}
