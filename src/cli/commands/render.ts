import type { Command } from 'commander';
import { CAPTION_MODES, X264_PRESETS, type AudioPreset } from '../../edit/edit.ts';
import { ENGINES, type EngineName } from '../../edit/output.ts';
import type { RenderChoices } from '../page/flags.ts';
import type { RenderFormat } from '../page/render.ts';
import { UsageError } from '../errors.ts';
import {
  addTrackFlags,
  addWriteFlags,
  granted,
  projectCommand,
  projectFolder,
  type TrackFlags,
} from '../project.ts';
import { withSession } from '../session.ts';
import { audioPresetOption, choice, formatOf, numberFrom, size, time } from '../values.ts';
import { contactSheet, type ContactSheetFlags } from './pictures.ts';

export interface RenderFlags extends TrackFlags {
  engine?: EngineName;
  captions?: RenderChoices['captions'];
  audioPreset?: AudioPreset;
  from?: number;
  to?: number;
  maxHeight?: number;
  maxSize?: number;
  fps?: number;
  crf?: number;
  preset?: (typeof X264_PRESETS)[number];
}

interface Flags extends RenderFlags, Omit<ContactSheetFlags, 'source'> {
  debug?: boolean;
  contactSheet?: boolean;
  at?: number;
}

export const MEDIA_FORMATS = { mp4: 'mp4', webm: 'webm', gif: 'gif', mp3: 'mp3', wav: 'wav' } as const;
const FORMATS: Record<string, RenderFormat> = {
  ...MEDIA_FORMATS,
  png: 'png',
  jpg: 'jpeg',
  jpeg: 'jpeg',
  edl: 'edl',
  fcpxml: 'fcpxml',
  srt: 'srt',
  vtt: 'vtt',
};

type Product = RenderFormat | 'contact sheet';
const MOVING: Product[] = ['mp4', 'webm', 'gif'];
const HEARD: Product[] = ['mp4', 'webm', 'mp3', 'wav', 'srt', 'vtt'];
const STILL: Product[] = ['png', 'jpeg'];
const CUT: Product[] = [...Object.values(MEDIA_FORMATS), 'edl', 'fcpxml', 'srt', 'vtt'];

/** What each flag has an effect on. One that would be ignored is refused. */
const USES: Partial<Record<keyof Flags, Product[]>> = {
  engine: ['mp4'],
  debug: MOVING,
  captions: MOVING,
  finalVideo: ['contact sheet'],
  audioTracks: HEARD,
  detectTracks: CUT,
  from: CUT,
  to: CUT,
  at: STILL,
  maxHeight: [...MOVING, ...STILL],
  maxSize: Object.values(MEDIA_FORMATS),
  fps: MOVING,
  crf: ['mp4', 'webm'],
  preset: ['mp4'],
};

export function checkFlags(flags: Partial<Flags>, product: Product): void {
  for (const [name, uses] of Object.entries(USES)) {
    if (flags[name as keyof Flags] === undefined || uses.includes(product)) continue;
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new UsageError(`--${flag} has no effect on ${product} output. It is for: ${uses.join(', ')}.`);
  }
  if (flags.captions === 'track' && product !== 'mp4')
    throw new UsageError(
      'Only an MP4 has a track for captions. Use --captions burn, or render them to a .vtt file.',
    );
  if (flags.to !== undefined && flags.to <= (flags.from ?? 0))
    throw new UsageError('--to must be later than --from.');
}

async function render(signal: AbortSignal, dir: string, flags: Flags): Promise<void> {
  if (flags.contactSheet) {
    checkFlags(flags, 'contact sheet');
    return contactSheet(signal, dir, { ...flags, source: 'final' });
  }
  const format = formatOf(flags.output ?? 'final.mp4', FORMATS);
  checkFlags(flags, format);
  const folder = await projectFolder(dir);
  const { debug, at } = flags;
  await withSession(signal, folder, flags, ({ run }) =>
    run('render', { ...renderChoicesOf(flags), format, debug, at, output: granted(folder, flags.output) }),
  );
}

export function renderChoicesOf(flags: RenderFlags): RenderChoices {
  const { engine, captions, from, to, maxHeight, fps, crf, preset } = flags;
  return {
    ...{ engine, captions, from, to, maxHeight, fps },
    maxBytes: flags.maxSize,
    quality: { crf, preset },
    sound: { preset: flags.audioPreset, heardTracks: flags.audioTracks, detectTracks: flags.detectTracks },
  };
}

export function addRenderFlags(command: Command): Command {
  return addTrackFlags(command)
    .addOption(
      choice('--engine <name>', 'fast is the browser’s own encoder, for mp4 (default: ffmpeg)', ENGINES),
    )
    .addOption(choice('--captions <how>', 'add captions, as a track or burnt in', [...CAPTION_MODES, 'none']))
    .addOption(audioPresetOption())
    .option('--from <time>', 'start at this time of the original: 75 or 1:15', time)
    .option('--to <time>', 'end at this time of the original', time)
    .option('--max-height <pixels>', 'shrink the picture to this height', numberFrom(2, 8192, 'whole number'))
    .option('--max-size <size>', 'make the file fit: 10MB, 500kB or 8MiB', size)
    .option('--fps <rate>', 'frames a second (default: the recording’s usual rate)', numberFrom(1, 240))
    .option('--crf <number>', 'the quality: lower is better and larger', numberFrom(0, 51))
    .addOption(choice('--preset <name>', 'the x264 preset', X264_PRESETS));
}

export function addRender(program: Command, signal: AbortSignal): void {
  const extensions = Object.keys(FORMATS).join(', ');
  const command = projectCommand(program, 'render', 'write the trimmed and redacted video, in one pass')
    .option('--output <file>', `relative to the folder (default: output/final.mp4). Formats: ${extensions}`)
    .option('--at <time>', 'the time of the original that a png or jpg shows (default: 0)', time)
    .option('--debug', 'outline each box instead of hiding it (default: output/debug-preview.mp4)')
    .option('--contact-sheet', 'write a contact sheet of the final video instead')
    .option('--final-video <file>', 'the video for --contact-sheet (default: output/final.mp4)')
    .addOption(
      choice('--render-mode <mode>', 'for Vided’s scripts: each makes one pass', [
        'auto',
        'trimmed',
        'one-pass',
      ]),
    );
  addWriteFlags(addRenderFlags(command)).action((dir: string, flags: Flags) => render(signal, dir, flags));
}
