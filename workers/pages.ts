import { expose } from 'comlink';
import { search } from '../src/jobs/pages/secrets.ts';
import { describe, draw, read, redact, toFile } from '../src/jobs/pages/worker.ts';

const api = { describe, draw, toFile, read, search, redact };
export type PagesApi = typeof api;
expose(api);
