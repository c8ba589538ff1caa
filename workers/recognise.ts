import { expose } from 'comlink';
import { lineReader } from '../src/jobs/scan/line-reader.ts';

const api = lineReader();
export type RecogniseApi = typeof api;
expose(api);
