import { expose } from 'comlink';
import { closeUp, frame, moreSound, smallFrame, startSound, still } from '../src/jobs/work/preview.ts';

const api = { frame, still, smallFrame, closeUp, startSound, moreSound };
export type PreviewApi = typeof api;
expose(api);
