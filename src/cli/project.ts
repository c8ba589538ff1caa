import type { Command } from 'commander';
import { existsSync, openAsBlob } from 'node:fs';
import { resolve } from 'node:path';
import { originalsNamedIn } from './page/originals.ts';
import { DiskFolder } from './disk-folder.ts';
import { tracks } from './values.ts';

export interface WriteFlags {
  overwrite?: boolean;
  dryRun?: boolean;
}

export interface TrackFlags {
  audioTracks?: number[];
  detectTracks?: number[];
}

export function addWriteFlags(command: Command): Command {
  return command
    .option('--overwrite', 'replace a result that is already there')
    .option('--dry-run', 'check, and say what would be written, but write nothing');
}

export function addTrackFlags(command: Command): Command {
  return command
    .option('--audio-tracks <list>', 'the audio tracks that are heard, like 1,3 (default: all)', tracks)
    .option('--detect-tracks <list>', 'the audio tracks that drive the cuts (default: all)', tracks);
}

export function projectCommand(program: Command, name: string, description: string): Command {
  return program.command(name).description(description).argument('<dir>', 'the project’s folder');
}

/** A project's folder, with its recording guarded. It fails before a browser is started where there is none. */
export async function projectFolder(dir: string): Promise<DiskFolder> {
  const unguarded = new DiskFolder(dir);
  const file = unguarded.forReading('project.json');
  if (!existsSync(file))
    throw new Error(
      `There is no project.json in ${unguarded.root}. Make a project with: hushcut init RECORDING`,
    );
  return new DiskFolder(dir, await originalsNamedIn(await openAsBlob(file)));
}

/** The page's path for a file that a flag names, relative to the project's folder. */
export function granted(folder: DiskFolder, file: string | undefined): string | undefined {
  return file === undefined ? undefined : folder.grant(file);
}

/** The same for a video that has to be there already. */
export function grantedVideo(folder: DiskFolder, file: string | undefined): string | undefined {
  if (file !== undefined && !existsSync(resolve(folder.root, file)))
    throw new Error(`There is no video at ${resolve(folder.root, file)}.`);
  return granted(folder, file);
}
