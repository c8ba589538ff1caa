import { expose } from 'comlink';
import { contactSheet, exportFile, thumbnails } from '../src/jobs/export/worker.ts';
import { describeFiltergraphs } from '../src/render/filtergraph-text.ts';
import { useStorage } from '../src/project/files/files.ts';

const api = { useStorage, exportFile, thumbnails, contactSheet, describeFiltergraphs };
export type RenderApi = typeof api;
expose(api);
