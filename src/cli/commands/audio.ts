import type { Command } from 'commander';
import { AUDIO_PRESET_DESCRIPTIONS, type AudioPreset } from '../../edit/edit.ts';
import { addWriteFlags, granted, projectCommand, projectFolder, type WriteFlags } from '../project.ts';
import { withSession } from '../session.ts';
import { print } from '../terminal.ts';
import { audioPresetOption, formatOf, length, time } from '../values.ts';

interface Flags extends WriteFlags {
  audioPreset?: AudioPreset;
  start?: number;
  duration?: number;
  output?: string;
}

const FORMATS = { mp4: 'm4a', m4a: 'm4a', mp3: 'mp3', wav: 'wav' } as const;

async function audioPreview(signal: AbortSignal, dir: string, flags: Flags): Promise<void> {
  const { audioPreset: preset, start, duration, output } = flags;
  const format = formatOf(output ?? 'preview.mp4', FORMATS);
  const folder = await projectFolder(dir);
  await withSession(signal, folder, flags, ({ run }) =>
    run('audioPreview', { preset, start, duration, format, output: granted(folder, output) }),
  );
}

export function addAudioCommands(program: Command, signal: AbortSignal): void {
  program
    .command('audio-presets')
    .description('list the audio presets')
    .action(() => {
      for (const [name, description] of Object.entries(AUDIO_PRESET_DESCRIPTIONS))
        print(`${name}\t${description}`);
    });

  addWriteFlags(
    projectCommand(program, 'audio-preview', 'write a short stretch of the sound through an audio preset')
      .addOption(audioPresetOption())
      .option('--start <time>', 'in the trimmed video (default: the longest stretch of speech)', time)
      .option('--duration <seconds>', 'its length (default: up to 15)', length)
      .option('--output <file>', 'an mp4, m4a, mp3 or wav, relative to the folder'),
  ).action((dir: string, flags: Flags) => audioPreview(signal, dir, flags));
}
