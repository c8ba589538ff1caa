import { expose, proxy } from 'comlink';
import { PrivateStorage } from '../src/project/files/private.ts';
import type { Path } from '../src/project/files/storage.ts';

const api = { create: async (path: Path) => proxy(await new PrivateStorage().create(path)) };
export type FilesApi = typeof api;
expose(api);
