import { Command, CommanderError } from 'commander';
import { addAudioCommands } from './commands/audio.ts';
import { addCheckCommands } from './commands/checks.ts';
import { addClean } from './commands/clean.ts';
import { addInit } from './commands/init.ts';
import { addInstallSkill } from './commands/install-skill.ts';
import { addPictureCommands } from './commands/pictures.ts';
import { addRender } from './commands/render.ts';
import { addSecretCommands } from './commands/secrets.ts';
import { addServeCommands } from './commands/serve.ts';
import { addTranscribe } from './commands/transcribe.ts';
import { addTrim } from './commands/trim.ts';
import { explain, UsageError } from './errors.ts';
import { version } from './installation.ts';
import { Interrupted, interruption } from './interrupt.ts';
import { tell } from './terminal.ts';

const COMMANDS: ((program: Command, signal: AbortSignal) => void)[] = [
  addClean,
  addInit,
  addTrim,
  addSecretCommands,
  addTranscribe,
  addRender,
  addServeCommands,
  addPictureCommands,
  addAudioCommands,
  addCheckCommands,
  addInstallSkill,
];

function report(error: unknown): number {
  // Commander has printed its own errors, and ends --help in this way too.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interrupted) {
    tell(error.message);
    return error.exitCode;
  }
  tell(`error: ${explain(error)}`);
  return error instanceof UsageError ? 2 : 1;
}

// A reader that has gone, such as `head`, must not end the command before it has cleaned up.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const program = new Command('hushcut')
  .description('Make a screen recording shorter and safe to share. With no command, it serves the app.')
  .version(version, '-v, --version')
  .exitOverride();
const signal = interruption();
for (const add of COMMANDS) add(program, signal);

const args = process.argv.slice(2);
const servesApp = args.length === 0 || /^--(host|port|open|no-open)\b/.test(args[0] ?? '');
await program.parseAsync(servesApp ? ['serve', ...args] : args, { from: 'user' }).catch((error: unknown) => {
  process.exitCode = report(signal.aborted ? signal.reason : error);
});
