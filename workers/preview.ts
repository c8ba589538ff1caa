import { expose } from 'comlink';
import { frame, moreSound, smallFrame, startSound, still } from '../src/jobs/work/preview.ts';

const api = { frame, still, smallFrame, startSound, moreSound };
export type PreviewApi = typeof api;
expose(api);
