import { proxy } from 'comlink';
import type { Edit } from '../../edit/edit.ts';
import { unreviewed, unreviewedNotice } from '../../edit/findings.ts';
import { explainTrim } from '../../edit/notices.ts';
import { isPlain, isVideo, type ExportOptions } from '../../edit/output.ts';
import { atRate, makePlan, requireFaultless, type Plan } from '../../edit/plan.ts';
import { outputDuration, toSourceTime } from '../../edit/time-map.ts';
import { framesPerSecond, secondsOf, type OutputTime, type SourceRange } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import { rateOf } from '../../media/probe/frame-rate.ts';
import type { Folder } from '../../project/folder.ts';
import type { StoredChunk } from '../../render/video.ts';
import { analyse, planFor } from '../analyse/analyse.ts';
import { reporter } from '../bridge.ts';
import type { OnProgress } from '../job.ts';
import { keepResult, lastResult, named, promoteResult, type ResultKind } from './results.ts';
import { withScratch } from '../scratch.ts';
import { captionsFor } from '../speech/captions.ts';
import { inRenderWorker } from '../workers.ts';

export interface ExportRequest {
  recording: Recording;
  edit: Edit;
  options: ExportOptions;
  /** A project folder whose `work/` keeps the finished chunks, for a browser that keeps nothing. */
  folder?: Folder;
  /** Nobody waits for it, so it leaves half of the processors free. */
  background?: boolean;
  /** A whole MP4 does not replace the project's last one until `keepDraft` says so. */
  draft?: boolean;
}

export interface ExportResult {
  /** Backed by the disk, and valid until the project's next export of its kind. */
  file: File;
  notices: string[];
  /** What it was made from, at its frame rate. */
  plan: Plan;
  chunks: StoredChunk[];
}

/** A GIF counts time in hundredths of a second, and players slow down one that is faster than 50 a second. */
const GIF_FPS = { usual: 10, most: 50 };
const MOST_FPS = 240;
const PREVIEW_SECONDS = 15;
const SUFFIXES = { hide: 'hushcut', outline: 'debug-not-redacted', none: 'trimmed-not-redacted' };

function checkOptions({ format, engine, range, maxHeight, maxBytes, fps }: ExportOptions): void {
  if (engine === 'fast' && format !== 'mp4') throw new Error('Fast export makes MP4 files only.');
  if (range && !(range.end > range.start)) throw new Error('The range to export must end after it starts.');
  if (maxHeight !== undefined && !(maxHeight >= 2))
    throw new Error('The picture must be at least 2 pixels high.');
  if (maxBytes !== undefined && !(maxBytes > 0))
    throw new Error('The size to fit in must be more than nothing.');
  if (fps !== undefined && !(fps >= 1 && fps <= MOST_FPS))
    throw new Error(`The frame rate must be from 1 to ${MOST_FPS}.`);
}

function within(edit: Edit, range: SourceRange | undefined): Edit {
  if (!range) return edit;
  const { start, end } = edit.bounds;
  return {
    ...edit,
    bounds: { start: Math.max(start, range.start), end: Math.min(end ?? Infinity, range.end) },
  };
}

function atAskedRate(plan: Plan, { format, fps }: ExportOptions): Plan {
  const asked = format === 'gif' ? Math.min(fps ?? GIF_FPS.usual, GIF_FPS.most) : fps;
  return asked === undefined || asked === framesPerSecond(plan.rate) ? plan : atRate(plan, rateOf(asked));
}

async function render(
  signal: AbortSignal,
  request: ExportRequest,
  kind: ResultKind,
  onProgress?: OnProgress,
): Promise<ExportResult> {
  const { recording, options } = request;
  checkOptions(options);
  const edit = within(request.edit, options.range);
  const onAnalysis: OnProgress = ({ step }) => onProgress?.({ step, fraction: 0, secondsLeft: null });
  const signals = edit.fixedSegments ? {} : await analyse(signal, recording, edit, onAnalysis);
  const bare = atAskedRate(makePlan(edit, signals, recording.description), options);
  requireFaultless(bare);
  const isCaptioned = bare.picture && isVideo(options.format) && options.masks !== 'none';
  const { captions, notices: speechNotices } = isCaptioned
    ? await captionsFor(signal, recording, edit, onProgress)
    : { captions: undefined, notices: [] as string[] };
  if (captions?.mode === 'track' && options.format !== 'mp4')
    speechNotices.push('Only an MP4 has a track for captions, so this file has none.');
  const plan = { ...bare, captions };

  const isWhole = kind === 'final' || kind === 'draft';
  const job = { recording, edit, plan, options, background: request.background ?? false };
  // Two exports of a project would remove each other's chunks.
  return navigator.locks.request(
    `hushcut-export-${isWhole ? 'final' : kind}-${recording.projectId}`,
    { signal },
    () =>
      withScratch(recording.projectId, async (scratch) => {
        const keeping = !isWhole ? 'briefly' : request.folder ? proxy(request.folder) : 'workspace';
        const { name, notices, chunks } = await inRenderWorker(signal, (worker) =>
          worker.exportFile(job, scratch, keeping, reporter(onProgress)),
        );
        signal.throwIfAborted();
        const trimNotices = plan.notice ? [explainTrim(plan.notice, signals).text] : [];
        return {
          file: await keepResult(scratch, name, kind),
          notices: [...recording.description.notices, ...trimNotices, ...speechNotices, ...notices],
          plan,
          chunks,
        };
      }),
  );
}

/** Trims and redacts in one pass from the original, detecting first if that has not been done. */
export async function exportRecording(
  signal: AbortSignal,
  request: ExportRequest,
  onProgress?: OnProgress,
): Promise<ExportResult> {
  const { recording, edit, options, draft } = request;
  const { format, masks = 'hide' } = options;
  const result = await render(
    signal,
    request,
    !isPlain(options) ? 'other' : draft ? 'draft' : 'final',
    onProgress,
  );
  const open = masks === 'hide' && isVideo(format) ? unreviewed(edit).length : 0;
  if (open > 0) result.notices.push(unreviewedNotice(open));
  return { ...result, file: named(result.file, recording.name, SUFFIXES[masks], format) };
}

/** Makes a draft the project's last whole MP4, and returns it in its new place. Null where another has replaced it. */
export async function keepDraft({ projectId, name }: Recording, draft: File): Promise<File | null> {
  const file = await promoteResult(projectId, draft);
  return file && named(file, name, SUFFIXES.hide, 'mp4');
}

/** The last whole, redacted MP4 of a project. */
export async function lastExport(projectId: string): Promise<File | null> {
  const file = await lastResult(projectId, 'final');
  return file && named(file, 'last', SUFFIXES.hide, 'mp4');
}

export function filtergraphText(
  recording: Recording,
  plan: Plan,
  masks: 'hide' | 'outline',
): Promise<string> {
  return inRenderWorker(new AbortController().signal, (worker) =>
    worker.describeFiltergraphs(recording, plan, masks),
  );
}

export interface AudioPreviewRequest {
  recording: Recording;
  edit: Edit;
  format: 'wav' | 'mp3' | 'm4a';
  /** By default the preview lies within the longest stretch of speech. */
  start?: OutputTime;
  duration?: number;
}

/** A short stretch of the output's sound, through the edit's audio preset. */
export async function audioPreview(
  signal: AbortSignal,
  request: AudioPreviewRequest,
  onProgress?: OnProgress,
): Promise<File> {
  const { recording, edit, format } = request;
  const plan = await planFor(signal, recording, edit, onProgress);
  const [longest] = plan.segments.filter(({ speed }) => speed === 1).sort((a, b) => b.frames - a.frames);
  const start = request.start ?? secondsOf(longest?.firstFrame ?? 0, plan.rate);
  const room = request.start === undefined && longest ? secondsOf(longest.frames, plan.rate) : Infinity;
  if (!(start >= 0 && start < outputDuration(plan))) {
    throw new Error(
      `The preview cannot start at ${start} s: the trimmed recording lasts ${outputDuration(plan).toFixed(2)} s.`,
    );
  }
  const end = start + (request.duration ?? Math.min(PREVIEW_SECONDS, room));
  const range = { start: toSourceTime(plan, start), end: toSourceTime(plan, end) };
  const soundOnly = { ...recording, description: { ...recording.description, picture: null, video: null } };
  const options: ExportOptions = { format: format === 'm4a' ? 'mp4' : format, range };
  // The cuts are fixed first, since some of them can depend on the picture.
  const fixedSegments = plan.segments.map(({ firstTick, ticks, speed, muted }) => ({
    start: secondsOf(firstTick, plan.rate),
    end: secondsOf(firstTick + ticks, plan.rate),
    speed,
    muted,
  }));
  const heard = { ...edit, fixedSegments, redactions: [] };
  const { file } = await render(signal, { recording: soundOnly, edit: heard, options }, 'listen', onProgress);
  return named(file, recording.name, `audio-preview-${edit.sound.preset}`, format);
}
