import { expose } from 'comlink';
import { closeUp, frame, moreSound, smallFrame, startSound, still } from '../src/jobs/preview/worker.ts';

const api = { frame, still, smallFrame, closeUp, startSound, moreSound };
export type PreviewApi = typeof api;
expose(api);
