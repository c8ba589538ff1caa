import { expose } from 'comlink';
import { inspectionOf } from '../src/jobs/check/inspection.ts';
import { changeSource } from '../src/jobs/scan/changes.ts';

const api = changeSource(inspectionOf);
export type ChangesApi = typeof api;
expose(api);
