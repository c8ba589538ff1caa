import { expose } from 'comlink';
import { measure, trackLevels, writeSpeechTrack } from '../src/jobs/analyse/worker.ts';
import { audibleIn, transcribe } from '../src/jobs/speech/worker.ts';
import { describeFile } from '../src/media/probe/describe.ts';
import { useStorage } from '../src/project/files/files.ts';

const api = { useStorage, describeFile, measure, trackLevels, writeSpeechTrack, transcribe, audibleIn };
export type AnalysisApi = typeof api;
expose(api);
