import { newAppEdit } from '../../edit/edit.ts';
import { withHidden } from '../../edit/finding-changes.ts';
import type { Finding } from '../../edit/findings.ts';
import type { Leak } from '../../edit/leaks.ts';
import { isVideo, type ExportFormat } from '../../edit/output.ts';
import { requireFaultless } from '../../edit/plan.ts';
import type { Outcome } from '../../edit/summary.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import { checkedExport } from '../../jobs/check/checked-export.ts';
import { describeWithIdentity } from '../../jobs/projects/folder-project.ts';
import { scan, scanSpeech } from '../../jobs/scan/scan.ts';
import { checkWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import { isEnglish } from '../../transcript/words.ts';
import type { Context } from './context.ts';
import {
  requireTime,
  requireTracks,
  withRenderChoices,
  withTrimChoices,
  type RenderChoices,
  type TrimChoices,
} from './flags.ts';
import { hear } from './speech.ts';

interface CleanRequest {
  source: string;
  name: string;
  output: string;
  format: ExportFormat;
  trim: TrimChoices;
  render: RenderChoices;
  wanted: Wanted;
  speech?: boolean;
}

export interface Cleaned {
  outcome: Outcome;
  findings: Finding[];
  leaks: Leak[];
  bytes: number;
}

/** Trims, scans, hides, renders and checks, with no project. The file is written only if it passes. Null in a dry run. */
export async function clean(context: Context, request: CleanRequest): Promise<Cleaned | null> {
  const { signal, onProgress, folder } = context;
  const { format, render, wanted } = request;
  checkWanted(wanted);
  const file = await folder.read(request.source);
  if (!file) throw new Error(`${request.name} is not a file.`);
  await context.reserve('Clean file', request.output);
  const { recording } = await describeWithIdentity(signal, file, request.name);
  await context.tell(...recording.description.notices);
  requireTracks(recording, render.sound);
  requireTime(recording, render.from ?? 0);
  const trimmed = withRenderChoices(withTrimChoices(newAppEdit(), request.trim), render);
  const scans = !context.dryRun && recording.description.picture !== null && isVideo(format);
  // Captions would spell out a secret that is only said.
  const listens = !context.dryRun && (request.speech || trimmed.captions !== undefined);
  const [{ found, notices }, utterances] = await Promise.all([
    scans ? scan(signal, recording, wanted, onProgress) : { found: [], notices: [] },
    listens ? hear(context, recording, trimmed) : null,
    planFor(signal, recording, trimmed).then(requireFaultless),
  ]);
  if (context.dryRun) return null;

  const spoken = utterances ? await scanSpeech(signal, recording, utterances, wanted) : [];
  const listened = utterances !== null && isEnglish(utterances);
  const { engine, maxHeight, maxBytes, fps } = render;
  const options = { format, engine, maxHeight, maxBytes, fps };
  const made = await checkedExport(
    signal,
    { recording, edit: withHidden(trimmed, [...found, ...spoken]), options, wanted, listened },
    onProgress,
  );
  await context.tell(...notices, ...made.notices);
  if (made.leaks.length === 0) await folder.write(request.output, made.file);
  return { outcome: made.outcome, findings: made.edit.findings, leaks: made.leaks, bytes: made.file.size };
}
