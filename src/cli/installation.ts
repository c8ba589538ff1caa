import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export { version } from '../../package.json';

/** The built app. The built command is in a folder beside it. */
export const APP_ROOT = join(fileURLToPath(import.meta.url), '../../dist');
