import { expose } from 'comlink';
import { inspect } from '../src/jobs/work/check.ts';
import { firstDrifts, follow } from '../src/jobs/work/follow.ts';
import { locate, readText, wordsAt } from '../src/jobs/work/scan.ts';

const api = { readText, locate, wordsAt, follow, firstDrifts, inspect };
export type ReadingApi = typeof api;
expose(api);
