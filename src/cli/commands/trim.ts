import type { Command } from 'commander';
import { DETECTORS } from '../../edit/trim.ts';
import { formatTime } from '../../geometry/time.ts';
import {
  addTrackFlags,
  addWriteFlags,
  granted,
  projectCommand,
  projectFolder,
  type WriteFlags,
} from '../project.ts';
import { withSession } from '../session.ts';
import { print } from '../terminal.ts';
import { addTrimFlags, trimChoicesOf, type TrimFlags } from '../trim-flags.ts';
import { choice, formatOf } from '../values.ts';
import { MEDIA_FORMATS } from './render.ts';

interface Flags extends WriteFlags, TrimFlags {
  engine?: TrimFlags['detector'];
  final?: boolean;
  finalOutput?: string;
  json?: boolean;
}

async function trim(signal: AbortSignal, dir: string, flags: Flags): Promise<void> {
  const format = formatOf(flags.finalOutput ?? 'final.mp4', MEDIA_FORMATS);
  const folder = await projectFolder(dir);
  const path = granted(folder, flags.finalOutput);
  const final = flags.final || path ? { path, format } : undefined;
  const segments = await withSession(signal, folder, flags, ({ run }) =>
    run('trim', { ...trimChoicesOf({ ...flags, detector: flags.detector ?? flags.engine }), final }),
  );
  if (flags.json) return print(JSON.stringify({ segments }, null, 2));
  const fast = segments.filter(({ speed }) => speed !== 1).length;
  const parts = `${segments.length - fast} kept, ${fast} sped up`;
  print(`Length: ${formatTime(segments.at(-1)?.output_end ?? 0, 2)} (parts: ${parts})`);
}

export function addTrim(program: Command, signal: AbortSignal): void {
  const command = addTrimFlags(
    projectCommand(program, 'trim', 'find the silence, write work/trimmed.mp4 and save the cuts'),
  )
    .addOption(choice('--engine <name>', 'the same as --detector', DETECTORS))
    .option('--final', 'also write output/final.mp4, with any redactions')
    .option('--final-output <file>', 'the same, to this file (relative to the folder)')
    .option('--json', 'print the segments as JSON, and nothing else');
  addWriteFlags(addTrackFlags(command)).action((dir: string, flags: Flags) => trim(signal, dir, flags));
}
