/** The one way from an edit to a file that may be shared: render, check, and mend what the check finds. */
import type { Edit } from '../../edit/edit.ts';
import { kindNotices } from '../../edit/findings.ts';
import { MOST_MENDS, withMended, type Leak } from '../../edit/leaks.ts';
import { isVideo } from '../../edit/output.ts';
import { countsOf, type Outcome } from '../../edit/summary.ts';
import { outputDuration } from '../../edit/time-map.ts';
import { formatTime, nearestTick } from '../../geometry/time.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import { checkWanted, isAnyWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import { exportRecording, type ExportRequest, type ExportResult } from '../export/export.ts';
import type { OnProgress } from '../job.ts';
import { hasSound } from '../speech/transcribe.ts';
import { asFinished, checkStretches } from './check.ts';
import { Ledger, termsOf } from './ledger.ts';
import { soundLeaks } from './sound.ts';

/** A check that is stopped loses at most this many seconds of the file. Each stretch reads its first screen anew. */
const STRETCH_SECONDS = 120;

const ledgers = new WeakMap<Recording, Ledger>();

export interface CheckedRequest extends Omit<ExportRequest, 'draft'> {
  /** What the scan looked for. With nothing, the check reads no text, and looks only at the masks and their content. */
  wanted: Wanted;
  /** Whether the speech was searched too. */
  listened?: boolean;
  /** Hears when the picture is rendered and the check begins. */
  onChecking?: () => void;
}

export interface Checked extends Pick<ExportResult, 'file' | 'notices'> {
  /** What the file was made from: the edit that was given, with `mends`. */
  edit: Edit;
  /** The leaks of each round that was mended. */
  mends: Leak[][];
  /** Those that the file still has, and the file as something to take their pictures from. */
  leaks: Leak[];
  finished: Recording | null;
  outcome: Outcome;
}

async function check(
  signal: AbortSignal,
  { recording, wanted }: CheckedRequest,
  edit: Edit,
  { file, plan, chunks }: ExportResult,
  onProgress?: OnProgress,
): Promise<Pick<Checked, 'leaks' | 'notices' | 'finished'>> {
  const ledger = ledgers.get(recording) ?? new Ledger();
  ledgers.set(recording, ledger);
  const terms = termsOf(edit, wanted);
  const { stretches, notices: known } = ledger.due(chunks, terms, nearestTick(STRETCH_SECONDS, plan.rate));
  if (stretches.length === 0) return { leaks: [], notices: known, finished: null };
  const described = await asFinished(signal, recording, file);
  // A GIF keeps time in hundredths of a second, so its own rate can come out a little off.
  const finished = {
    ...described,
    description: { ...described.description, rate: plan.rate, ticks: plan.frames },
  };
  const { leaks, notices } = await checkStretches(
    signal,
    {
      ...{ recording, edit, plan, finished, wanted, stretches },
      onPassed: (stretch, notices) => ledger.note(chunks, stretch, terms, notices),
    },
    onProgress,
  );
  return { leaks, notices: [...known, ...notices], finished };
}

function searchedOf({ findings }: Edit, wanted: Wanted): Outcome['searched'] {
  if (isAnyWanted(wanted)) return 'all';
  return findings.some(({ provisional }) => provisional) ? 'part' : 'none';
}

/** The result can still have leaks, where mending did not help. A whole MP4 is a draft until it is kept. */
export async function checkedExport(
  signal: AbortSignal,
  request: CheckedRequest,
  onProgress?: OnProgress,
): Promise<Checked> {
  const { recording, options, wanted, folder, background, onChecking } = request;
  const { description } = recording;
  checkWanted(wanted);
  const picture = description.picture !== null && isVideo(options.format);
  const mends: Leak[][] = [];
  for (let { edit } = request; ;) {
    const made = await exportRecording(
      signal,
      { recording, edit, options, folder, background, draft: true },
      onProgress,
    );
    const checked = picture && (isAnyWanted(wanted) || edit.redactions.length > 0);
    onChecking?.();
    const { leaks, notices, finished } = checked
      ? await check(signal, request, edit, made, onProgress)
      : { leaks: [], notices: [], finished: null };
    if (mends.length < MOST_MENDS && leaks.some(({ sighting }) => sighting)) {
      mends.push(leaks);
      edit = withMended(edit, leaks, description.rate);
      continue;
    }
    const isHeard = options.format !== 'gif' && hasSound(recording, edit);
    const [audible] = isHeard ? await soundLeaks(signal, recording, made.file, made.plan) : [];
    if (audible)
      throw new Error(
        `The export failed its check, and was discarded: “${audible.title}” can be heard at ${formatTime(audible.start, 1)}.`,
      );
    const outcome: Outcome = {
      ...(isHeard && { listened: request.listened ?? false }),
      lengths: { before: durationOf(description), after: outputDuration(made.plan) },
      ...countsOf(edit, picture),
      searched: picture ? searchedOf(edit, wanted) : null,
      ...{ checked, mended: mends.flat().length, leaks: leaks.length },
    };
    const kinds = picture && isAnyWanted(wanted) ? kindNotices(wanted) : [];
    return {
      file: made.file,
      notices: [...made.notices, ...notices, ...kinds],
      edit,
      mends,
      leaks,
      finished,
      outcome,
    };
  }
}
