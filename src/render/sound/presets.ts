import type { AudioPreset } from '../../edit/edit.ts';
import type { Runner } from '../../media/ffmpeg/runner.ts';

const TARGET_LUFS = -18;
/** -3 dB. Peaks between samples, and those that an encoder adds, then stay under -2 dB. */
const CEILING = 0.708;
/** More gain than this would only bring up noise. */
const MOST_GAIN = 40;
const GATE_LUFS = -69;

const VOICE = [
  'highpass=f=90',
  'equalizer=f=250:t=q:w=1:g=-1.5',
  'equalizer=f=3500:t=q:w=1:g=1.5',
  'acompressor=threshold=-20dB:ratio=2:attack=10:release=150',
];

async function loudness(runner: Runner, wav: Blob, filters: string[]): Promise<number> {
  const { tail } = await runner.require('measure the loudness', {
    inputs: { wav },
    args: () => [
      '-i',
      'in/wav',
      '-af',
      [...filters, 'ebur128=framelog=verbose'].join(','),
      '-f',
      'null',
      '-',
    ],
  });
  return Number(/\bI: +(-?[\d.]+) LUFS/.exec(tail.join('\n'))?.[1] ?? -Infinity);
}

/**
 * The filters of a preset, fitted to this sound. Loudness is set by one measured gain, so pauses are not pumped
 * up and no sample moves in time.
 */
export async function presetFilters(runner: Runner, wav: Blob, preset: AudioPreset): Promise<string[]> {
  if (preset === 'none') return [];
  const recorded = await loudness(runner, wav, []);
  if (!(recorded > GATE_LUFS)) return [];
  const volume = (gain: number): string => `volume=${gain.toFixed(2)}dB`;
  const limiter = `alimiter=limit=${CEILING}:level=disabled:latency=1`;
  // The compressor's threshold is set for sound that is already at the target.
  const shaped = [
    volume(Math.min(MOST_GAIN, TARGET_LUFS - recorded)),
    ...(preset === 'voice-safe' ? VOICE : []),
  ];
  const lost = TARGET_LUFS - (await loudness(runner, wav, [...shaped, limiter]));
  return [...shaped, volume(Math.min(6, lost)), limiter];
}
