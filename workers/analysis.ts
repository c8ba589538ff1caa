import { expose } from 'comlink';
import { measure, trackLevels, writeSpeechTrack } from '../src/jobs/analyse/worker.ts';
import { describeFile } from '../src/media/probe/describe.ts';

const api = { describeFile, measure, trackLevels, writeSpeechTrack };
export type AnalysisApi = typeof api;
expose(api);
