import type { Command } from 'commander';
import { CAPTION_MODES, type CaptionMode } from '../../edit/edit.ts';
import { whenFound } from '../../edit/findings.ts';
import { grantedVideo, projectCommand, projectFolder } from '../project.ts';
import { describeLeak, findingJson, leakJson, timesOf } from '../secrets-output.ts';
import { withSession } from '../session.ts';
import { notice, print } from '../terminal.ts';
import { choice } from '../values.ts';
import { addWantedFlags, wantedOf, type WantedFlags } from '../wanted.ts';

interface Flags extends WantedFlags {
  accept?: boolean;
  speech?: boolean;
  dryRun?: boolean;
  finalVideo?: string;
  mend?: boolean;
  captions?: CaptionMode;
}

/** How many of a finding's times are printed. */
const MOST_TIMES = 4;

async function scan(signal: AbortSignal, dir: string, flags: Flags): Promise<void> {
  const wanted = await wantedOf(flags);
  const findings = await withSession(signal, await projectFolder(dir), flags, ({ run }) =>
    run('scan', { wanted, accept: flags.accept ?? false, speech: flags.speech }),
  );
  if (flags.json)
    return print(
      JSON.stringify({ findings: findings.map((each) => findingJson(each, each.status)) }, null, 2),
    );
  for (const finding of findings) {
    const { id, title, status, spoken } = finding;
    const times = whenFound(finding);
    const more = times.length > MOST_TIMES ? ` and ${times.length - MOST_TIMES} more` : '';
    print(
      `${id}  ${title}${spoken ? ', spoken' : ''} (${status}): ${times.slice(0, MOST_TIMES).map(timesOf).join(', ')}${more}`,
    );
  }
  const count = findings.filter(({ status }) => status !== 'dismissed').length;
  if (count === 0)
    print('Nothing new was found. Reading can miss things, so look through the recording too.');
  else if (flags.dryRun) print(`Found: ${count} (dry run, not saved).`);
  else if (flags.accept) print(`Found and hidden: ${count}. Run render, then verify.`);
  else
    print(`Found: ${count}. Nothing is hidden yet: run again with --accept, or review them with hushcut ui.`);
}

async function verify(signal: AbortSignal, dir: string, flags: Flags): Promise<void> {
  const folder = await projectFolder(dir);
  const finalVideo = grantedVideo(folder, flags.finalVideo);
  const wanted = await wantedOf(flags);
  const { mend = false } = flags;
  const { frames, masks, sought, leaks, mended } = await withSession(
    signal,
    folder,
    { ...flags, overwrite: mend },
    ({ run }) => run('verify', { wanted, finalVideo, mend, captions: flags.captions }),
  );
  if (leaks.length > 0) process.exitCode = 1;
  if (flags.json) {
    const result = { passed: leaks.length === 0, frames, masks, sought, leaks: leaks.map(leakJson) };
    return print(JSON.stringify({ ...result, ...(mend && { mended: mended.map(leakJson) }) }, null, 2));
  }
  for (const leak of mended) print(`MENDED ${describeLeak(leak)}`);
  for (const leak of leaks) print(`LEAK ${describeLeak(leak)}`);
  if (leaks.length > 0 && !mend) notice('To hide these and render again, run verify with --mend.');
  print(
    leaks.length > 0
      ? `FAILED: do not share this video. Leaks: ${leaks.length}.`
      : `OK: every mask is in place and no secret was read (frames: ${frames}, masks: ${masks}).`,
  );
}

export function addSecretCommands(program: Command, signal: AbortSignal): void {
  addWantedFlags(
    projectCommand(program, 'scan', 'find secrets in the recording, and follow each through every frame'),
  )
    .option('--speech', 'also search what is said (English only)')
    .option('--accept', 'hide every finding that is not dismissed')
    .option('--dry-run', 'list the findings, but save nothing')
    .action((dir: string, flags: Flags) => scan(signal, dir, flags));
  addWantedFlags(
    projectCommand(program, 'verify', 'check the finished video for leaks, and exit with 1 on one'),
  )
    .option('--final-video <file>', 'relative to the folder (default: output/final.mp4)')
    .addOption(choice('--captions <how>', 'the video was rendered with these captions', CAPTION_MODES))
    .option('--mend', 'hide each leak, render the video again in its place, and check again')
    .action((dir: string, flags: Flags) => verify(signal, dir, flags));
}
