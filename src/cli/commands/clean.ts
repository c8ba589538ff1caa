import type { Command } from 'commander';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { summaryOf } from '../../edit/summary.ts';
import { DiskFolder } from '../disk-folder.ts';
import { explain, UsageError } from '../errors.ts';
import type { Cleaned } from '../page/clean.ts';
import { addWriteFlags, type WriteFlags } from '../project.ts';
import { describeLeak, findingJson, leakJson } from '../secrets-output.ts';
import { withSession } from '../session.ts';
import { print, tell } from '../terminal.ts';
import { addTrimFlags, trimChoicesOf, type TrimFlags } from '../trim-flags.ts';
import { formatOf } from '../values.ts';
import { addWantedFlags, wantedOf, type WantedFlags } from '../wanted.ts';
import { addRenderFlags, checkFlags, MEDIA_FORMATS, renderChoicesOf, type RenderFlags } from './render.ts';

interface Flags extends TrimFlags, RenderFlags, WantedFlags, WriteFlags {
  output?: string;
}

interface Job {
  input: string;
  output: string;
}

type Result = Job & ({ cleaned: Cleaned | null } | { error: string });

function jobsOf(files: string[], { output }: Flags): Job[] {
  if (output !== undefined && files.length > 1)
    throw new UsageError('--output names one file. Leave it out to clean several.');
  const jobs = [...new Set(files.map((file) => resolve(file)))].map((input) => ({
    input,
    output: resolve(output ?? join(dirname(input), `${parse(input).name}.clean.mp4`)),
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
): Promise<Cleaned | null> {
  if (!existsSync(input) || !statSync(input).isFile()) throw new Error(`There is no file at ${input}.`);
  const folder = new DiskFolder(dirname(input), inputs);
  const request = {
    source: folder.grant(realpathSync(input)),
    name: basename(input),
    output: folder.grant(output),
    format: formatOf(output, MEDIA_FORMATS),
    trim: trimChoicesOf(flags),
    render: renderChoicesOf(flags),
    wanted: await wantedOf(flags),
  };
  return withSession(signal, folder, { ...flags, quiet: true }, ({ run }) => run('clean', request));
}

function hasPassed(result: Result): boolean {
  return 'cleaned' in result && !result.cleaned?.leaks.length;
}

function jsonOf(result: Result): unknown {
  const { input, output } = result;
  if ('error' in result) return { input, output: null, passed: false, error: result.error };
  if (!result.cleaned) return { input, output: null, passed: true, dry_run: true };
  const { outcome, findings, leaks, bytes } = result.cleaned;
  const { lengths, hidden, searched, checked, mended } = outcome;
  const passed = hasPassed(result);
  return {
    ...{ input, output: passed ? output : null, passed, summary: summaryOf(outcome).join(' ') },
    ...{ source_seconds: lengths.before, output_seconds: lengths.after, bytes: passed ? bytes : null },
    ...{ hidden, searched: searched === 'all', checked, mended },
    findings: findings.map((finding) => findingJson(finding, 'accepted')),
    leaks: leaks.map(leakJson),
  };
}

function show({ input, output }: Job, cleaned: Cleaned | null): void {
  if (!cleaned) return print(`Clean file (dry run, not written): ${output}`);
  for (const leak of cleaned.leaks) print(`LEAK ${describeLeak(leak)}`);
  if (cleaned.leaks.length > 0) return print(`FAILED: ${input} would still leak, so no file was written.`);
  print(`${summaryOf(cleaned.outcome).join(' ')}\nClean file: ${output}`);
}

/** A file that fails does not keep the others from being cleaned. */
async function clean(signal: AbortSignal, files: string[], flags: Flags): Promise<void> {
  const jobs = jobsOf(files, flags);
  checkFlags(flags, formatOf(flags.output ?? 'clean.mp4', MEDIA_FORMATS));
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
    .argument('<files...>', 'the recordings')
    .option('--output <file>', 'for one recording (default: NAME.clean.mp4 beside it)');
  addWriteFlags(addTrimFlags(addRenderFlags(addWantedFlags(command)))).action(
    (files: string[], flags: Flags) => clean(signal, files, flags),
  );
}
