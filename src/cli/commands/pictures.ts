import type { Command } from 'commander';
import { UsageError } from '../errors.ts';
import {
  addWriteFlags,
  granted,
  grantedVideo,
  projectCommand,
  projectFolder,
  type WriteFlags,
} from '../project.ts';
import { withSession } from '../session.ts';
import { choice, formatOf, length, thumbnailWidth } from '../values.ts';

interface FramesFlags extends WriteFlags {
  interval?: number;
  thumbnailWidth?: number;
}

export interface ContactSheetFlags extends WriteFlags {
  source?: 'preview' | 'final';
  finalVideo?: string;
  output?: string;
}

export async function frames(signal: AbortSignal, dir: string, flags: FramesFlags): Promise<void> {
  await withSession(signal, await projectFolder(dir), flags, ({ run }) =>
    run('frames', { interval: flags.interval, width: flags.thumbnailWidth }),
  );
}

export async function contactSheet(
  signal: AbortSignal,
  dir: string,
  flags: ContactSheetFlags,
): Promise<void> {
  const { finalVideo, output, source = finalVideo === undefined ? 'preview' : 'final' } = flags;
  if (finalVideo !== undefined && source === 'preview')
    throw new UsageError('--final-video is for --source final.');
  if (output !== undefined) formatOf(output, { jpg: true, jpeg: true });
  const folder = await projectFolder(dir);
  const video = grantedVideo(folder, finalVideo);
  await withSession(signal, folder, flags, ({ run }) =>
    run('contactSheet', { source, finalVideo: video, output: granted(folder, output) }),
  );
}

export function addPictureCommands(program: Command, signal: AbortSignal): void {
  addWriteFlags(
    projectCommand(program, 'frames', 'write thumbnails of the trimmed video to work/frames')
      .option('--interval <seconds>', 'the time between them', length)
      .option('--thumbnail-width <pixels>', 'their width', thumbnailWidth),
  ).action((dir: string, flags: FramesFlags) => frames(signal, dir, flags));

  addWriteFlags(
    projectCommand(program, 'contact-sheet', 'write one picture of many frames, to check the redactions')
      .addOption(
        choice('--source <video>', 'what a render would show (default), or the final video', [
          'preview',
          'final',
        ]),
      )
      .option('--final-video <file>', 'relative to the folder (default: output/final.mp4)')
      .option('--output <file>', 'a .jpg, relative to the folder'),
  ).action((dir: string, flags: ContactSheetFlags) => contactSheet(signal, dir, flags));
}
