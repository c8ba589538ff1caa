import { expose } from 'comlink';
import { inspect } from '../src/jobs/check/worker.ts';
import { firstDrifts, follow } from '../src/jobs/scan/follow-worker.ts';
import { scan, search, wordsAt } from '../src/jobs/scan/worker.ts';
import { searchSpeech } from '../src/jobs/speech/search.ts';
import { useStorage } from '../src/project/files/files.ts';

const api = { useStorage, scan, search, searchSpeech, wordsAt, follow, firstDrifts, inspect };
export type ReadingApi = typeof api;
expose(api);
