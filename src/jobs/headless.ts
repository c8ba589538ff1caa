import { withNewRedaction } from '../edit/changes.ts';
import { newEdit } from '../edit/edit.ts';
import { analyse, planFor } from './analyse.ts';
import { checkExport } from './check.ts';
import './commands/index.ts';
import { describeRecording } from './describe.ts';
import { audioPreview, exportRecording, filtergraphText, lastExport } from './export.ts';
import { contactSheet, filmstrip, stillImage, thumbnails } from './pictures.ts';
import { Player } from './player.ts';
import { follow, scan } from './secrets.ts';

/** The jobs with no screen around them, for the browser tests and the benchmark. Not a public interface. */
const jobs = {
  newEdit,
  withNewRedaction,
  describeRecording,
  analyse,
  planFor,
  exportRecording,
  lastExport,
  filtergraphText,
  audioPreview,
  thumbnails,
  contactSheet,
  stillImage,
  filmstrip,
  Player,
  scan,
  follow,
  checkExport,
};

declare global {
  interface Window {
    hushcut: typeof jobs;
  }
}

window.hushcut = jobs;
