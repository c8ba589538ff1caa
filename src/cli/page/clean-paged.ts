import { LOCKED } from '../../documents/formats.ts';
import { newAppEdit } from '../../edit/edit.ts';
import { withHidden } from '../../edit/finding-changes.ts';
import type { Finding } from '../../edit/findings.ts';
import type { Outcome } from '../../edit/summary.ts';
import { boxesIn, fileBoxesOf } from '../../jobs/pages/boxes.ts';
import { exportPaged } from '../../jobs/pages/export.ts';
import { describePaged } from '../../jobs/pages/open.ts';
import { scanPages } from '../../jobs/pages/scan.ts';
import type { Paged } from '../../media/description.ts';
import type { FileBox } from '../../project/boxes-file.ts';
import { checkWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Context } from './context.ts';

interface Request {
  source: string;
  name: string;
  output: string;
  format: Paged['format'];
  wanted: Wanted;
  boxes?: { path: string; name: string };
  password?: string;
  printLabels?: boolean;
}

export interface CleanedPaged {
  outcome: Outcome;
  findings: Finding[];
  boxes: FileBox[];
  leaks: string[];
  bytes: number;
}

/** Scans, hides and checks a screenshot or a PDF. The file is written only if it passes. Null in a dry run. */
export async function cleanPaged(context: Context, request: Request): Promise<CleanedPaged | null> {
  const { signal, onProgress, folder } = context;
  const { name, wanted, password, format } = request;
  const read = async (path: string, called: string): Promise<File> => {
    const file = await folder.read(path);
    if (!file) throw new Error(`${called} is not a file.`);
    return new File([file], called);
  };
  checkWanted(wanted);
  const file = await read(request.source, name);
  await context.reserve('Clean file', request.output);
  const { recording } = await describePaged({ file, name, password }).catch((cause: unknown) => {
    if (!(cause instanceof Error && cause.name === LOCKED)) throw cause;
    const advice =
      password === undefined
        ? 'needs a password. Name a file that holds it with --password-file.'
        : 'does not open with that password.';
    throw new Error(`“${name}” ${advice}`, { cause });
  });
  const withOwn =
    request.boxes && (await boxesIn(recording, await read(request.boxes.path, request.boxes.name)));
  if (context.dryRun) return null;

  const { found } = await scanPages(signal, recording, wanted, onProgress);
  const hidden = withHidden(withOwn?.(newAppEdit()) ?? newAppEdit(), found);
  const edit = request.printLabels
    ? { ...hidden, redactions: hidden.redactions.map((box) => ({ ...box, printsLabel: true })) }
    : hidden;
  const { outcome, leaks, ...made } = await exportPaged(
    signal,
    { recording, edit, wanted, format },
    onProgress,
  );
  await context.tell(...made.notices);
  if (leaks.length === 0) await folder.write(request.output, made.file);
  return {
    outcome,
    leaks,
    findings: edit.findings,
    boxes: await fileBoxesOf(recording, edit),
    bytes: made.file.size,
  };
}
