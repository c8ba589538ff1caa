import type { Command } from 'commander';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, parse, resolve } from 'node:path';
import { EXTENSIONS } from '../../documents/formats.ts';
import { summaryOf } from '../../edit/summary.ts';
import { DiskFolder } from '../disk-folder.ts';
import { explain, UsageError } from '../errors.ts';
import type { CleanedPaged } from '../page/clean-paged.ts';
import type { Cleaned } from '../page/clean.ts';
import { addWriteFlags, type WriteFlags } from '../project.ts';
import { describeLeak, findingJson, leakJson, pagedFindingJson } from '../secrets-output.ts';
import { withSession } from '../session.ts';
import { print, tell } from '../terminal.ts';
import { addTrimFlags, trimChoicesOf, type TrimFlags } from '../trim-flags.ts';
import { formatOf } from '../values.ts';
import { addWantedFlags, wantedOf, type WantedFlags } from '../wanted.ts';
import { addRenderFlags, checkFlags, MEDIA_FORMATS, renderChoicesOf, type RenderFlags } from './render.ts';

interface Flags extends TrimFlags, RenderFlags, WantedFlags, WriteFlags {
  output?: string;
  speech?: boolean;
  boxes?: string;
  passwordFile?: string;
  printLabels?: boolean;
}

interface Job {
  input: string;
  output: string;
}

/** Null in a dry run. */
type Done = Cleaned | CleanedPaged | null;
type Result = Job & ({ cleaned: Done } | { error: string });

function isPaged(file: string): boolean {
  return Object.hasOwn(EXTENSIONS, extname(file).slice(1).toLowerCase());
}

function requireFile(path: string): string {
  if (!existsSync(path) || !statSync(path).isFile()) throw new Error(`There is no file at ${path}.`);
  return realpathSync(path);
}

function checkJobs(jobs: Job[], flags: Flags): void {
  if (flags.boxes !== undefined && !jobs.every(({ input }) => isPaged(input)))
    throw new UsageError('--boxes is for screenshots and PDFs. A recording’s boxes go in a project.');
  for (const { input, output } of jobs) {
    if (!isPaged(input)) checkFlags(flags, formatOf(output, MEDIA_FORMATS));
    else if ((formatOf(input, EXTENSIONS) === 'pdf') !== (formatOf(output, EXTENSIONS) === 'pdf'))
      throw new UsageError('A PDF stays a PDF, and a screenshot a picture.');
  }
}

function jobsOf(files: string[], { output }: Flags): Job[] {
  if (output !== undefined && files.length > 1)
    throw new UsageError('--output names one file. Leave it out to clean several.');
  const jobs = [...new Set(files.map((file) => resolve(file)))].map((input) => ({
    input,
    output: resolve(
      output ?? join(dirname(input), `${parse(input).name}.clean${isPaged(input) ? extname(input) : '.mp4'}`),
    ),
  }));
  const twin = jobs.find((job) => jobs.some((other) => other !== job && other.output === job.output));
  if (twin)
    throw new UsageError(`Two of these files would both become ${twin.output}. Clean them one at a time.`);
  return jobs;
}

/** `inputs` are all of the command's, none of which may be replaced. */
async function cleanOne(
  signal: AbortSignal,
  { input, output }: Job,
  inputs: string[],
  flags: Flags,
): Promise<Done> {
  const source = requireFile(input);
  const folder = new DiskFolder(dirname(input), inputs);
  const files = { source: folder.grant(source), name: basename(input), output: folder.grant(output) };
  const wanted = await wantedOf(flags);
  const options = { ...flags, quiet: true };
  if (!isPaged(input)) {
    const choices = {
      format: formatOf(output, MEDIA_FORMATS),
      trim: trimChoicesOf(flags),
      render: renderChoicesOf(flags),
      speech: flags.speech,
    };
    return withSession(signal, folder, options, ({ run }) => run('clean', { ...files, ...choices, wanted }));
  }
  const { boxes, passwordFile, printLabels } = flags;
  const request = {
    ...{ ...files, format: formatOf(output, EXTENSIONS), wanted, printLabels },
    boxes:
      boxes === undefined
        ? undefined
        : { path: folder.grant(requireFile(resolve(boxes))), name: basename(boxes) },
    password:
      passwordFile === undefined
        ? undefined
        : readFileSync(requireFile(passwordFile), 'utf8').replace(/^\ufeff|\r?\n$/g, ''),
  };
  return withSession(signal, folder, options, ({ run }) => run('cleanPaged', request));
}

function hasPassed(result: Result): boolean {
  return 'cleaned' in result && !result.cleaned?.leaks.length;
}

function jsonOf(result: Result): unknown {
  const { input, output } = result;
  if ('error' in result) return { input, output: null, passed: false, error: result.error };
  if (!result.cleaned) return { input, output: null, passed: true, dry_run: true };
  const { cleaned } = result;
  const { outcome, bytes } = cleaned;
  const { lengths, hidden, searched, listened = false, checked, mended } = outcome;
  const passed = hasPassed(result);
  return {
    ...{ input, output: passed ? output : null, passed, summary: summaryOf(outcome).join(' ') },
    ...(lengths && 'before' in lengths
      ? { source_seconds: lengths.before, output_seconds: lengths.after }
      : { pages: lengths?.pages ?? 1 }),
    ...{ bytes: passed ? bytes : null, hidden, searched: searched === 'all', listened, checked, mended },
    ...('boxes' in cleaned
      ? {
          findings: cleaned.findings.map(pagedFindingJson),
          boxes: cleaned.boxes,
          leaks: cleaned.leaks.map((title) => ({ title })),
        }
      : {
          findings: cleaned.findings.map((finding) => findingJson(finding, 'accepted')),
          leaks: cleaned.leaks.map(leakJson),
        }),
  };
}

function show({ input, output }: Job, cleaned: Done): void {
  if (!cleaned) return print(`Clean file (dry run, not written): ${output}`);
  for (const leak of cleaned.leaks) print(`LEAK ${typeof leak === 'string' ? leak : describeLeak(leak)}`);
  if (cleaned.leaks.length > 0) return print(`FAILED: ${input} would still leak, so no file was written.`);
  print(`${summaryOf(cleaned.outcome).join(' ')}\nClean file: ${output}`);
}

/** A file that fails does not keep the others from being cleaned. */
async function clean(signal: AbortSignal, files: string[], flags: Flags): Promise<void> {
  const jobs = jobsOf(files, flags);
  checkJobs(jobs, flags);
  const results: Result[] = [];
  for (const job of jobs) {
    try {
      const cleaned = await cleanOne(
        signal,
        job,
        jobs.map(({ input }) => input),
        flags,
      );
      results.push({ ...job, cleaned });
      if (!flags.json) show(job, cleaned);
    } catch (error) {
      signal.throwIfAborted();
      results.push({ ...job, error: explain(error) });
      tell(`error: ${jobs.length > 1 ? `${basename(job.input)}: ` : ''}${explain(error)}`);
    }
  }
  const passed = results.every(hasPassed);
  if (!passed) process.exitCode = 1;
  if (flags.json) print(JSON.stringify({ passed, files: results.map(jsonOf) }, null, 2));
}

export function addClean(program: Command, signal: AbortSignal): void {
  const command = program
    .command('clean')
    .description('trim, find and hide secrets, render and check, with no project folder')
    .argument('<files...>', 'the recordings, screenshots and PDFs')
    .option('--output <file>', 'for one file (default: NAME.clean.mp4, or NAME.clean.EXT, beside it)')
    .option('--speech', 'also bleep secrets that are said (English only)')
    .option('--boxes <file>', 'for a screenshot or a PDF: a JSON array of your own boxes')
    .option('--print-labels', 'for a screenshot or a PDF: print each box’s label on it')
    .option('--password-file <file>', 'a file that holds the password of a PDF');
  addWriteFlags(addTrimFlags(addRenderFlags(addWantedFlags(command)))).action(
    (files: string[], flags: Flags) => clean(signal, files, flags),
  );
}
