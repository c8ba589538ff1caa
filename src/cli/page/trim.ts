import { invert, unite, type Range } from '../../geometry/ranges.ts';
import { speechRanges } from '../../silence/speech.ts';
import type { Edit } from '../../edit/edit.ts';
import { explainTrim } from '../../edit/notices.ts';
import type { ExportFormat } from '../../edit/output.ts';
import { makePlan, requireFaultless, type Plan } from '../../edit/plan.ts';
import type { Signals } from '../../edit/signals.ts';
import { durationOf } from '../../media/description.ts';
import { jsonFile } from '../../project/format/json.ts';
import { FINAL_VIDEO } from '../../project/paths.ts';
import { rounded, timelineOf, type TimelineSegment } from '../../project/vided/timeline.ts';
import { analyse, speechTrack } from '../../jobs/analyse/analyse.ts';
import type { FolderProject } from '../../jobs/projects/folder-project.ts';
import type { Context } from './context.ts';
import { requireTracks, withTrimChoices, type TrimChoices } from './flags.ts';
import { exportTo } from './render.ts';

const SPEECH_TRACK = 'work/vad.wav';
const SPEECH_RANGES = 'work/vad_ranges.json';

interface TrimRequest extends TrimChoices {
  final?: { path?: string; format: ExportFormat };
}

async function writeSpeechFiles(
  context: Context,
  project: FolderProject,
  signals: Signals,
  plan: Plan,
): Promise<void> {
  const { recording, edit, folder } = project;
  const { vad } = edit.trim;
  const duration = durationOf(recording.description);
  const speech = signals.speech ? speechRanges(signals.speech, duration, vad) : [];
  const kept = unite([...speech, ...vad.keepRanges]);
  const listed = (ranges: Range[]): Range[] =>
    ranges.map(({ start, end }) => ({ start: rounded(start), end: rounded(end) }));
  const document = {
    schema_version: 1,
    detector: 'vad',
    source_video: project.originalPath,
    audio_source: SPEECH_TRACK,
    video_duration_seconds: rounded(duration),
    settings: {
      threshold: vad.threshold,
      min_speech_duration_ms: vad.minSpeechMs,
      min_silence_duration_ms: vad.minSilenceMs,
      speech_pad_ms: vad.padMs,
      merge_speech_gap_seconds: vad.mergeGapSeconds,
      manual_keep_ranges: listed(vad.keepRanges),
    },
    speech_ranges: listed(speech),
    manual_keep_ranges: listed(vad.keepRanges),
    normal_speed_ranges: listed(kept),
    non_speech_ranges: listed(invert(kept, { start: 0, end: duration })),
    speed_muted_ranges: timelineOf(plan)
      .filter(({ mute_audio }) => mute_audio)
      .map(({ source_start, source_end }) => ({ start: source_start, end: source_end })),
  };
  await folder.write(SPEECH_TRACK, await speechTrack(context.signal, recording, edit));
  await folder.write(SPEECH_RANGES, jsonFile(document, SPEECH_RANGES));
}

/** Detects silence afresh, writes the trimmed video, and saves the settings and the cuts. */
export async function trim(context: Context, request: TrimRequest): Promise<TimelineSegment[]> {
  const project = await context.open((edit) => withTrimChoices(edit, request));
  const { recording, edit, trimmedPath } = project;
  const final = request.final && { format: request.final.format, path: request.final.path ?? FINAL_VIDEO };
  requireTracks(recording, request.sound);
  if (!/\.mp4$/i.test(trimmedPath)) throw new Error('project.json: trimmed_path must name an .mp4 file.');
  await context.reserve('Trimmed video', trimmedPath);
  if (final) await context.reserve('Final video', final.path);

  const signals = await analyse(context.signal, recording, edit, context.onProgress);
  const plan = makePlan(edit, signals, recording.description);
  if (plan.notice) await context.tell(explainTrim(plan.notice, signals).text);
  if (final) requireFaultless(plan);
  if (context.dryRun) return timelineOf(plan);

  if (edit.trim.detector === 'vad' && recording.description.audio.length > 0)
    await writeSpeechFiles(context, project, signals, plan);
  const bare: Edit = {
    ...edit,
    redactions: [],
    soundRedactions: [],
    sound: { ...edit.sound, preset: 'none' },
  };
  const trimmed = await exportTo(context, project, trimmedPath, bare, { format: 'mp4', masks: 'none' });
  const redacted = edit.redactions.length + edit.soundRedactions.length > 0;
  if (redacted) await context.tell(`${trimmedPath} hides nothing. Share what render or --final makes.`);
  if (final) {
    // A final video always has the project's redactions, so the trimmed one serves only where there are none.
    const alike = !redacted && final.format === 'mp4' && edit.sound.preset === 'none';
    if (alike) await project.folder.write(final.path, trimmed);
    else await exportTo(context, project, final.path, edit, { format: final.format });
  }
  await project.save(edit, plan, { trimmed: true });
  return timelineOf(plan);
}
