import type { Command } from 'commander';
import {
  constants,
  createReadStream,
  createWriteStream,
  existsSync,
  lstatSync,
  readdirSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { copyFile, mkdir, symlink } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { DiskFolder, isSameFile } from '../disk-folder.ts';
import { UsageError } from '../errors.ts';
import { withSession } from '../session.ts';
import { print } from '../terminal.ts';
import { length } from '../values.ts';

interface Flags {
  outputDir?: string;
  frameInterval?: number;
  symlink?: boolean;
  overwrite?: boolean;
}

/** The name that Vided gives, so that scripts find the folder. */
export function folderNameFor(source: string): string {
  const words = parse(source)
    .name.toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'video-project';
}

/** Clones the file where the disk can. Otherwise it is streamed, since a plain copy cannot be stopped. */
async function copy(signal: AbortSignal, from: string, to: string): Promise<void> {
  await copyFile(from, to, constants.COPYFILE_FICLONE_FORCE).catch(() =>
    pipeline(createReadStream(from, { highWaterMark: 1 << 22 }), createWriteStream(to, { flush: true }), {
      signal,
    }),
  );
}

async function init(
  signal: AbortSignal,
  source: string,
  dir: string | undefined,
  flags: Flags,
): Promise<void> {
  if (dir !== undefined && flags.outputDir !== undefined)
    throw new UsageError('Name the folder once: as an argument or with --output-dir.');
  if (!existsSync(source) || !statSync(source).isFile()) throw new Error(`There is no file at ${source}.`);
  const sourcePath = realpathSync(source);
  const folder = new DiskFolder(dir ?? flags.outputDir ?? folderNameFor(source), [sourcePath]);
  const { root } = folder;
  if (existsSync(root) && !statSync(root).isDirectory())
    throw new Error(`${root} is there, and is not a folder.`);
  if (existsSync(root) && readdirSync(root).length > 0 && !flags.overwrite)
    throw new Error(`${root} is not empty. Add --overwrite to start a new project in it.`);

  await withSession(signal, folder, flags, async ({ run, changes }) => {
    const request = { source: folder.grant(sourcePath), name: basename(source), sourcePath };
    const place = folder.forReading(await run('init', { ...request, interval: flags.frameInterval }));
    if (isSameFile(sourcePath, place) && !lstatSync(place).isSymbolicLink()) return;
    await changes.write(place, (draft) =>
      flags.symlink ? symlink(sourcePath, draft) : copy(signal, sourcePath, draft),
    );
  });
  for (const name of ['work', 'output']) await mkdir(join(root, name), { recursive: true });
  print(`Project: ${root}`);
}

export function addInit(program: Command, signal: AbortSignal): void {
  program
    .command('init')
    .description('make a project folder for a recording')
    .argument('<source>', 'the recording')
    .argument('[dir]', 'the folder to make (default: named after the recording)')
    .option('-o, --output-dir <dir>', 'the same as the second argument')
    .option('--frame-interval <seconds>', 'the time between thumbnails (default: 1)', length)
    .option('--symlink', 'link to the recording instead of copying it')
    .option('--overwrite', 'use a folder that is not empty, in place of any project in it')
    .action((source: string, dir: string | undefined, flags: Flags) => init(signal, source, dir, flags));
}
