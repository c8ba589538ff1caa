import type { Command } from 'commander';
import { cuesOf } from '../../transcript/captions.ts';
import { projectCommand, projectFolder } from '../project.ts';
import { timesOf } from '../secrets-output.ts';
import { withSession } from '../session.ts';
import { notice, print } from '../terminal.ts';

async function transcribe(signal: AbortSignal, dir: string, flags: { json?: boolean }): Promise<void> {
  const words = await withSession(signal, await projectFolder(dir), flags, ({ run }) =>
    run('transcribe', undefined),
  );
  if (flags.json) return print(JSON.stringify({ words }, null, 2));
  for (const cue of cuesOf(words, Infinity)) print(`${timesOf(cue)}  ${cue.lines.join(' ')}`);
  if (words.length === 0) notice('No English speech was heard.');
}

export function addTranscribe(program: Command, signal: AbortSignal): void {
  projectCommand(program, 'transcribe', 'print what is said, on the recording’s clock (English only)')
    .option('--json', 'print each word with its times as JSON, and nothing else')
    .action((dir: string, flags: { json?: boolean }) => transcribe(signal, dir, flags));
}
