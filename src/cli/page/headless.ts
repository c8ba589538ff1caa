import { withNewRedaction } from '../../edit/changes.ts';
import { newEdit } from '../../edit/edit.ts';
import { analyse, planFor } from '../../jobs/analyse/analyse.ts';
import { checkExport } from '../../jobs/check/check.ts';
import './index.ts';
import { describeRecording } from '../../jobs/analyse/describe.ts';
import { audioPreview, exportRecording, filtergraphText, lastExport } from '../../jobs/export/export.ts';
import { contactSheet, filmstrip, stillImage, thumbnails } from '../../jobs/preview/pictures.ts';
import { Player } from '../../jobs/preview/player.ts';
import { follow, scan } from '../../jobs/scan/scan.ts';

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
