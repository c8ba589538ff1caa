/** The page's side of the `hushcut` command. A command is a function of a context and a plain request. */
import { checkAbilities } from '../../jobs/abilities.ts';
import { clean } from './clean.ts';
import { cleanPaged } from './clean-paged.ts';
import { Context } from './context.ts';
import { contactSheet, frames } from './pictures.ts';
import { init, validate } from './project.ts';
import { audioPreview, render } from './render.ts';
import { scan, verify } from './secrets.ts';
import { transcribe } from './speech.ts';
import { trim } from './trim.ts';

const COMMANDS = {
  clean,
  cleanPaged,
  init,
  trim,
  frames,
  render,
  contactSheet,
  audioPreview,
  scan,
  verify,
  transcribe,
  validate,
  doctor: checkAbilities,
};

export type CommandName = keyof typeof COMMANDS;
export type RequestOf<Name extends CommandName> = Parameters<(typeof COMMANDS)[Name]>[1];
export type ResultOf<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]>>;

interface Call {
  name: CommandName;
  request: never;
  folder: string;
  key: string;
  dryRun: boolean;
}

/** An error is returned, since one that is thrown reaches Node wrapped in the driver's own words. */
async function run({
  name,
  request,
  folder,
  key,
  dryRun,
}: Call): Promise<{ result: unknown } | { error: string }> {
  try {
    return { result: await COMMANDS[name](new Context(folder, key, dryRun), request) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

declare global {
  interface Window {
    hushcutCommand: typeof run;
  }
}

window.hushcutCommand = run;
