// The flags that say how a recording is trimmed.
import type { Command } from 'commander';
import {
  BADGE_CORNERS,
  BADGE_THEMES,
  BUSY_SCREEN_RULES,
  DETECTORS,
  MAX_SPEED,
  parseLengthPair,
  parseThreshold,
  TRIM_MODES,
  type TrimSettings,
} from '../edit/trim.ts';
import type { TrimChoices } from './page/flags.ts';
import type { TrackFlags } from './project.ts';
import { choice, numberFrom, readBy, time } from './values.ts';

export interface TrimFlags
  extends
    TrackFlags,
    Partial<Pick<TrimSettings, 'detector' | 'mode' | 'silentSpeed' | 'longSilence' | 'busyScreen'>> {
  audioThreshold?: number;
  margin?: [number, number];
  smooth?: [number, number];
  muteSilentAudio?: boolean;
  vadThreshold?: number;
  vadMinSpeechMs?: number;
  vadMinSilenceMs?: number;
  vadSpeechPadMs?: number;
  vadMergeGap?: number;
  speedIndicator?: boolean;
  speedIndicatorCorner?: TrimSettings['badge']['corner'];
  speedIndicatorStyle?: TrimSettings['badge']['theme'];
  speedIndicatorMinSeconds?: number;
}

export function trimChoicesOf(flags: TrimFlags): TrimChoices {
  return {
    trim: {
      detector: flags.detector,
      mode: flags.mode,
      threshold: flags.audioThreshold,
      marginBefore: flags.margin?.[0],
      marginAfter: flags.margin?.[1],
      smoothGap: flags.smooth?.[0],
      smoothClip: flags.smooth?.[1],
      longSilence: flags.longSilence,
      silentSpeed: flags.silentSpeed,
      muteSilence: flags.muteSilentAudio,
      busyScreen: flags.busyScreen,
    },
    vad: {
      threshold: flags.vadThreshold,
      minSpeechMs: flags.vadMinSpeechMs,
      minSilenceMs: flags.vadMinSilenceMs,
      padMs: flags.vadSpeechPadMs,
      mergeGapSeconds: flags.vadMergeGap,
    },
    badge: {
      enabled: flags.speedIndicator,
      corner: flags.speedIndicatorCorner,
      theme: flags.speedIndicatorStyle,
      minSeconds: flags.speedIndicatorMinSeconds,
    },
    sound: { heardTracks: flags.audioTracks, detectTracks: flags.detectTracks },
  };
}

function smoothing(text: string): [number, number] {
  const lengths = parseLengthPair(text);
  if (Math.min(...lengths) < 0) throw new Error('It cannot be negative.');
  return lengths;
}

export function addTrimFlags(command: Command): Command {
  const milliseconds = numberFrom(0, 3_600_000);
  return command
    .addOption(choice('--detector <name>', 'find silence by audio level or by speech', DETECTORS))
    .addOption(choice('--mode <mode>', 'what becomes of silence', TRIM_MODES))
    .option(
      '--audio-threshold <level>',
      'the level that counts as sound: 0.04, 4% or -28dB',
      readBy(parseThreshold),
    )
    .option(
      '--margin <before,after>',
      'what is kept around sound: 0.2s or 0.2s,400ms',
      readBy(parseLengthPair),
    )
    .option('--smooth <gap,clip>', 'the shortest silence and the shortest sound', readBy(smoothing))
    .option('--long-silence <seconds>', 'hybrid mode speeds up silence that is this long', time)
    .option('--silent-speed <factor>', 'how much silence is sped up', numberFrom(1, MAX_SPEED))
    .option('--mute-silent-audio', 'mute what is sped up')
    .option('--no-mute-silent-audio', 'keep its sound, at the same pitch')
    .addOption(
      choice('--busy-screen <rule>', 'what becomes of silence while the screen is busy', BUSY_SCREEN_RULES),
    )
    .option('--vad-threshold <probability>', 'the probability that counts as speech', numberFrom(0, 1))
    .option('--vad-min-speech-ms <ms>', 'drop speech that is no longer', milliseconds)
    .option('--vad-min-silence-ms <ms>', 'the silence that ends speech', milliseconds)
    .option('--vad-speech-pad-ms <ms>', 'what is kept around speech', milliseconds)
    .option('--vad-merge-gap <seconds>', 'join speech across gaps of this length', time)
    .option('--speed-indicator', 'show a badge on sped-up parts')
    .option('--no-speed-indicator', 'show none')
    .addOption(choice('--speed-indicator-corner <corner>', 'where the badge is', BADGE_CORNERS))
    .addOption(choice('--speed-indicator-style <style>', 'its colours', BADGE_THEMES))
    .option('--speed-indicator-min-seconds <seconds>', 'the shortest part that gets it', time);
}
