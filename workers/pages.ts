import { expose } from 'comlink';
import { search } from '../src/jobs/pages/secrets.ts';
import { describe, draw, scan, redact, toFile } from '../src/jobs/pages/worker.ts';

const api = { describe, draw, toFile, scan, search, redact };
export type PagesApi = typeof api;
expose(api);
